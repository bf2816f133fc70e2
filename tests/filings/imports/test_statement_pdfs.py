"""A PDF's way through the site, from the drop to the checklist. The reader has its own tests."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from filings.exchange import limits
from filings.models import Company, Filing
from filings.models.imports import Import, KeptReading
from filings.services import imports
from filings.services.imports import work
from tests.filings.imports.test_views import press
from tests.read_statements import PDF, statement_plan
from tests.review import on
from tests.world import SMALL_FILING, api_of, browser_of, settle

CAPITAL = "LR033:1:1"


@pytest.fixture
def readings(monkeypatch, world):
    """Each upload that the reader was given. It takes the PDF to be the 2025 statement."""
    uploads = []

    def read(upload, rulebook):
        uploads.append(upload)
        is_estimate = upload.year == 2026
        if is_estimate and not upload.as_estimate:
            raise limits.refusal("This is last year's statement.", "last_year")
        values = {
            CAPITAL: 6_000_000,
            rulebook.address_of("CONTROL.statement_year.statement"): 2025,
            rulebook.address_of("CONTROL.filed_tac.statement"): 6_000_000,
            rulebook.address_of("CONTROL.filed_acl.statement"): 400_000,
        }
        return lambda current: statement_plan(values, is_estimate=is_estimate)

    monkeypatch.setattr(work, "read_statement", read)
    return uploads


def after_the_worker(browser, query=""):
    job = Import.objects.latest("pk")
    assert job.status == "queued"
    imports.run(job.pk)
    settle()
    return browser.get(job.get_absolute_url() + query, follow=True).text


def previewed(desk):
    assert "<progress" in desk.drop(PDF, "statement", "blue book.pdf").text
    return after_the_worker(desk.browser)


def test_a_pdf_is_read_once_in_the_background_and_lands_on_the_checklist(desk, readings):
    page = previewed(desk)
    (upload,) = readings
    assert (upload.company, upload.year) == (("01234", "Test Life"), 2025)
    for words in (
        "The 2025 annual statement of Test Life, NAIC 01234",
        "pages 3 to 4, 7",
        "<b>Schedule T</b>, page 9: it does not foot.",
        "$400,000",
        "1,500.000%",
        "Page 3 Column 1 Line 38",
    ):
        assert words in page
    page = press(desk, "apply")
    assert "<h1>What is left</h1>" in page and "Applied blue book.pdf: 4 cells changed." in page
    assert "$400,000" in page and "Agrees" in page
    assert "1 schedule of the PDF" in page and "as an estimate" not in page
    assert (len(readings), desk.values[CAPITAL]) == (1, 6_000_000)
    assert not KeptReading.objects.exists() and not bytes(Import.objects.get().content)


def test_a_pdf_is_read_again_once_the_filing_has_moved(desk, readings):
    previewed(desk)
    desk.type({"LR002:24:1": 7})
    assert "<progress" in press(desk, "apply")
    assert "<h1>What is left</h1>" in after_the_worker(desk.browser, "?applying")
    assert (len(readings), desk.values[CAPITAL]) == (2, 6_000_000)


def test_a_preview_that_is_out_of_date_is_renewed_and_not_applied(desk, readings):
    previewed(desk)
    desk.type({CAPITAL: 7})
    press(desk, "apply")
    assert "changed after the preview" in after_the_worker(desk.browser, "?applying")
    assert desk.values[CAPITAL] == 7


def test_the_sweep_takes_an_unapplied_reading(desk, readings):
    previewed(desk)
    Import.objects.update(touched_at=timezone.now() - timedelta(days=8))
    imports.sweep()
    assert not KeptReading.objects.exists()


def test_rest_says_what_was_read_and_takes_an_estimate(desk, world, readings):
    desk.url = f"/api/v1/filings/{world.filing(edition='life-2026').pk}/"
    assert desk.send(PDF, "statement").json()["errors"][0]["code"] == "last_year"
    reply = desk.send(PDF, "statement", estimate=True).json()
    assert reply["statement"]["is_estimate"] is True
    assert reply["statement"]["unread"] == [
        {"schedule": "Schedule T", "pages": [9], "cause": "it does not foot"}
    ]
    assert reply["filed"]["authorized_control_level"]["statement"] == 400_000
    assert {change["figures"][0]["page"] for change in reply["changes"]} == {3}
    assert desk.send("a,b", estimate=True).json()["errors"][0]["attr"] == "estimate"


def test_last_years_statement_is_offered_as_an_estimate(desk, world, readings):
    desk.filing = world.filing(edition="life-2026")
    assert "Use it as an estimate" in previewed(desk)
    press(desk, "answer")
    assert ">Estimate</span>" in after_the_worker(desk.browser)
    assert "cannot be read again" in press(desk, "answer")
    press(desk, "apply")
    settle()
    assert "as an estimate" in desk.browser.get(f"/filings/{desk.filing.pk}/checklist/").text


@pytest.mark.parametrize("kind", ["holdings", "rows", "filing"])
def test_a_pdf_dropped_elsewhere_is_sent_to_its_place(desk, readings, kind):
    page = desk.drop(PDF, kind, "blue book.pdf", page="LR007-W").text
    assert "the only PDF that can be imported" in page
    press(desk, "answer")
    assert "The 2025 annual statement" in after_the_worker(desk.browser)
    assert desk.values == SMALL_FILING


def test_a_statement_starts_a_companys_first_filing(world, readings):
    browser = browser_of(world.preparer)

    def drop(content, company="01234"):
        file = SimpleUploadedFile("blue book.pdf", content)
        body = {"file": file, "kind": "statement", "edition": "life-2025"}
        return browser.post(f"/filings/new/{company}/", body, follow=True)

    for day, year in (("2026-12-31", 2025), ("2027-01-02", 2026)):
        with on(day):
            assert f'value="life-{year}" selected' in browser_of(world.preparer).get("/").text
    assert "Drop in your" not in browser_of(world.viewer).get("/").text
    assert "The file is empty." in drop(b"").text
    assert drop(PDF, "56789").status_code == 404
    assert not Filing.objects.exists()

    drop(PDF)
    assert "The 2025 annual statement" in after_the_worker(browser)
    assert "already has a filing" in drop(PDF).text
    screens = ("/", Filing.objects.get().get_absolute_url())
    assert all("Drop in your annual statement" in browser.get(url).text for url in screens)


def test_the_checklist_follows_the_entries_and_ends_with_the_draft(desk, world):
    def addresses():
        return [item["address"] for item in desk.api.get(f"{desk.url}checklist/").json()["items"]]

    assert "LR002:24:1" not in addresses()
    desk.type({"LR002:24:1": None})
    assert "LR002:24:1" in addresses()
    settle()
    page = desk.browser.get(f"/filings/{desk.filing.pk}/checklist/").text
    assert f'<h3><a href="/filings/{desk.filing.pk}/pages/LR002/#LR002:24:1">' in page
    desk.type(SMALL_FILING)
    world.submit(desk.filing)
    assert api_of(world.examiner).get(f"{desk.url}checklist/").status_code == 409


def test_no_statement_is_invented_for_a_real_company(desk):
    assert "Download an invented one" not in desk.browser.get("/").text
    assert desk.browser.get("/demo/01234/statement.pdf").status_code == 404


def test_a_demo_companys_empty_draft_offers_an_invented_statement_of_its_year(world):
    Company.objects.update(invented=True)
    draft, browser = world.filing().get_absolute_url(), browser_of(world.preparer)
    for url in ("/", draft, f"{draft}imports/", f"{draft}checklist/"):
        assert "/demo/01234/statement.pdf?edition=life-2025" in browser.get(url).text
