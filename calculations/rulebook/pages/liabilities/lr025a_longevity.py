"""LR025-A Longevity Risk."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, statement
from calculations.engine.formulas import charge, own
from calculations.engine.values import FINE_FACTOR
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.liabilities.bands import banded_factor

_RESERVES = (
    ("annuities", "General Account Life Contingent Annuity Reserves", "Exhibit 5"),
    ("supplementary", "General Account Life Contingent Supplementary Contracts", "Exhibit 5"),
    ("miscellaneous", "General Account Life Contingent Miscellaneous Reserves", "Exhibit 5"),
    ("separate", "Separate Account Life Contingent Annuity Reserves", "Separate Accounts"),
)


def define(blank: Blank) -> None:
    columns = [Column("value", "1", "Amount"), factor_column(type=FINE_FACTOR), requirement("2")]
    page = blank.add_page("LR025-A", "Longevity Risk", Group.INSURANCE, columns)
    page.numbers_recalled = True
    lines = [
        page.line(str(number), name, caption, value=statement(schedule, part=True))
        for number, (name, caption, schedule) in enumerate(_RESERVES, start=1)
    ]
    page.total("5", "total", "Total Life Contingent Annuity Reserves", lines).put(
        factor=banded_factor(own("value"), "longevity_limit", "longevity", bands=3),
        rbc=charge(own("value"), own("factor")),
    )
    page.footnotes += [
        "Enter the whole reserve of each contract whose payments depend on survival, with any "
        "certain period. Leave out certain-only contracts, and deferred annuities that "
        "only have an option to annuitize.",
        "The factor is the average over the size bands.",
    ]
