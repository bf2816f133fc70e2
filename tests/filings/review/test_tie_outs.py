import hashlib
import re
from dataclasses import replace
from datetime import timedelta
from functools import cache

import pytest
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from calculations.engine.cells import Place
from filings.models import Membership, Role
from filings.models.review import StatementTieOut
from filings.selectors.documents import snapshot
from filings.services.review import tie_outs, versions
from tests.papers import text_of
from tests.review import PDF
from tests.statements import FIGURES, drawn, read_here
from tests.world import SMALL_FILING, api_of, browser_of

SURPLUS = f"{FIGURES[Place('Page 3', '38', '1')]:,}"
JOBS = StatementTieOut.objects


@cache
def statement():
    return read_here(drawn("Page 3", company="Test Life", code="01234"))


@pytest.fixture
def url(world, monkeypatch):
    """Of a signed filing's tie-out. The browser's test has the PDF read in its own process."""
    monkeypatch.setattr(tie_outs, "read_pdf", lambda pdf, progress: statement())
    world.signed = world.submit(world.filing(SMALL_FILING))
    versions.share(world.signed, world.officer, "OH")
    return f"/filings/{world.signed.pk}/review/tie-out/"


def drop(client, url, content=PDF):
    file = SimpleUploadedFile("<i>blue book.pdf", content)
    return client.post(url, {"file": file}, follow=True, HTTP_REFERER=f"http://testserver{url}")


def tied(user, url):
    client = browser_of(user)
    drop(client, url)
    tie_outs.JOBS.run(JOBS.latest("pk").pk)
    return client


def test_an_examiner_waits_reads_prints_and_deletes(world, url):
    examiner, before = browser_of(world.examiner), snapshot(world.signed)
    assert url in examiner.get(f"/filings/{world.signed.pk}/review/").text
    assert "Reading the statement" in drop(examiner, url).text
    assert examiner.get(f"{url}progress/").json() == {"pending": True, "progress": 0}
    for _ in range(2):  # a task may be delivered twice
        tie_outs.JOBS.run(JOBS.get().pk)
    assert (bytes(JOBS.get().content), JOBS.get().attempts) == (b"", 1)

    colleague = browser_of(world.regulator("colleague", world.iowa))
    page = colleague.get(url).text
    assert SURPLUS in page and "&lt;i&gt;blue book.pdf" in page
    assert "AVR Default Component is not in the PDF" in colleague.get(f"{url}?show=unread").text
    paper = text_of(colleague.get(f"{url}paper.pdf").content)
    for words in (f"5,000,000 {SURPLUS}", "For Iowa, by examiner", hashlib.sha256(PDF).hexdigest()):
        assert words in paper
    assert "has a tie-out of this filing already" in drop(colleague, url).text
    colleague.post(f"{url}delete/")
    assert not JOBS.exists() and snapshot(world.signed) == before


def test_nobody_outside_the_state_reads_or_deletes_it(world, url):
    tied(world.examiner, url)
    insider = world.regulator("insider", world.iowa)
    Membership.objects.create(user=insider, company=world.company, role=Role.VIEWER)
    refused = dict.fromkeys((world.viewer, world.preparer, world.officer, world.analyst), 403)
    refused |= {insider: 403, world.admin: 404, world.outsider: 404}
    for user, status in refused.items():
        client = browser_of(user)
        replies = [client.get(url + end) for end in ("", "progress/", "paper.pdf")]
        replies += [client.post(url), client.post(f"{url}delete/")]
        assert {reply.status_code for reply in replies} == {status}, user

    ohio = browser_of(world.other_examiner)
    assert "Drop in the annual statement" in ohio.get(f"{url}paper.pdf", follow=True).text
    assert "Tie to the annual statement" in ohio.get(f"/filings/{world.signed.pk}/review/").text
    tied(world.other_examiner, url).post(f"{url}delete/")
    assert JOBS.get().state == world.iowa


def test_others_learn_only_that_the_review_screen_was_viewed(world, url):
    filing, mail.outbox = f"filings/{world.signed.pk}/", []
    officer = api_of(world.officer)
    browser_of(world.examiner).get(f"/{filing}review/")
    history = officer.get(f"/api/v1/{filing}history/").json()
    earlier = len(officer.get("/api/v1/audit/").json()["results"])

    examiner = tied(world.examiner, url)
    for end in ("", "progress/", "paper.pdf"):
        assert examiner.get(url + end).status_code == 200
    assert officer.get(f"/api/v1/{filing}history/").json() == history
    added = officer.get("/api/v1/audit/").json()["results"][:-earlier]
    assert {(event["kind"], event["detail"]) for event in added} == {("read", "the review screen")}
    assert mail.outbox == []
    for user in (world.officer, world.analyst, world.admin):
        client = browser_of(user)
        for path in ("audit/export.csv", f"{filing}review/", f"{filing}receipt/record.json"):
            assert not re.search(f"(?i)tie.out|blue book|{SURPLUS}", client.get(f"/{path}").text)


def test_a_refusal_says_why_keeps_no_file_and_gives_way_to_the_next(world, url, monkeypatch):
    examiner = browser_of(world.examiner)
    assert "This is not a PDF" in drop(examiner, url, b"page,line").text
    assert "The file is empty" in drop(examiner, url, b"").text
    assert not JOBS.exists()
    monkeypatch.setattr(tie_outs, "read_pdf", lambda *given: replace(statement(), year=2024))
    assert (
        "statement for 2024, but the filing is for 2025" in tied(world.examiner, url).get(url).text
    )
    assert bytes(JOBS.get().content) == b""
    assert "Reading the statement" in drop(examiner, url).text


def test_a_report_that_cites_no_life_statement_is_not_offered(world):
    signed = world.submit(world.filing({"XR025:H2:1": 100, "XR025:TAC:1": 900}, "health-2018"))
    examiner, review = browser_of(world.examiner), f"/filings/{signed.pk}/review/"
    assert "tie-out" not in examiner.get(review).text
    assert "cannot be tied to an annual statement" in drop(examiner, f"{review}tie-out/").text


def test_a_lost_reading_is_swept_and_in_the_end_given_up(world, url):
    examiner = browser_of(world.examiner)
    drop(examiner, url)
    assert tie_outs.JOBS.sweep() == []
    lately = timezone.now() - timedelta(minutes=1)
    JOBS.update(status="running", attempts=1, touched_at=lately)
    assert tie_outs.JOBS.sweep() == [JOBS.get().pk]
    JOBS.update(status="running", attempts=3)
    assert tie_outs.JOBS.sweep() == []
    assert (JOBS.get().status, bytes(JOBS.get().content)) == ("failed", b"")

    drop(examiner, url)
    JOBS.update(touched_at=lately - timedelta(hours=1))
    assert "could not be finished" in examiner.get(url).text
