"""LHE-F: the cash flow report that goes with the Appointed Actuary's certification."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated, manual
from calculations.engine.formulas import first_that, is_blank, own
from calculations.engine.pages import Line
from calculations.engine.values import COUNT
from calculations.rulebook.groups import Group

YEARS = 10


def year_line(ahead: int) -> str:
    return f"year_{ahead}"


def define(blank: Blank) -> None:
    columns = [
        Column("obligations", "1", "Fixed Policyholder Obligations"),
        Column("receipts", "2", "Cash Flow from Fixed Income Assets"),
        Column("net", "3", "Net Cash Flow"),
        Column("cumulative", "4", "Cumulative Net Cash Flow"),
    ]
    page = blank.add_page("LHE-F", "Long-Horizon Equity: Cash Flow Report", Group.PROPOSAL, columns)
    years: list[Line] = []
    for ahead in range(1, YEARS + 1):
        years.append(
            page.line(
                str(ahead),
                year_line(ahead),
                f"Calendar Year {blank.year + ahead}",
                obligations=manual(),
                receipts=manual(),
                net=own("receipts") - own("obligations"),
                cumulative=years[-1]["cumulative"] + own("net") if years else own("net"),
            )
        )
    gaps = [is_blank(line["obligations"]) | is_blank(line["receipts"]) for line in years]
    covered = first_that(*((gap, before) for before, gap in enumerate(gaps)), otherwise=YEARS)
    page.result(
        str(YEARS + 1),
        "covered",
        "Years Covered",
        source="Years in a row, from the first, with both amounts entered",
        obligations=calculated(covered, COUNT),
    )
    page.footnotes += [
        "Report the segment whose stock receives the credit. Enter 0 for a year with no cash flow.",
        "The proposal asks for this report but prints no form for it, so the layout is rbcsite's.",
    ]
