import threading
from datetime import timedelta

import pytest
from django.utils import timezone

from calculations import runner
from calculations.models import Calculation
from filings.models import Route
from filings.services.entries import write_entries
from filings.views import saving
from tests.world import SMALL_FILING, browser_of, settle

CAPITAL = "LR033:1:1"


@pytest.fixture
def filing(world):
    return world.filing(SMALL_FILING)


@pytest.fixture
def quick_worker(monkeypatch):
    wait = runner.wait_until_settled
    monkeypatch.setattr(runner, "wait_until_settled", lambda *given: settle() or wait(*given))


def save(world, filing, query):
    body = {"values": {CAPITAL: "6,000,000"}, "seen": {CAPITAL: filing.revision}}
    url = f"/filings/{filing.pk}/save/{query}"
    return browser_of(world.preparer).post(url, body, content_type="application/json").json()


@pytest.mark.parametrize(("behind", "pause"), [(0, 0.5), (1, 1), (60, 3)])
def test_a_form_is_told_to_pause_when_too_many_already_wait(
    world, filing, monkeypatch, behind, pause
):
    monkeypatch.setattr(saving, "_waiting_room", threading.BoundedSemaphore(0))
    browser, now = browser_of(world.preparer), timezone.now()
    write_entries(filing, world.preparer, Route.REST, {CAPITAL: 6_000_000})
    monkeypatch.setattr(timezone, "now", lambda: now)
    Calculation.objects.update(owed_since=now - timedelta(seconds=behind))
    url = f"/filings/{filing.pk}/state/?wait=1"
    assert browser.get(url).json() == {"status": "pending", "pause": pause}
    settle()
    assert browser.get(url).json()["status"] == "current"


def test_a_save_brings_the_totals_that_a_second_request_would(world, filing, quick_worker):
    reply = save(world, filing, "?wait=1&page=LR033")
    asked = browser_of(world.preparer).get(f"/filings/{filing.pk}/state/?page=LR033").json()
    assert reply == {"revision": 2, "state": asked}
    assert (asked["status"], asked["revision"]) == ("current", 2)
    assert "6,000,000" in asked["strip"]


@pytest.mark.parametrize("query", ["", "?page=LR033", "?wait=1&page=LR999"])
def test_a_save_stands_without_them(world, filing, quick_worker, query):
    assert save(world, filing, query) == {"revision": 2}


def test_a_save_brings_no_totals_that_are_behind_it(world, filing, monkeypatch):
    monkeypatch.setattr(saving, "WAIT_IN_SAVE_SECONDS", 0)
    assert save(world, filing, "?wait=1&page=LR033") == {"revision": 2}


def test_a_save_says_how_long_to_pause_when_too_many_already_wait(world, filing, monkeypatch):
    monkeypatch.setattr(saving, "_waiting_room", threading.BoundedSemaphore(0))
    assert save(world, filing, "?wait=1&page=LR033") == {"revision": 2, "pause": 0.5}


def test_a_request_that_has_queued_long_waits_no_more(world, filing):
    write_entries(filing, world.preparer, Route.REST, {CAPITAL: 6_000_000})
    browser, url = browser_of(world.preparer), f"/filings/{filing.pk}/state/?wait=1"
    assert set(browser.get(url, **{saving.QUEUED: 2}).json()) == {"status", "pause"}
    settle()
    assert browser.get(url, **{saving.QUEUED: 2}).json()["status"] == "current"
