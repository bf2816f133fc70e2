"""Invented, plausible filings, for the demo, the tests and the benchmarks."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.samples import (
    capital,
    counterparties,
    investments,
    liabilities,
    long_horizon,
    modco,
    summaries,
)
from calculations.rulebook.samples.sampler import Sampler

_HEALTHY_RATIOS = (700, 1100)
_TREND_TEST_RATIO = 250


def sample_document(
    edition: str,
    seed: int = 0,
    *,
    proposals: Sequence[str] = (),
    size: Decimal = Decimal(1),
    ratio: int | None = None,
    declining: bool = False,
) -> dict[str, Any]:
    """A filing that fills every page. `size` scales it; `ratio` is the RBC percentage to aim at.

    `declining` gives a life filing a history that fails the trend test. That test applies from
    200% to under 300%, so the ratio is then in that band unless one is given.
    """
    sampler = Sampler(get_rulebook(edition, proposals), seed, size)
    fill(sampler, ratio, declining)
    return sampler.filing().as_document()


def fill(sampler: Sampler, ratio: int | None = None, declining: bool = False) -> None:
    # Drawn even when one is given, so that asking for a ratio changes only the capital.
    usual = sampler.random.randint(*_HEALTHY_RATIOS)
    if ratio is None:
        ratio = _TREND_TEST_RATIO if declining else usual
    if sampler.rulebook.edition.formula != "life":
        summaries.fill(sampler, ratio)
        return
    for part in (investments, liabilities, counterparties):
        part.fill(sampler)
    investments.add_affiliated_stock(sampler)
    modco.fill(sampler)
    if "LHE" in sampler.rulebook.pages:
        long_horizon.fill(sampler)
    capital.fill(sampler, ratio, declining)
