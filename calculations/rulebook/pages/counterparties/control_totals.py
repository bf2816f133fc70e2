"""CONTROL: the annual statement's totals, each checked against the line that should equal it."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, statement
from calculations.engine.checks import Check
from calculations.engine.expressions import Expr, Operand, references
from calculations.engine.formulas import (
    count_rows,
    greatest,
    not_negative,
    ref,
    total,
)
from calculations.engine.pages import Line, Page
from calculations.rulebook.designations import CATEGORIES
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import AVR_EQUITY, assets
from calculations.rulebook.pages.counterparties import (
    control_assets,
    control_business,
    control_filed,
)
from calculations.rulebook.pages.counterparties.control_lines import (
    COLUMNS,
    compare,
    figure,
    is_over,
    is_short,
    next_number,
    set_beside,
    warn,
)
from calculations.rulebook.pages.counterparties.lr036_primary_security import EXHIBIT

_BOND_LINES = len(CATEGORIES) + 1  # with exempt bonds
_COLLATERAL_LINES = _BOND_LINES + 9  # with preferred stock and the three other lines
_ALL_BA = "other_invested_assets"
_BA_PAGES = ("LR007", "LR008", "LR009")
_BA_PARTS = (
    "LR007.schedule_ba.value",
    "LR007.tax_credits.value",
    # Net of unrated items, which the total of all other assets takes in.
    *(f"LR008.{n}_total.net" for n in ("bonds", "preferred", "surplus_notes", "capital_notes")),
    "LR008.stock_total.value",
    "LR008.other_total.value",
    "LR009.gross.value",
)


class _Control(NamedTuple):
    """A statement figure, and the cell of this report that should equal it."""

    name: str
    caption: str
    cited: CellSpec
    key: str


def _in_avr(line: str, column: str) -> CellSpec:
    return statement(AVR_EQUITY, line=line, column=column)


def _interrogatory(line: str) -> CellSpec:
    return statement("General Interrogatories Part 1", line=line)


_PROPERTY = tuple(
    _Control(name, caption, cited, f"LR007.{name}.value")
    for kind, title, value, encumbrances in (
        (
            "company_occupied",
            "Company Occupied Real Estate",
            _in_avr("18", "1"),
            _in_avr("18", "3"),
        ),
        ("foreclosed", "Foreclosed Real Estate", _in_avr("20", "1"), _in_avr("20", "3")),
        ("investment", "Investment Real Estate", _in_avr("19", "1"), _in_avr("19", "3")),
        (
            "schedule_ba",
            "Schedule BA Real Estate",
            _in_avr("74", "1"),
            _in_avr("74", "3"),
        ),
    )
    for name, caption, cited in (
        (kind, title, value),
        (f"{kind}_encumbrances", f"{title} Encumbrances", encumbrances),
    )
)


def define(blank: Blank) -> None:
    page = blank.add_page("CONTROL", "Annual Statement Control Totals", Group.COMPANY, COLUMNS)
    _bonds(blank, page)
    _collateral(blank, page)

    page.heading("Reinsurance (LR036)")
    cited = statement(f"{EXHIBIT} Part 2B", column="19")
    shortfall = _Control("shortfall", "Primary Security Shortfall", cited, "LR036.total.shortfall")
    _single(blank, shortfall, _rows_in("LR036.row.shortfall"))

    page.heading("Real Estate (LR007)")
    for control in _PROPERTY:
        _single(blank, control, _rows_in("LR007-W.row.base_factor"))
    _tax_credits(blank)
    _schedule_ba(blank)
    _later_lines(blank)
    page.footnotes += [
        "Only the real estate of Lines (12) to (19) can change RBC: LR007 charges it until "
        "LR007-W lists properties of that class. Each comparison waits until its statement figure "
        "is entered, and allows $1 for each line summed.",
        "The report may be above the statement by Column (4), and below it by Column (5). A line "
        "with no difference in Column (3) only shows that the company has such business.",
        "This page and its numbers are rbcsite's. Schedule DL's line numbers were not seen: find "
        "its figures by their captions.",
    ]


def _later_lines(blank: Blank) -> None:
    for section in (control_filed, control_assets, control_business):
        section.define(blank)
    control_filed.define_follow_up(blank)


def _rows_in(column: str) -> Expr:
    return greatest(count_rows(ref(column)), 1)


def _single(blank: Blank, control: _Control, lines: Operand = 1) -> None:
    line = figure(blank["CONTROL"], control.name, control.caption, control.cited)
    compare(blank, line, ref(control.key), lines)


def _sum(page: Page, name: str, caption: str, parts: Sequence[Line]) -> Line:
    return page.total(next_number(page), name, caption, parts)


def _bonds(blank: Blank, page: Page) -> None:
    lent = statement("Schedule DL Part 1", column="6", part=True)
    page.heading("Bonds (LR002)")
    held = assets("1")
    parts = [
        figure(page, "long_held", "Bonds", held),
        figure(page, "long_lending", "Bonds Held as Lending Collateral", lent),
    ]
    line = _sum(page, "long_term", "Total Long-Term Bonds", parts)
    line.put(nonadmitted=assets("1", "2"))
    compare(blank, line, ref("LR002.long_total.value"), _BOND_LINES, parts)

    held = statement("Schedule DA Verification", line="12", column="2")
    equivalents = ref("LR012.equivalent_bonds.value")
    parts = [
        figure(page, "short_held", "Short-Term Bonds", held),
        figure(page, "short_lending", "Short-Term Bonds Held as Lending Collateral", lent),
        figure(page, "equivalent_bonds", "Cash Equivalent Bonds", equivalents),
    ]
    line = _sum(page, "short_term", "Total Short-Term Bonds", parts)
    compare(blank, line, ref("LR002.short_total.value"), _BOND_LINES, parts)


def _collateral(blank: Blank, page: Page) -> None:
    page.heading("Off-Balance Sheet Collateral (LR018)")
    parts = [
        figure(
            page,
            f"{name}_collateral",
            f"Collateral for {name.title()} Securities Lending Programs",
            _interrogatory(line),
        )
        for name, line in (("conforming", "25.04"), ("other", "25.05"))
    ]
    line = _sum(page, "collateral", "Total Off-Balance Sheet Collateral", parts)
    at = blank.cell("LR018.total.value")
    set_beside(line, ref(at.key), parts)
    # The interrogatories also count reinvested collateral, which the asset pages may charge.
    reinvested = not_negative(ref("CONTROL.lending_collateral.statement"))
    missing = is_short(line, reinvested + _COLLATERAL_LINES)
    warn(line, missing | is_over(line, _COLLATERAL_LINES), at=at)


def _tax_credits(blank: Blank) -> None:
    """One control for each of the edition's tax credit lines, from where that line cites."""
    blank["CONTROL"].heading("Tax Credit Investments (LR007)")
    for line in _credit_lines(blank["LR007"]):
        cited = line.cells["value"].spec
        _single(blank, _Control(line.name, line.caption, cited, line["value"].key))


def _credit_lines(page: Page) -> list[Line]:
    return [line for line in page.lines if line.name.endswith("_credits") and not line.is_total]


def _schedule_ba(blank: Blank, *also: str) -> None:
    """Three pages share Schedule BA, so an asset can be entered on two of them, or on none."""
    page = blank["CONTROL"]
    page.heading("Schedule BA (LR007, LR008 and LR009)")
    cited = assets("8")
    line = figure(page, _ALL_BA, "Other Invested Assets (Schedule BA)", cited)
    line.put(report=total(map(ref, (*_BA_PARTS, *also))), nonadmitted=assets("8", "2"))
    summed = sum("factor" in n.cells for code in _BA_PAGES for n in blank[code].lines)
    compare(blank, line, line["report"], summed)


def as_of_2021(blank: Blank) -> None:
    """Other tax credit lines, and LR008's block of affiliated stock."""
    page = blank["CONTROL"]
    _lay_out_again(blank, _credit_lines(page)[0])
    _tax_credits(blank)
    _schedule_ba(blank, "LR008.affiliated_stock.value")
    _later_lines(blank)


def as_of_2026(blank: Blank) -> None:
    """The statement's bonds include the CLOs that LR002 now shows apart."""
    for term in ("long", "short"):
        bonds = blank["LR002"][f"{term}_total"]
        blank["CONTROL"][f"{term}_term"].put(report=bonds["value"] + bonds["clo"])


def _lay_out_again(blank: Blank, first: Line) -> None:
    """Take out this line and those below it, with their checks, for an edition to add anew."""
    page = blank["CONTROL"]
    lines = page.lines[page.lines.index(first) :]
    keys = {cell.key for line in lines for cell in line.cells.values()}
    page.remove(*(line.name for line in reversed(lines)))

    def is_of_lines(check: Check) -> bool:
        shown = (key for amount in check.amounts.values() for key in references(amount))
        return not keys.isdisjoint(shown)

    for checked in blank.pages.values():
        checked.checks = [check for check in checked.checks if not is_of_lines(check)]
