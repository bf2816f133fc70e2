import re

from filings.models.audit import AuditEvent
from filings.services.creating import create_filing
from filings.services.discarding import discard_draft
from filings.services.factor_changes import record_factor_changes
from filings.services.review.attachments import attach
from tests.filings.access.table import ALLOWED
from tests.filings.access.test_every_route import Walk, quick_exports, routes  # noqa: F401
from tests.review import pdf, route
from tests.world import SMALL_FILING, api_of, browser_of

Kind = AuditEvent.Kind
# What a regulator can open that shows nothing of any report.
NO_REPORT = re.compile(r"/(accounts|audit|invitations|health|favicon|schema|docs|progress)\b")


def reads():
    return AuditEvent.objects.filter(kind__in=[Kind.READ, Kind.EXPORTED]).order_by("pk")


def history(world, filing):
    entries = api_of(world.viewer).get(route(filing, "history/")).json()["results"]
    return [one["detail"] for one in reversed(entries) if one["kind"] == "viewed"]


def test_every_route_that_answers_a_regulator_is_recorded(world):
    walk, answered = Walk(world, submitted=True), {}
    browser, api = walk.clients["examiner"]
    for name, keywords in routes():
        if "examiner" in ALLOWED[name].get("GET", ()):
            url, before = walk.url(name, keywords), reads().count()
            client = api if name.startswith("api:") else browser
            if not NO_REPORT.search(url) and client.get(url).status_code == 200:
                answered[name] = reads().count() > before
    assert {"queue_export", "api:filings", "statistics_workbook", "study"} <= answered.keys()
    assert [name for name, recorded in answered.items() if not recorded] == []
    assert not any(re.search(r"\d{3},?\d{3}", event.detail) for event in reads())


def test_a_page_fetched_as_its_state_enters_the_history(world):
    filing = world.submit(world.filing(SMALL_FILING))
    examiner = browser_of(world.examiner)
    for query in ("?page=LR033", "?page=lr033&from=1", ""):
        examiner.get(f"/filings/{filing.pk}/state/{query}")
    assert history(world, filing) == ["page LR033", "the summary"]
    assert [event.detail for event in reads()] == ["page LR033", "page LR033", "the summary"]


def test_a_list_that_comes_with_a_complaint_is_recorded(world):
    world.submit(world.filing(SMALL_FILING))
    response = browser_of(world.examiner).get("/queue/?year=x")
    assert (response.status_code, "Test Life" in response.text) == (400, True)
    assert [event.detail for event in reads()] == ["the queue"]


def test_last_years_figures_beside_this_years_are_a_reading_of_both(world):
    earlier = world.submit(world.filing(SMALL_FILING))
    later = world.submit(world.filing(SMALL_FILING, "life-2026"))
    examiner = browser_of(world.examiner)
    examiner.get(f"/filings/{later.pk}/pages/LR033/")
    assert history(world, earlier) == []
    examiner.get(f"/filings/{later.pk}/pages/LR033/?prior=1")
    assert history(world, earlier) == ["its figures beside a later year's"]
    assert [event.filing_id for event in reads()] == [later.pk, later.pk, earlier.pk]


def test_the_trail_holds_no_text_of_a_filing_or_a_search(world):
    filing = world.filing(SMALL_FILING)
    attachment = attach(filing, world.preparer, "other", pdf("capital of 5,000,000.pdf"))
    world.submit(filing)
    examiner = browser_of(world.examiner)
    examiner.get(f"/filings/{filing.pk}/attachments/{attachment.pk}/")
    examiner.get(f"/filings/{filing.pk}/search/?q=5000000")
    assert [(e.kind, e.actor, e.company, e.network_address, e.detail) for e in reads()] == [
        ("exported", "examiner", "01234", "127.0.0.1", "an attachment"),
        ("read", "examiner", "01234", "127.0.0.1", "the search"),
    ]


def test_a_companys_own_reading_and_a_refusal_are_not_reads(world):
    draft = world.filing(SMALL_FILING)
    browser_of(world.officer).get(f"/filings/{draft.pk}/")
    browser_of(world.examiner).get(f"/filings/{draft.pk}/")
    api_of(world.examiner).post(route(draft, "scenarios/"), {"unknown": 1})
    assert not reads().exists()


def test_a_discarded_draft_leaves_a_line(world):
    discard_draft(create_filing(world.officer, world.company, "life-2025"), world.officer)
    event = AuditEvent.objects.get(kind=Kind.DISCARDED)
    assert (event.actor, event.company, event.detail) == ("officer", "01234", "The 2025 draft.")


def test_each_change_to_the_factor_file_is_recorded_once_by_name(db, tmp_path, monkeypatch):
    def correct(values):
        file = tmp_path / f"{len(list(tmp_path.iterdir()))}.toml"
        file.write_text(f'[life-2025.bonds]\nsource = "A"\nevidence = "naic"\nvalues = {values}')
        monkeypatch.setenv("RBC_FACTOR_FILE", str(file))
        record_factor_changes()
        record_factor_changes()

    record_factor_changes()
    correct('{ "1.A" = 0.002, "1.B" = 0.003 }')
    correct("faulty")
    correct('{ "1.A" = 0.004 }')
    assert [event.detail for event in AuditEvent.objects.order_by("pk")] == [
        "Corrected: life-2025 bonds.1.A, life-2025 bonds.1.B.",
        "Corrected again: life-2025 bonds.1.A. No longer corrected: life-2025 bonds.1.B.",
    ]


def test_figures_that_answer_a_correction_enter_the_history(world):
    filing = world.submit(world.filing(SMALL_FILING))
    body = {"corrections": {"LR033:1:1": {"value": 1, "reason": "Why"}}}
    assert api_of(world.examiner).patch(route(filing, "adjustment/"), body).status_code == 200
    assert history(world, filing) == ["the review screen, over REST"]
