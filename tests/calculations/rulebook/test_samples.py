from decimal import Decimal

import pytest

import calculations
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.samples import fill, sample_document
from calculations.rulebook.samples.sampler import Sampler

LIFE = [name for name, edition in EDITIONS.items() if edition.formula == "life"]


def summary_of(edition, **options):
    return calculations.load(sample_document(edition, **options)).calculate().summary


def assert_is_whole(document):
    filing = calculations.load(document)
    result = filing.calculate()
    assert (result.findings, filing.overrides, filing.company) == ([], {}, None)
    assert [at.address for at in filing.values if at.cell.spec.supplied] == []
    pages = filing.rulebook.pages.values()
    to_fill = {page.code for page in pages if any(cell.is_entered for cell in page.cells())}
    assert {at.cell.line.page.code for at in filing.values} == to_fill
    assert all(amount > 0 for amount in result.summary["risks"].values())
    assert 500 <= Decimal(result.summary["rbc_ratio"]) <= 1_500


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(("seed", "size"), [(0, "1"), (1, "1"), (2, "0.01"), (3, "0.2"), (4, "40")])
def test_a_sample_fills_every_page_with_nothing_amiss(edition, seed, size):
    assert_is_whole(sample_document(edition, seed, size=Decimal(size)))


@pytest.mark.parametrize(
    ("edition", "proposals"),
    [
        ("life-2021", ["long-horizon-equity"]),
        ("life-2025", ["long-horizon-equity", "2025-13-L", "2021-10-L", "2021-01-L"]),
        ("life-2026", ["long-horizon-equity", "pre-2021-factors"]),
    ],
)
def test_a_sample_under_proposals_is_whole_too(edition, proposals):
    assert_is_whole(sample_document(edition, 5, proposals=proposals))


def test_the_seed_decides_the_sample():
    assert sample_document("life-2025", 7) == sample_document("life-2025", 7)
    assert sample_document("life-2025", 7) != sample_document("life-2025", 8)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(
    ("ratio", "level"),
    [(50, "mandatory_control"), (120, "regulatory_action"), (200, "none"), (240, "none")],
)
def test_a_sample_reaches_the_ratio_asked_for(edition, ratio, level):
    summary = summary_of(edition, ratio=ratio)
    assert (round(Decimal(summary["rbc_ratio"])), summary["action_level"]) == (ratio, level)


@pytest.mark.parametrize("edition", LIFE)
@pytest.mark.parametrize("ratio", [None, 200, 299])
def test_a_declining_company_fails_the_trend_test(edition, ratio):
    summary = summary_of(edition, ratio=ratio, declining=True)
    assert (summary["trend_test"], summary["action_level"]) == ("failed", "company_action_trend")


def test_every_cell_that_a_filler_names_is_entered_in_some_edition():
    samplers = [
        Sampler(calculations.get_rulebook(name, ["long-horizon-equity"] * (name in LIFE)), 0)
        for name in EDITIONS
    ]
    for sampler in samplers:
        fill(sampler)
    entered = {key for s in samplers for key, cell in s.rulebook.cells.items() if cell.is_entered}
    assert {key for sampler in samplers for key in sampler.skipped} - entered == set()
