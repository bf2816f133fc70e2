"""Invented, plausible filings, for the demo, the tests and the benchmarks."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.samples import capital, counterparties, investments, liabilities
from calculations.rulebook.samples.sampler import Sampler


def sample_document(
    edition: str,
    seed: int = 0,
    *,
    proposals: Sequence[str] = (),
    size: Decimal = Decimal(1),
    ratio: int | None = None,
) -> dict[str, Any]:
    """A filing that fills every page. `size` scales it; `ratio` is the RBC percentage to aim at."""
    sampler = Sampler(get_rulebook(edition, proposals), seed, size)
    fill(sampler, ratio)
    return sampler.filing().as_document()


def fill(sampler: Sampler, ratio: int | None = None) -> None:
    for part in (investments, liabilities, counterparties):
        part.fill(sampler)
    capital.fill(sampler, sampler.random.randint(700, 1100) if ratio is None else ratio)
