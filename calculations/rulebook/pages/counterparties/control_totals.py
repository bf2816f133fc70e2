"""CONTROL: the annual statement's totals, each checked against the line that should equal it."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, statement
from calculations.engine.expressions import Expr, Operand, Ref
from calculations.engine.formulas import (
    NOTHING,
    absolute,
    any_of,
    count_rows,
    greatest,
    is_blank,
    ref,
    when,
)
from calculations.engine.pages import Line, Page
from calculations.rulebook.designations import CATEGORIES
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.counterparties.lr036_primary_security import EXHIBIT

_AVR = "AVR Equity Component"
_BOND_LINES = len(CATEGORIES) + 1  # with exempt bonds
_COLLATERAL_LINES = _BOND_LINES + 9  # with preferred stock and the three other lines


class _Control(NamedTuple):
    """A statement figure, and the cell of this report that should equal it."""

    name: str
    caption: str
    figure: CellSpec
    key: str


def _in_avr(line: str, column: str) -> CellSpec:
    return statement(_AVR, line=line, column=column)


def _in_schedule_ba(lines: str) -> CellSpec:
    return statement("Schedule BA Part 1", line=lines, column="12", part=True)


_PROPERTY = tuple(
    _Control(name, caption, figure, f"LR007.{name}.value")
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
    for name, caption, figure in (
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
    figure = statement(f"{EXHIBIT} Part 2B", column="19")
    shortfall = _Control("shortfall", "Primary Security Shortfall", figure, "LR036.total.shortfall")
    _single(blank, shortfall, _rows_in("LR036.row.shortfall"))

    page.heading("Real Estate (LR007)")
    for control in _PROPERTY:
        _single(blank, control, _rows_in("LR007-W.row.base_factor"))
    _tax_credits(blank)
    page.footnotes += [
        "Nothing here changes RBC. Each comparison waits until its statement figure is entered, "
        "and allows $1 for each line summed.",
        "This page and its numbers are rbcsite's. The statement references for bonds, collateral "
        "and real estate are those of 2021; later statements may number their lines differently.",
    ]


def _rows_in(column: str) -> Expr:
    return greatest(count_rows(ref(column)), 1)


def _next_number(page: Page) -> str:
    return str(len(page.lines) + 1)


def _figure(page: Page, name: str, caption: str, figure: CellSpec | Expr) -> Line:
    return page.line(_next_number(page), name, caption, statement=figure)


def _single(blank: Blank, control: _Control, lines: Operand = 1) -> None:
    line = _figure(blank["CONTROL"], control.name, control.caption, control.figure)
    _compare(blank, line, ref(control.key), lines)


def _sum(blank: Blank, name: str, caption: str, parts: Sequence[Line], at: Ref, lines: int) -> None:
    page = blank["CONTROL"]
    _compare(blank, page.total(_next_number(page), name, caption, parts), at, lines, parts)


def _compare(blank: Blank, line: Line, at: Ref, lines: Operand, parts: Sequence[Line] = ()) -> None:
    """Check `at` against the line, once it or any of its `parts` is entered."""
    entered = [part for part in parts or [line] if part.cells["statement"].is_entered]
    given = any_of(~is_blank(part["statement"]) for part in entered)
    line.put(report=at, difference=when(given, line["report"] - line["statement"], NOTHING))
    blank.cell(at.key).line.page.warning(
        _check_name(line.name),
        at,
        absolute(line["difference"]) > lines,
        f"{line.caption}: this report has {{report}}, but the annual statement has {{statement}}.",
        report=line["report"],
        statement=line["statement"],
    )


def _check_name(line_name: str) -> str:
    return f"{line_name.replace('_', '-')}-differs"


def _bonds(blank: Blank, page: Page) -> None:
    def lent(line: str) -> CellSpec:
        return statement("Schedule DL Part 1", line=line, column="6")

    page.heading("Bonds (LR002)")
    held = statement("Page 2", line="1", column="3")
    parts = [
        _figure(page, "long_held", "Bonds", held),
        _figure(page, "long_lending", "Bonds Held as Lending Collateral", lent("7099999")),
    ]
    at = ref("LR002.long_total.value")
    _sum(blank, "long_term", "Total Long-Term Bonds", parts, at, _BOND_LINES)

    held = statement("Schedule DA Part 1", line="8399999", column="7")
    equivalents = ref("LR012.equivalent_bonds.value")
    parts = [
        _figure(page, "short_held", "Short-Term Bonds", held),
        _figure(
            page, "short_lending", "Short-Term Bonds Held as Lending Collateral", lent("8999999")
        ),
        _figure(page, "equivalent_bonds", "Cash Equivalent Bonds", equivalents),
    ]
    at = ref("LR002.short_total.value")
    _sum(blank, "short_term", "Total Short-Term Bonds", parts, at, _BOND_LINES)


def _collateral(blank: Blank, page: Page) -> None:
    page.heading("Off-Balance Sheet Collateral (LR018)")
    parts = [
        _figure(
            page,
            f"{name}_collateral",
            f"Collateral for {name.title()} Securities Lending Programs",
            statement("General Interrogatories Part 1", line=line, part=True),
        )
        for name, line in (("conforming", "24.05"), ("other", "24.06"))
    ]
    caption = "Total Off-Balance Sheet Collateral"
    _sum(blank, "collateral", caption, parts, ref("LR018.total.value"), _COLLATERAL_LINES)


def _tax_credits(blank: Blank) -> None:
    """One control for each of the edition's tax credit lines, from where that line cites."""
    blank["CONTROL"].heading("Tax Credit Investments (LR007)")
    for line in _credit_lines(blank["LR007"]):
        figure = line.cells["value"].spec
        _single(blank, _Control(line.name, line.caption, figure, line["value"].key))


def _credit_lines(page: Page) -> list[Line]:
    return [line for line in page.lines if line.name.endswith("_credits") and not line.is_total]


def as_of_2021(blank: Blank) -> None:
    """LR007 had other tax credit lines."""
    page = blank["CONTROL"]
    for line in _credit_lines(page):
        page.remove(line.name)
        blank["LR007"].remove_check(_check_name(line.name))
    _tax_credits(blank)


def as_of_2026(blank: Blank) -> None:
    """The statement's bonds include the CLOs that LR002 now shows apart."""
    for term in ("long", "short"):
        bonds = blank["LR002"][f"{term}_total"]
        blank["CONTROL"][f"{term}_term"].put(report=bonds["value"] + bonds["clo"])
