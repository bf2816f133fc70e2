"""Signing before the report's year has ended gets a notice."""

import pytest

from tests.review import on, route
from tests.world import SMALL_FILING, api_of, browser_of


@pytest.mark.parametrize(
    ("moment", "is_early"),
    [("2026-06-30", True), ("2026-12-31T23:59", True), ("2027-01-01T00:00", False)],
)
def test_signing_before_the_year_ends_is_noticed_and_not_refused(world, moment, is_early):
    filing = world.filing(SMALL_FILING, edition="life-2026")
    with on(moment):
        page = browser_of(world.officer).get(f"/filings/{filing.pk}/submit/")
        assert ("2026 has not ended" in page.text) == is_early
        world.submit(filing)
    with on("2027-02-01"):
        for reader in (world.officer, world.examiner):
            page = browser_of(reader).get(f"/filings/{filing.pk}/receipt/")
            assert ("signed before 2026 had ended" in page.text) == is_early
        receipt = api_of(world.examiner).get(route(filing, "receipt/")).json()
    assert (receipt["signed_before_year_end"], receipt["intact"]) == (is_early, True)


def test_the_year_ends_at_the_home_states_midnight(world):
    world.iowa.time_zone = "America/Chicago"
    world.iowa.save()
    filing = world.filing(SMALL_FILING, edition="life-2026")
    with on("2027-01-01T00:30"):
        world.submit(filing)
    assert api_of(world.officer).get(route(filing, "receipt/")).json()["signed_before_year_end"]
