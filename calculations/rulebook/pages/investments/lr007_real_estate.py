"""LR007 Real Estate, with tax credit investments."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, statement
from calculations.engine.formulas import factor, is_yes, own, ratio, ref, total, when
from calculations.engine.pages import Line, Page
from calculations.engine.values import FACTOR, YES_NO
from calculations.rulebook.columns import carrying_value, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import AVR_EQUITY, avr_equity
from calculations.rulebook.pages.investments.lines import net_of_modco
from calculations.rulebook.pages.investments.lr007_property_worksheet import (
    CLASSES,
    charge_on_totals,
    class_sum,
    is_listed,
)

# The 2025 statement has other investments on these lines, so the year is part of the name.
_AVR_OF_2021 = f"{AVR_EQUITY} of 2021"
# The 2021 lines, in order, which LR010 also prints: name, caption and factor.
HOUSING_CREDITS = tuple(
    (name, f"{kind} Low Income Housing Tax Credits", factor(f"tax_credits.{rate}"))
    for name, kind, rate in (
        ("federal_guaranteed_credits", "Federal Guaranteed", "guaranteed"),
        ("federal_credits", "Federal Non-Guaranteed", "qualifying"),
        ("state_guaranteed_credits", "State Guaranteed", "guaranteed"),
        ("state_credits", "State Non-Guaranteed", "qualifying"),
        ("other_credits", "All Other", "other"),
    )
)
_TAX_CREDITS = (
    ("17", "state_guaranteed_credits", "Yield Guaranteed State", "guaranteed"),
    ("18", "federal_credits", "Qualifying Federal", "qualifying"),
    ("19", "state_credits", "Qualifying State", "qualifying"),
    ("20", "other_credits", "Other", "other"),
)


def define(blank: Blank) -> None:
    columns = [
        Column("listed", "listed", "Listed on LR007-W", YES_NO),
        carrying_value("1"),
        Column("factor", "2", "Average Factor", FACTOR),
    ]
    page = blank.add_page("LR007", "Real Estate", Group.ASSETS, [*columns, requirement("3")])
    page.numbers_recalled = True

    owned = [
        _from_worksheet(page, first, name)
        for first, name in ((1, "company_occupied"), (4, "foreclosed"), (7, "investment"))
    ]
    gross = _total(page, "10", "gross", "Total Real Estate (pre-MODCO/Funds Withheld)", owned)
    net_of_modco(page, 11, "Total Real Estate", [gross])

    schedule_ba = _from_worksheet(page, 14, "schedule_ba")
    page.heading("Tax Credit Investments")
    lines = [
        page.charge(
            number,
            name,
            f"{kind} Tax Credit Investments",
            avr_equity(in_avr),
            factor(f"tax_credits.{rate}"),
        )
        for in_avr, (number, name, kind, rate) in enumerate(_TAX_CREDITS, start=75)
    ]
    credits = _total_credits(page, "21", lines)
    caption = "Total Schedule BA Real Estate and Tax Credit Investments"
    gross = _total(page, "22", "ba_total", caption, [schedule_ba, credits])
    net_of_modco(page, 23, caption, [gross], prefix="ba_")
    page.footnotes.append(
        "Properties are entered on LR007-W. Until a class has amounts there, it is charged on the "
        "statement's totals on CONTROL. The column that says which, and the subtotal of tax credit "
        "investments, are rbcsite's."
    )


def _total(page: Page, number: str, name: str, caption: str, lines: list[Line]) -> Line:
    """A total, with its average factor."""
    line = page.total(number, name, caption, lines)
    line.put(factor=ratio(own("rbc"), own("value")))
    return line


def _total_credits(page: Page, number: str, lines: list[Line]) -> Line:
    return _total(page, number, "tax_credits", "Total Tax Credit Investments", lines)


def _from_worksheet(page: Page, first: int, name: str) -> Line:
    """A class's value, its encumbrances, and their total with its charge."""
    caption = f"{CLASSES[name]} Real Estate"
    page.heading(caption)
    listed = is_yes(ref(f"LR007.{name}.listed"))

    def amount(place: int, column: str, line_name: str, line_caption: str) -> Line:
        stated = total([ref(f"CONTROL.{line_name}.statement")])
        return page.line(
            str(first + place),
            line_name,
            line_caption,
            source=f"LR007-W Column ({place + 2}), {CLASSES[name]} rows; if none, CONTROL",
            value=when(listed, class_sum(name, column), stated),
        )

    parts = [
        amount(0, "value", name, caption),
        amount(1, "encumbrances", f"{name}_encumbrances", f"{caption} Encumbrances"),
    ]
    parts[0].put(listed=is_listed(name))
    value, owed = (part["value"] for part in parts)
    line = _total(page, str(first + 2), f"{name}_total", f"Total {caption}", parts)
    line.put(rbc=when(listed, class_sum(name, "rbc"), charge_on_totals(name, value, owed)))
    page.warning(
        "properties-not-listed",
        value,
        ~listed & ~(value.equals(0) & owed.equals(0)),
        f"{caption} is charged on the statement's totals: {{value}}, with {{owed}} of "
        "encumbrances. Its properties are still to be listed on LR007-W.",
        value=value,
        owed=owed,
    )
    return line


def as_of_2021(blank: Blank) -> None:
    """Five lines of low income housing credits stood where tax credit investments now do."""
    page = blank["LR007"]
    page.remove(*(name for _, name, _, _ in _TAX_CREDITS), "tax_credits")
    page.insert_before("ba_total")
    lines = [
        page.charge(
            str(17 + place),
            name,
            caption,
            statement(_AVR_OF_2021, line=str(75 + place), column="1"),
            rate,
        )
        for place, (name, caption, rate) in enumerate(HOUSING_CREDITS)
    ]
    _total_credits(page, "21.1", lines)
