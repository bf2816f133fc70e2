"""LR014 Hedged Asset Bond Schedule."""

from datetime import date

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import choose, factor, first_that, is_blank, own, sum_rows, when
from calculations.engine.pages import Line, Page
from calculations.engine.values import CUSIP, DATE, FINE_FACTOR, PERCENT, TEXT, choice
from calculations.rulebook.columns import carrying_value
from calculations.rulebook.designations import DESIGNATION, bond_factor, tidy_designation
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.counterparties import hedges

_SCHEDULE = "Schedule D Part 1"
# This page's factor table also lists a bare "1", at the factor of 1.A.
_DESIGNATION = choice({**DESIGNATION.labels, "1": "1"}, tidy_designation)
_FACTORS = {**{name: bond_factor(name) for name in DESIGNATION.labels}, "1": bond_factor("1.A")}
_COLUMNS = (
    *hedges.INSTRUMENT_COLUMNS,
    Column("hedge_maturity", "4", "Hedge Maturity Date", DATE),
    Column("asset", "5", "Bond Description", TEXT),
    Column("cusip", "6", "CUSIP", CUSIP),
    carrying_value("7"),
    Column("overlap", "8", "Overlap with Insurer's Bond Portfolio"),
    Column("bond_maturity", "9", "Bond Maturity Date", DATE),
    Column("designation", "10", "NAIC Designation Category", _DESIGNATION),
    Column("factor", "11", "RBC Factor", FINE_FACTOR),
    *hedges.charge_columns(12),
    *hedges.OVERLAP_COLUMNS,
    Column("share", "share", "Share Credited", PERCENT),
)


def define(blank: Blank) -> None:
    page = blank.add_page("LR014", "Hedged Asset Bond Schedule", Group.ASSETS, _COLUMNS)
    rows = page.list_rows(
        100_001,
        199_998,
        **hedges.hedge_cells(_SCHEDULE),
        hedge_maturity=statement("Schedule DB", required=True),
        bond_maturity=statement(_SCHEDULE, required=True),
        designation=statement(_SCHEDULE, required=True),
        factor=choose(own("designation"), _FACTORS, 0),
        credit=own("counted") * own("share") * own("factor"),
    )
    year_end = date(blank.year, 12, 31)
    rows.put(share=_share_credited(rows, year_end))
    _totals(page, rows)
    hedges.add_overlap_checks(page, rows)
    page.warning(
        "hedge-expired",
        rows["hedge_maturity"],
        ~is_blank(rows["hedge_maturity"]) & (rows["hedge_maturity"] < year_end),
        "The hedge matured on {matured}, before the statement date, and earns no credit.",
        matured=rows["hedge_maturity"],
    )
    page.footnotes.append("A row without both maturity dates and a designation earns no credit.")


def _share_credited(rows: Line, year_end: date) -> Expr:
    hedge, bond = rows["hedge_maturity"], rows["bond_maturity"]
    highest, lowest = hedges.HIGHEST_SHARE, factor("hedging.least")
    by_term = (hedge - year_end) / (bond - year_end) * (highest - lowest) + lowest
    return first_that(
        (is_blank(bond) | (hedge < year_end), 0),
        (hedges.fails_overlap_test(rows), 0),
        (hedge >= bond, highest),
        otherwise=when(hedge > year_end.replace(year=year_end.year + 1), by_term, 0),
    )


def _totals(page: Page, rows: Line) -> None:
    in_class_6 = {
        column: sum_rows(rows[column], {rows["designation"]: "6"}) for column in hedges.TOTALLED
    }
    others = {column: sum_rows(rows[column]) - part for column, part in in_class_6.items()}
    caption = "Subtotal - NAIC 1 Through 5 Bonds"
    subtotals = [
        page.line("0199999", "naic_1_to_5", caption, "Rows other than NAIC 6", **others),
        page.line("0299999", "naic_6", "Subtotal - NAIC 6 Bonds", "NAIC 6 rows", **in_class_6),
    ]
    page.total("0399999", "total", "Total", subtotals)
