"""LR007-W, which charges real estate property by property."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    between,
    charge,
    choose,
    factor,
    is_blank,
    not_negative,
    own,
    sum_rows,
    when,
)
from calculations.engine.pages import Content
from calculations.engine.values import FACTOR, TEXT, choice
from calculations.rulebook.columns import carrying_value, requirement
from calculations.rulebook.groups import Group

CLASSES = {
    "company_occupied": "Company Occupied",
    "foreclosed": "Foreclosed",
    "investment": "Investment",
    "schedule_ba": "Schedule BA",
}
# A property with no class counts in the one with the highest factor.
DEFAULT_CLASS = "schedule_ba"
ENCUMBRANCE_CREDIT = factor("property.encumbrance_credit")

_COLUMNS = (
    Column("description", "1", "Description", TEXT),
    Column("class", "class", "Class", choice(CLASSES)),
    carrying_value("2"),
    Column("encumbrances", "3", "Encumbrances"),
    Column("fair_value", "4", "Fair Value"),
    Column("base_factor", "5", "Base Factor", FACTOR),
    Column("credit_factor", "6", "Encumbrances Credit Factor", FACTOR),
    Column("factor", "7", "Adjusted RBC Factor", FACTOR),
    Column("gross_rbc", "8", "Gross RBC"),
    Column("credit", "9", "Encumbrances Credit"),
    requirement("10"),
)


def base_factor(property_class: str) -> Expr:
    return factor(f"real_estate.{property_class}")


def within_limits(amount: Expr, value: Expr) -> Expr:
    """A property's charge, held between the floor and the cap on its carrying value."""
    floor, cap = value * factor("property.floor"), value * factor("property.cap")
    return not_negative(between(amount, floor, cap))


def define(blank: Blank) -> None:
    page = blank.add_page("LR007-W", "Real Estate Worksheet", Group.ASSETS, _COLUMNS)
    gross = own("value") + own("encumbrances")
    factors = {name: base_factor(name) for name in CLASSES}
    cells: dict[str, Content] = {
        "description": manual(descriptive=True, required=True),
        "class": manual(required=True, note="Blank counts as Schedule BA."),
        "value": manual(note="Net of encumbrances."),
        "encumbrances": manual(),
        "fair_value": manual(note="Not reduced by encumbrances."),
        "base_factor": choose(own("class"), factors, base_factor(DEFAULT_CLASS)),
        "credit_factor": ENCUMBRANCE_CREDIT,
        "factor": _adjusted_for_fair_value(own("base_factor"), own("fair_value"), gross),
        "gross_rbc": charge(gross, own("factor")),
        "credit": charge(own("encumbrances"), own("credit_factor")),
        "rbc": within_limits(own("gross_rbc") - own("credit"), own("value")),
    }
    row = page.list_rows(**cells)
    summed = ("value", "encumbrances", "fair_value", "gross_rbc", "credit", "rbc")
    totals = {column: sum_rows(row[column]) for column in summed}
    page.result("9999999", "total", "Total Real Estate", "Sum of the rows", **totals)
    page.error(
        "negative-encumbrances",
        row["encumbrances"],
        row["encumbrances"] < 0,
        "Encumbrances cannot be negative, but these are {amount}.",
        amount=row["encumbrances"],
    )
    page.footnotes.append(
        "List each property or joint venture on its own row. Column (10) is Column (8) less "
        "Column (9), held between a floor and a cap on Column (2), and never below zero."
    )


def _adjusted_for_fair_value(base: Expr, fair_value: Ref, gross: Expr) -> Expr:
    weight = factor("fair_value_weight.numerator") / factor("fair_value_weight.denominator")
    adjusted = not_negative(base * (1 - weight * (fair_value - gross) / gross))
    return when(is_blank(fair_value) | (gross <= 0), base, adjusted)
