"""A company that moves from Iowa to Ohio."""

import pytest

from filings.models import Filing, Route
from filings.models.review import ActionEvent, Letter
from filings.services.entries import write_entries
from filings.services.review.decisions import decide
from filings.services.review.questions import add_note
from filings.services.review.versions import amend, share
from tests.filings.review.test_notices import REASONS, adjust_to_140, correct, post
from tests.filings.review.test_queue import queued
from tests.review import CAPITAL, at_ratio, route
from tests.world import api_of, browser_of

SECRETS = ("Iowa alone", "1234567", "1,234,567", "123.457")


def move(world):
    world.company.state = world.ohio
    world.company.save()


@pytest.fixture
def filing(world):
    filing = at_ratio(world, 400)
    correct(world, filing, {CAPITAL: {"value": 1_234_567, "reason": "For Iowa alone"}})
    add_note(filing, world.examiner, "Noted for Iowa alone", CAPITAL)
    return filing


def test_the_new_state_reads_the_report_and_none_of_the_old_ones_papers(world, filing):
    move(world)
    browser, api = browser_of(world.other_examiner), api_of(world.other_examiner)
    pages = ["", "review/", "notices/", "history/", "questions/", f"cells/{CAPITAL}/"]
    replies = [
        *(browser.get(f"/filings/{filing.pk}/{path}") for path in pages),
        *map(browser.get, ("/queue/", "/queue/export.csv", "/queue/clocks/")),
        *(api.get(route(filing, path)) for path in ("", "notes/", "notices/", "history/")),
        api.get("/api/v1/queue/"),
    ]
    papers = [
        browser.get(f"/filings/{filing.pk}/adjustment/"),
        api.get(route(filing, "adjustment/")),
        api.patch(route(filing, "adjustment/"), {"corrections": {}}),
        api.post(route(filing, "adjustment/send/"), REASONS),
    ]
    assert [told for told in SECRETS for one in replies + papers if told in one.text] == []
    assert {one.status_code for one in replies} == {200}
    assert {one.status_code for one in papers} == {403}


def test_the_old_state_keeps_the_report_and_finishes_its_review(world, filing):
    move(world)
    api = api_of(world.examiner)
    assert api.get(route(filing)).status_code == 200
    assert all("Iowa alone" in api.get(route(filing, at)).text for at in ("adjustment/", "notes/"))
    assert queued(world.examiner) == queued(world.other_examiner) == [filing.pk]
    (listed,) = api.get("/api/v1/filings/?state=IA").json()["results"]
    assert listed["state"] == "IA"

    begin = {"status": "under_review"}
    assert post(world.other_examiner, filing, "decide/", begin).status_code == 403
    assert post(world.examiner, filing, "decide/", begin).status_code == 200
    notice = post(world.examiner, filing, "adjustment/send/").json()["notice"]
    Letter.objects.all().delete()
    assert post(world.officer, filing, f"notices/{notice}/challenge/").json()["state"] == "IA"
    assert [letter.recipient for letter in Letter.objects.all()] == [world.examiner]
    history = api.get(route(filing, "history/")).json()["results"]
    states = {one["kind"]: one["state"] for one in history}
    assert (states["under_review"], states["notice_sent"], states["challenged"]) == (
        "IA",
        "IA",
        None,
    )


def test_an_amendment_goes_to_the_new_state_and_the_old_one_never_learns_of_it(world):
    first = at_ratio(world, 400)
    notice = adjust_to_140(world, first)
    post(world.officer, first, f"notices/{notice}/acknowledge/", None)
    decide(first, world.examiner, "under_review")
    decide(first, world.examiner, "returned", "Amend it.")
    move(world)
    second = amend(first, world.preparer, "As asked")
    write_entries(second, world.preparer, Route.REST, {CAPITAL: 1_400_000})
    world.submit(second)

    assert (second.domicile, second.assignee) == (world.ohio, None)
    assert (queued(world.examiner), queued(world.other_examiner)) == ([first.pk], [second.pk])
    for path in (route(second), route(first, "versions/2/")):
        assert api_of(world.examiner).get(path).status_code == 404
    assert "Version 2" not in browser_of(world.examiner).get(f"/filings/{first.pk}/review/").text
    # Each state has an event of its own to act on.
    assert [one.filing for one in ActionEvent.objects.order_by("pk")] == [first, second]
    shown = browser_of(world.other_examiner).get(f"/filings/{second.pk}/notices/").text
    assert (shown.count("Close this event"), "Withdraw this notice" in shown) == (1, False)

    share(second, world.officer, "IA")
    assert queued(world.examiner) == [second.pk]


def test_sharing_with_a_state_that_became_the_domicile_can_be_stopped(world, filing):
    share(filing, world.officer, "OH")
    move(world)
    share(Filing.objects.get(), world.officer, "OH", shared=False)
    assert not filing.shared_with.exists()
