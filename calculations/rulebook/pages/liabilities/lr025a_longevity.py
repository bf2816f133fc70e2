"""LR025-A Longevity Risk."""

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Column, statement
from calculations.engine.formulas import charge, not_negative, own, ref, total
from calculations.engine.pages import Page
from calculations.engine.values import FINE_FACTOR
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.citing import in_part, summed
from calculations.rulebook.pages.liabilities.bands import banded_factor
from calculations.rulebook.pages.liabilities.lr027_interest_rate import annuity_reserves
from calculations.rulebook.pages.signs import doubt_negatives


def _exhibit_5(line: str) -> CellSpec:
    return summed("Exhibit 5", [line], [2])


_RESERVES = (
    (
        "annuities",
        "General Account Life Contingent Annuity Reserves",
        in_part(_exhibit_5("0299999")),
    ),
    (
        "supplementary",
        "General Account Life Contingent Supplementary Contracts",
        _exhibit_5("0399999"),
    ),
    (
        "miscellaneous",
        "General Account Life Contingent Miscellaneous Reserves",
        in_part(_exhibit_5("0799999")),
    ),
    (
        "separate",
        "Separate Account Life Contingent Annuity Reserves",
        statement("Separate Accounts Exhibit 3", part=True),
    ),
)


def define(blank: Blank) -> None:
    columns = [Column("value", "1", "Amount"), factor_column(type=FINE_FACTOR), requirement("2")]
    page = blank.add_page("LR025-A", "Longevity Risk", Group.INSURANCE, columns)
    page.numbers_recalled = True
    lines = [
        page.line(str(number), name, caption, value=amount)
        for number, (name, caption, amount) in enumerate(_RESERVES, start=1)
    ]
    page.total("5", "total", "Total Life Contingent Annuity Reserves", lines).put(
        factor=banded_factor(own("value"), "longevity_limit", "longevity", bands=3),
        rbc=charge(own("value"), own("factor")),
    )
    doubt_negatives(page, (line["value"] for line in lines))
    _check_reserves(page)
    page.footnotes += [
        "Enter the whole reserve of each contract whose payments depend on survival, with any "
        "certain period. Leave out certain-only contracts, and deferred annuities that "
        "only have an option to annuitize.",
        "The factor is the average over the size bands.",
    ]


def _check_reserves(page: Page) -> None:
    """Longevity offsets mortality, so reserves that the company lacks could lower C-2."""
    *general, separate = (page[name]["value"] for name, _, _ in _RESERVES)
    page.warning(
        "reserves-exceed-lr027",
        general[0],
        total(general) > not_negative(annuity_reserves()) + len(general),
        "The general account reserves here, {here}, are more than the {held} of annuity and "
        "deposit reserves on LR027, where they also belong.",
        here=total(general),
        held=annuity_reserves(),
    )
    accounts = ref("LR029.accounts.value")
    page.warning(
        "reserves-exceed-separate-accounts",
        separate,
        separate > not_negative(accounts) + 1,
        "The separate account reserves here, {here}, are more than the {held} of separate account "
        "liabilities on LR029.",
        here=separate,
        held=accounts,
    )
