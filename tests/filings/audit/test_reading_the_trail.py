import csv
import io

import pytest

from filings.models.audit import AuditEvent
from filings.services.audit import Kind, extend_chain, record
from filings.views import audit
from tests.review import MARKUP, on
from tests.world import SMALL_FILING, api_of, browser_of


@pytest.fixture
def trail(world):
    filing = world.submit(world.filing(SMALL_FILING))
    browser_of(world.examiner).get(f"/filings/{filing.pk}/pages/LR033/")
    browser_of(world.examiner).get("/queue/")
    record(
        Kind.ROLE, "Now a viewer.", actor=world.admin, person=world.viewer, company=world.company
    )
    record(Kind.DISCARDED, "The 2026 draft.", actor=world.preparer, filing=filing)
    extend_chain()


def listed(user, query=""):
    events = api_of(user).get(f"/api/v1/audit/{query}").json()["results"]
    planted = (one for one in events if one["kind"] in ("read", "role", "discarded"))
    return [(one["kind"], one["detail"], one["network_address"]) for one in planted]


def test_each_person_reads_their_own_part(world, trail):
    discard, role = ("discarded", "The 2026 draft.", ""), ("role", "Now a viewer.", "")
    queue = ("read", "the queue", "127.0.0.1")
    assert listed(world.officer) == [discard, role, ("read", "page LR033", "")]
    assert listed(world.preparer) == [discard]
    assert listed(world.viewer) == [role]
    assert listed(world.examiner) == [queue, ("read", "page LR033", "127.0.0.1")]
    assert listed(world.admin) == [role, queue, ("read", "", "127.0.0.1")]
    assert listed(world.outsider) == listed(world.analyst) == listed(world.other_examiner) == []


def test_a_search_finds_only_by_what_is_shown(world, trail):
    assert len(listed(world.officer, "?text=EXAMINER lr033")) == 1
    assert listed(world.admin, "?text=LR033") == listed(world.officer, "?text=127.0") == []
    assert "Now a viewer." in browser_of(world.admin).get("/audit/?kind=role").text
    assert "Now a viewer." not in browser_of(world.admin).get("/audit/?kind=read").text


def test_days_are_the_sites_and_a_collector_can_go_on_from_a_position(world):
    for moment in ("2026-02-01T23:30", "2026-02-02T00:30"):
        with on(moment):
            record(Kind.ROLE, moment, person=world.viewer)
    extend_chain()
    first, second = ("role", "2026-02-01T23:30", ""), ("role", "2026-02-02T00:30", "")
    assert listed(world.viewer, "?until=2026-02-01") == [first]
    assert listed(world.viewer, "?since=2026-02-02") == [second]
    assert listed(world.viewer, "?after=0") == [first, second]
    assert listed(world.viewer, "?after=1") == [second]


def test_an_export_keeps_text_as_text_and_is_itself_recorded(world):
    record(Kind.ROLE, f"={MARKUP}", person=world.viewer)
    extend_chain()
    viewer = browser_of(world.viewer)
    (row,) = csv.DictReader(io.StringIO(viewer.get("/audit/export.csv?kind=role").text))
    stored = AuditEvent.objects.get(kind=Kind.ROLE)
    assert (row["position"], row["detail"], row["digest"]) == ("1", f"'={MARKUP}", stored.digest)
    page = viewer.get("/audit/").text
    assert "the audit trail" in page
    assert "<img src=x" not in page


@pytest.mark.parametrize(
    ("query", "cause"),
    [("?since=soon", "Enter a valid date"), ("?text=%00", "Null characters"), ("", "Narrow the")],
)
def test_a_faulty_or_too_wide_export_is_refused(world, monkeypatch, query, cause):
    monkeypatch.setattr(audit, "MOST_EXPORTED", 0)
    record(Kind.ROLE, person=world.viewer)
    response = browser_of(world.viewer).get(f"/audit/export.csv{query}")
    assert (response.status_code, cause in response.text) == (400, True)
