from decimal import Decimal

import pytest

from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.samples import liabilities
from calculations.rulebook.samples.sampler import Sampler
from tests.formula import codes


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
@pytest.mark.parametrize(("seed", "size"), [(0, "1"), (1, "0.01"), (2, "40")])
def test_the_sample_has_every_liability_risk_and_no_finding_on_their_pages(edition, seed, size):
    sampler = Sampler(get_rulebook(edition), seed, Decimal(size))
    liabilities.fill(sampler)
    result = sampler.calculate()
    risks = result.summary["risks"]
    assert min(risks[code] for code in ("C-2", "C-3a", "C-3b", "C-3c", "C-4a", "C-4b")) > 0
    assert codes(result, ("LR019", "LR02", "LR049")) == []
