import pytest

from filings.models import Membership, Role, Route
from filings.selectors.results import outcome_of
from filings.services.entries import write_entries
from tests.formula import overridden
from tests.world import api_of, settle

STALE = "LR044-subsidiary-changed"


@pytest.fixture
def subsidiary(world):
    figures = overridden({"LR031:69:1": 7_900_000, "LR031:65:1": 40_000, "LR031:73:1": 790_000})
    return world.filing({"LR031:71:1": 2_000}, company=world.other_company, overrides=figures)


def copy(world, parent, subsidiary):
    url = f"/api/v1/filings/{parent.pk}/subsidiaries/"
    response = api_of(world.preparer).post(url, {"subsidiary": subsidiary.pk})
    settle()
    return response


def findings(filing):
    return [finding["code"] for finding in outcome_of(filing).findings]


def test_one_action_copies_the_figures_and_a_finding_tells_when_they_change(world, subsidiary):
    Membership.objects.create(user=world.preparer, company=world.other_company, role=Role.VIEWER)
    parent = world.filing()
    assert copy(world, parent, subsidiary).json()["row"] == 1
    # (7,900,000 after covariance + 790,000 doubled shortfall) / 0.79
    assert outcome_of(parent).value("LR031:3:1") == 11_000_000
    assert STALE not in findings(parent)

    write_entries(subsidiary, world.outsider, Route.REST, {"LR031:71:1": 3_000})
    settle()
    assert STALE in findings(parent)

    assert copy(world, parent, subsidiary).json()["row"] == 1
    assert STALE not in findings(parent)


def test_a_subsidiary_that_the_user_does_not_belong_to_is_not_found(world, subsidiary):
    assert copy(world, world.filing(), subsidiary).status_code == 404


def test_a_filing_is_not_its_own_subsidiary(world):
    parent = world.filing()
    assert copy(world, parent, parent).status_code == 400
