"""The invented hedges, treaties, affiliates and control totals."""

from decimal import Decimal

import pytest

from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.samples import counterparties, investments
from calculations.rulebook.samples.sampler import Sampler

TOTALS = (
    "LR014.total.credit LR015.total.credit LR016.total.rbc LR017.total.rbc LR018.total.rbc "
    "LR036.total.shortfall LR037.acl.captive_1 LR042.total.rbc LR043.common_total.statement "
    "LR044.total.c4a_offset LR045.total.rbc LR046.total.rbc LR047.total.rbc LR048.total.rbc "
    "CONTROL.long_term.statement"
)


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
@pytest.mark.parametrize(("seed", "size"), [(0, "1"), (1, "0.01"), (2, "40")])
def test_every_page_is_filled_without_a_finding(edition, seed, size):
    sampler = Sampler(get_rulebook(edition), seed, Decimal(size))
    investments.fill(sampler)
    sampler.skipped.clear()
    counterparties.fill(sampler)
    result = sampler.calculate()
    assert sampler.skipped == set()
    assert [key for key in TOTALS.split() if result.amount(key) <= 0] == []
    assert result.findings == []
