"""CONTROL: the annual statement's totals, each checked against the line that should equal it."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, statement
from calculations.engine.expressions import Expr, Operand, Ref, references
from calculations.engine.formulas import (
    count_rows,
    greatest,
    ref,
    total,
)
from calculations.engine.pages import Line, Page
from calculations.rulebook.designations import CATEGORIES
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.counterparties import control_filed
from calculations.rulebook.pages.counterparties.control_lines import (
    compare,
    figure,
    next_number,
)
from calculations.rulebook.pages.counterparties.lr036_primary_security import EXHIBIT

_AVR = "AVR Equity Component"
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
    return statement(_AVR, line=line, column=column)


def _interrogatory(line: str) -> CellSpec:
    return statement("General Interrogatories Part 1", line=line, part=True)


def _in_schedule_ba(lines: str) -> CellSpec:
    return statement("Schedule BA Part 1", line=lines, column="12", part=True)


_PROPERTY = tuple(
    _Control(name, caption, cited, f"LR007.{name}.value")
    for kind, title, value, encumbrances in (
        (
            "company_occupied",
            "Company Occupied Real Estate",
            statement("Page 2", line="4.1", column="3"),
            statement("Page 2, inside amount,", line="4.1"),
        ),
        ("foreclosed", "Foreclosed Real Estate", _in_avr("20", "1"), _in_avr("20", "3")),
        ("investment", "Investment Real Estate", _in_avr("19", "1"), _in_avr("19", "3")),
        (
            "schedule_ba",
            "Schedule BA Real Estate",
            _in_schedule_ba("2199999 + Line 2299999"),
            _in_schedule_ba("1799999 + Line 1899999"),
        ),
    )
    for name, caption, cited in (
        (kind, title, value),
        (f"{kind}_encumbrances", f"{title} Encumbrances", encumbrances),
    )
)


def define(blank: Blank) -> None:
    columns = [
        Column("statement", "1", "Annual Statement"),
        Column("report", "2", "This Report"),
        Column("difference", "3", "Difference"),
    ]
    page = blank.add_page("CONTROL", "Annual Statement Control Totals", Group.COMPANY, columns)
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
        "Nothing here changes RBC. Each comparison waits until its statement figure is entered, "
        "and allows $1 for each line summed.",
        "This page and its numbers are rbcsite's. The references to Schedules BA, DA and DL are "
        "those of 2021. Proposal 2024-24-L changed references for 2025, and its text was not "
        "seen: find each figure by its caption.",
    ]


def _later_lines(blank: Blank) -> None:
    control_filed.define(blank)


def _rows_in(column: str) -> Expr:
    return greatest(count_rows(ref(column)), 1)


def _single(blank: Blank, control: _Control, lines: Operand = 1) -> None:
    line = figure(blank["CONTROL"], control.name, control.caption, control.cited)
    compare(blank, line, ref(control.key), lines)


def _sum(blank: Blank, name: str, caption: str, parts: Sequence[Line], at: Ref, lines: int) -> None:
    page = blank["CONTROL"]
    compare(blank, page.total(next_number(page), name, caption, parts), at, lines, parts)


def _bonds(blank: Blank, page: Page) -> None:
    def lent(line: str) -> CellSpec:
        return statement("Schedule DL Part 1", line=line, column="6")

    page.heading("Bonds (LR002)")
    held = statement("Page 2", line="1", column="3")
    parts = [
        figure(page, "long_held", "Bonds", held),
        figure(page, "long_lending", "Bonds Held as Lending Collateral", lent("7099999")),
    ]
    at = ref("LR002.long_total.value")
    _sum(blank, "long_term", "Total Long-Term Bonds", parts, at, _BOND_LINES)

    held = statement("Schedule DA Part 1", line="8399999", column="7")
    equivalents = ref("LR012.equivalent_bonds.value")
    parts = [
        figure(page, "short_held", "Short-Term Bonds", held),
        figure(
            page, "short_lending", "Short-Term Bonds Held as Lending Collateral", lent("8999999")
        ),
        figure(page, "equivalent_bonds", "Cash Equivalent Bonds", equivalents),
    ]
    at = ref("LR002.short_total.value")
    _sum(blank, "short_term", "Total Short-Term Bonds", parts, at, _BOND_LINES)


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
    caption = "Total Off-Balance Sheet Collateral"
    _sum(blank, "collateral", caption, parts, ref("LR018.total.value"), _COLLATERAL_LINES)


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
    cited = statement("Page 2", line="8", column="3")
    line = figure(page, _ALL_BA, "Other Invested Assets (Schedule BA)", cited)
    line.put(report=total(map(ref, (*_BA_PARTS, *also))))
    summed = sum("factor" in n.cells for code in _BA_PAGES for n in blank[code].lines)
    compare(blank, line, line["report"], summed)


def as_of_2021(blank: Blank) -> None:
    """Other interrogatory numbers and tax credit lines, and LR008's block of affiliated stock."""
    page = blank["CONTROL"]
    page["conforming_collateral"].put(statement=_interrogatory("24.05"))
    page["other_collateral"].put(statement=_interrogatory("24.06"))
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
    for checked in blank.pages.values():
        checked.checks = [c for c in checked.checks if keys.isdisjoint(references(c.fails))]
