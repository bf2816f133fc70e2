"""A filing beside the company's earlier years, as far as a regulator may see them."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from django.contrib.auth.models import User

from calculations.engine.arithmetic import capital_ratio
from calculations.engine.cells import Cell, Location
from calculations.engine.expressions import references
from calculations.engine.values import MONEY
from filings.models import Filing
from filings.selectors.access import overseen_filings
from filings.selectors.outcomes import Outcome, stored_outcome
from filings.selectors.pages import get_page
from filings.selectors.review.versions import Difference

YEARS_SHOWN = 5
CHANGES_SHOWN = 10
_TREND_PAGE = "LR035"
_YEARS_BACK = {"first_prior": 1, "third_prior": 3}


class Year(NamedTuple):
    year: int
    capital: int | None = None
    control: int | None = None
    source: Filing | None = None

    @property
    def ratio(self) -> Decimal | None:
        if self.capital is None or self.control is None:
            return None
        return capital_ratio(self.capital, self.control)


def earlier_filings(user: User, filing: Filing) -> list[Filing]:
    """The latest submitted version of each earlier year on the same formula, oldest first."""
    earlier = overseen_filings(user).filter(
        company=filing.company_id,
        year__lt=filing.year,
        edition__startswith=f"{filing.blank.formula}-",
    )
    ordered = earlier.select_related("calculation").order_by("year", "version")
    return list({one.year: one for one in ordered}.values())


def five_years(filing: Filing, earlier: list[Filing]) -> list[Year]:
    """A year's own filing comes before what a later trend test says of that year."""
    years = range(filing.year - YEARS_SHOWN + 1, filing.year + 1)
    filings = [one for one in (*earlier, filing) if one.year in years]
    known = {year.year: year for one in filings for year in _recalled(one)}
    for one in filings:
        summary = one.calculation.summary
        capital, control = summary["total_adjusted_capital"], summary["authorized_control_level"]
        known[one.year] = Year(one.year, capital, control, one)
    return [known.get(year, Year(year)) for year in years]


def _recalled(filing: Filing) -> Iterator[Year]:
    if _TREND_PAGE not in filing.rulebook.pages:
        return
    entered = get_page(filing, _TREND_PAGE).values
    for line, back in _YEARS_BACK.items():
        capital, control = (
            entered.get(filing.rulebook.address_of(f"{_TREND_PAGE}.{line}_{figure}.amount"))
            for figure in ("tac", "acl")
        )
        if isinstance(capital, int) and isinstance(control, int):
            yield Year(filing.year - back, capital, control, filing)


def largest_changes(
    filing: Filing, outcome: Outcome, prior: Filing, pages: set[str]
) -> list[Difference]:
    """Among the lines that feed these pages, matched by lasting name. Subtotals are left out."""
    before, old_cells = stored_outcome(prior), prior.rulebook.cells
    changes = [
        Difference(
            Location(cell),
            before.value(old_cells[cell.key].address()),
            outcome.value(cell.address()),
        )
        for code in sorted(pages)
        for cell in filing.rulebook.pages[code].cells()
        if cell.key in old_cells and _feeds_its_page(cell)
    ]
    changed = [one for one in changes if one.change]
    return sorted(changed, key=lambda one: -abs(one.change or 0))[:CHANGES_SHOWN]


def _feeds_its_page(cell: Cell) -> bool:
    if cell.type is not MONEY or cell.in_rows:
        return False
    read = references(cell.formula) if cell.formula is not None else ()
    return not any(key.startswith(f"{cell.line.page.code}.") for key in read)
