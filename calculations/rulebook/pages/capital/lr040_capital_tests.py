"""LR040 Sensitivity Tests: Total Adjusted Capital."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column
from calculations.engine.formulas import charge, own, ref
from calculations.engine.values import number
from calculations.rulebook.columns import factor_column
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.capital.sensitivity import (
    UNFILED,
    company_and_subsidiaries,
    supplied,
)

# Each test's name and caption, the company's amount and its subsidiaries'.
_TESTS = (
    (
        "dividends",
        "Dividend Liability",
        ref("LR033.apportioned.value") + ref("LR033.unapportioned.value"),
        ref("LR033.subsidiary_dividends.value"),
    ),
    (
        "surplus_notes",
        "Surplus Notes",
        ref("LR033.surplus_notes.value"),
        supplied("surplus_notes", "subsidiaries"),
    ),
    (
        "contributions",
        "Capital Contributed This Year",
        supplied("contributions", "company"),
        supplied("contributions", "subsidiaries"),
    ),
)


def define(blank: Blank) -> None:
    columns = [
        Column("value", "1", "Statement Value"),
        factor_column(type=number(3)),
        Column("change", "2", "Change in Capital"),
        Column("before", "3", "Total Adjusted Capital Before Test"),
        Column("after", "4", "Total Adjusted Capital After Test"),
    ]
    title = "Sensitivity Tests: Total Adjusted Capital"
    page = blank.add_page("LR040", title, Group.SENSITIVITY, columns)
    page.numbers_recalled = True
    for place, test in enumerate(_TESTS, start=1):
        company_and_subsidiaries(page, place, *test).put(
            change=charge(own("value"), own("factor")),
            before=ref("LR033.tac.capital"),
            after=own("before") + own("change"),
        )
    page.footnotes.append(UNFILED)
