"""An amendment must not wash away what the first version owed."""

from filings.models import Route
from filings.models.review import ActionEvent
from filings.services.entries import write_entries
from filings.services.review.decisions import decide
from filings.services.review.versions import amend
from tests.filings.review.test_notices import REASONS, adjust_to_140, post
from tests.review import CAPITAL, at_ratio, on, route
from tests.world import api_of, browser_of


def amended(world, filing, values=None):
    decide(filing, world.examiner, "under_review")
    decide(filing, world.examiner, "returned", "Amend it.")
    draft = amend(filing, world.officer, "As asked.")
    write_entries(draft, world.officer, Route.REST, values)
    return world.submit(draft)


def test_a_late_report_stays_late_in_the_queue(world):
    with on("2026-03-31"):
        amended(world, at_ratio(world, 400))
    (row,) = api_of(world.examiner).get("/api/v1/queue/").json()["results"]
    assert row["days_late"] == 30
    assert "First filed 30 days late" in browser_of(world.examiner).get("/queue/").text


def test_an_amendment_at_an_action_level_has_its_own_event_once_the_notice_is_withdrawn(world):
    with on("2026-03-01"):
        first = at_ratio(world, 400)
    with on("2026-04-01"):
        notice = adjust_to_140(world, first)
        post(world.officer, first, f"notices/{notice}/acknowledge/", None)
        second = amended(world, first, {CAPITAL: 1_400_000})
        assert ActionEvent.objects.count() == 1
    with on("2026-04-20"):
        post(world.examiner, first, f"notices/{notice}/rule/", {"ruling": "withdrawn", **REASONS})
        (event,) = api_of(world.examiner).get(route(second, "events/")).json()
    # 45 days from the signature of 1 April.
    assert (event["level"], event["clock"]["due"]) == ("regulatory_action", "2026-05-16")
