from decimal import Decimal

import pytest

from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.samples import investments
from calculations.rulebook.samples.sampler import Sampler

PAGES = ("LR002", *(f"LR{number:03d}" for number in range(4, 14)))


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
@pytest.mark.parametrize(("seed", "size"), [(0, "1"), (1, "0.01"), (2, "30")])
def test_the_sample_fills_every_investment_page_without_a_finding(edition, seed, size):
    sampler = Sampler(get_rulebook(edition), seed, Decimal(size))
    investments.fill(sampler)
    result = sampler.calculate()

    pages = {code for code in sampler.rulebook.pages if code.startswith(PAGES)}
    assert {address.partition(":")[0] for address in sampler.values} == pages - {"LR010"}
    assert [finding for finding in result.findings if finding.code.startswith(PAGES)] == []
