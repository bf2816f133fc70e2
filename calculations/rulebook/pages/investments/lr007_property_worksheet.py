"""LR007-W, which charges real estate property by property."""

from calculations.engine.blank import Blank
from calculations.engine.cells import ROW, Column, manual
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    any_of,
    between,
    charge,
    choose,
    count_rows,
    factor,
    is_blank,
    not_negative,
    own,
    ref,
    sum_rows,
    when,
)
from calculations.engine.pages import Content, Line, Page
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
_WEIGHT = factor("fair_value_weight.numerator") / factor("fair_value_weight.denominator")
_SUMMED = ("value", "encumbrances", "fair_value", "gross_rbc", "credit", "rbc")
_FAIR_VALUE = (
    "Schedule A Column 10, or Schedule BA Column 11, plus the encumbrances. "
    "It changes the charge only where the fair value adjustment applies."
)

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


def class_sum(name: str, column: str) -> Expr:
    amounts, classes = ref(f"LR007-W.{ROW}.{column}"), ref(f"LR007-W.{ROW}.class")
    if name != DEFAULT_CLASS:
        return sum_rows(amounts, {classes: name})
    others = [other for other in CLASSES if other != name]
    return sum_rows(amounts) - sum_rows(amounts, {classes: others})


def is_listed(name: str) -> Expr:
    """Whether rows give this class's amounts. Those that a roll-forward leaves have none."""
    has_amounts = any_of(~class_sum(name, c).equals(0) for c in ("value", "encumbrances", "rbc"))
    # Every row has a base factor. Rows that all have a value, even of zero, are an answer.
    rows, valued = (count_rows(ref(f"LR007-W.{ROW}.{c}")) for c in ("base_factor", "value"))
    return has_amounts | ((class_sum(name, "base_factor") > 0) & valued.equals(rows))


def charge_on_totals(name: str, value: Expr, encumbrances: Expr) -> Expr:
    """A class's charge, as if it were one property with no fair value."""
    owed = not_negative(encumbrances)
    gross_rbc = charge(value + owed, base_factor(name))
    return within_limits(gross_rbc - charge(owed, ENCUMBRANCE_CREDIT), value)


def define(blank: Blank) -> None:
    page = blank.add_page("LR007-W", "Real Estate Worksheet", Group.ASSETS, _COLUMNS)
    gross = own("value") + own("encumbrances")
    factors = {name: base_factor(name) for name in CLASSES}
    cells: dict[str, Content] = {
        "description": manual(descriptive=True, required=True),
        "class": manual(required=True, note="Blank counts as Schedule BA."),
        "value": manual(note="Net of encumbrances."),
        "encumbrances": manual(note="The debt on the property, as a positive amount."),
        "fair_value": manual(note=_FAIR_VALUE),
        "base_factor": choose(own("class"), factors, base_factor(DEFAULT_CLASS)),
        "credit_factor": ENCUMBRANCE_CREDIT,
        "factor": _adjusted_for_fair_value(own("base_factor"), own("fair_value"), gross),
        "gross_rbc": charge(gross, own("factor")),
        "credit": charge(own("encumbrances"), own("credit_factor")),
        "rbc": within_limits(own("gross_rbc") - own("credit"), own("value")),
    }
    row = page.list_rows(**cells)
    _totals(page, row)
    _check_rows(page, row)
    page.footnotes += [
        "List each property or joint venture on its own row. Column (10) is Column (8) less "
        "Column (9), held between a floor and a cap on Column (2), and never below zero.",
        "The NAIC's worksheet numbers its subtotals (199), (299), (399) and (899). Those are row "
        "numbers here, so each takes a T. The number (T499) is rbcsite's.",
    ]


def _totals(page: Page, row: Line) -> None:
    def subtotal(number: str, name: str) -> Line:
        sums = {column: class_sum(name, column) for column in _SUMMED}
        caption, source = f"Total {CLASSES[name]} Real Estate", f"Sum of the {CLASSES[name]} rows"
        return page.result(number, f"{name}_total", caption, source, **sums)

    owned = [
        subtotal("T199", "company_occupied"),
        subtotal("T299", "foreclosed"),
        subtotal("T399", "investment"),
    ]
    page.total("T499", "owned_total", "Total Real Estate, without Schedule BA", owned)
    subtotal("T899", "schedule_ba")
    totals = {column: sum_rows(row[column]) for column in _SUMMED}
    page.result("9999999", "total", "Total Real Estate", "Sum of the rows", **totals)


def _check_rows(page: Page, row: Line) -> None:
    page.error(
        "negative-encumbrances",
        row["encumbrances"],
        row["encumbrances"] < 0,
        "Encumbrances cannot be negative, but these are {amount}.",
        amount=row["encumbrances"],
    )
    page.warning(
        "value-missing",
        row["value"],
        is_blank(row["value"]) & ((row["encumbrances"] > 0) | (row["fair_value"] > 0)),
        "This property has no carrying value, so it takes no charge. Enter its value, or 0.",
    )
    page.warning(
        "fair-value-missing",
        row["fair_value"],
        is_blank(row["fair_value"]) & (row["value"] > 0) & ~_WEIGHT.equals(0),
        "This property has no fair value, so it is charged as if it were worth its carrying "
        "value and encumbrances, {gross}. Enter its fair value.",
        gross=row["value"] + row["encumbrances"],
    )
    page.warning(
        "negative-fair-value",
        row["fair_value"],
        row["fair_value"] < 0,
        "The fair value is {amount}. Enter what the whole property is worth, before its debt.",
        amount=row["fair_value"],
    )


def _adjusted_for_fair_value(base: Expr, fair_value: Ref, gross: Expr) -> Expr:
    adjusted = not_negative(base * (1 - _WEIGHT * (fair_value - gross) / gross))
    return when(is_blank(fair_value) | (gross <= 0), base, adjusted)
