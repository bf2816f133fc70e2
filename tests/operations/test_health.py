from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from calculations import tasks as calculation_tasks
from calculations.models import Calculation
from filings.models.accounts import OwedPasswordLink
from filings.models.exports import Download
from filings.models.imports import Import
from filings.models.review import Letter
from filings.models.studies import Study
from filings.services.outbox import deliver
from filings.tasks import imports as import_tasks
from tests.world import SMALL_FILING


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Stands still, at the moment that the web process started."""
    clock = SimpleNamespace(now=timezone.now())
    monkeypatch.setattr("rbcsite.health._started_at", clock.now, raising=False)
    monkeypatch.setattr(timezone, "now", lambda: clock.now)
    return clock


def test_anyone_may_ask_and_learns_nothing_about_a_company(world, client):
    world.filing(SMALL_FILING)
    reply = client.get("/health/")
    assert reply.json() == {
        "status": "ok",
        "database": "ok",
        "broker": "ok",
        "factors": "ok",
        "oldest_owed_seconds": None,
        "waiting_seconds": dict.fromkeys(("mail", "imports", "studies", "exports", "audit")),
        "last_sweep_seconds": {"totals": None, "background": None},
        "late": [],
    }
    assert "no-store" in reply.headers["Cache-Control"]


@pytest.mark.parametrize(("age", "status"), [(60, "ok"), (61, "degraded")])
def test_it_reports_the_oldest_calculation_owed(world, client, monkeypatch, age, status):
    now = timezone.now()
    filings = [world.filing(), world.filing(company=world.other_company)]
    for filing, seconds in zip(filings, (5, age), strict=True):
        owed = Calculation.objects.filter(pk=filing.calculation_id)
        owed.update(owed_since=now - timedelta(seconds=seconds))
    monkeypatch.setattr(timezone, "now", lambda: now)
    reply = client.get("/health/")
    assert reply.status_code == 200
    assert (reply.json()["status"], reply.json()["oldest_owed_seconds"]) == (status, age)


def owe_mail(world, filing, since):
    Letter.objects.create(recipient=world.officer, filing=filing, news="News", path="/")
    Letter.objects.update(owed_since=since)


def owe_a_link(world, filing, since):
    OwedPasswordLink.objects.create(user=world.officer, due_at=since, owed_since=since)


def owe_an_import(world, filing, since):
    Import.objects.create(filing=filing, user=world.preparer, touched_at=since)


def owe_a_study(world, filing, since):
    Study.objects.create(year=2025, created_by=world.analyst)
    Study.objects.update(created_at=since)


def owe_an_export(world, filing, since):
    Download.objects.create(filing=filing)
    Download.objects.update(requested_at=since)


@pytest.mark.parametrize(
    ("owe", "kind", "patience"),
    [
        (owe_mail, "mail", 900),
        (owe_a_link, "mail", 900),
        (owe_an_import, "imports", 300),
        (owe_a_study, "studies", 900),
        (owe_an_export, "exports", 300),
    ],
)
def test_it_knows_when_background_work_has_stopped(world, client, clock, owe, kind, patience):
    owe(world, world.filing(), clock.now - timedelta(seconds=patience))
    assert client.get("/health/").json()["status"] == "ok"
    clock.now += timedelta(seconds=1)
    reply = client.get("/health/")
    report = reply.json()
    assert (reply.status_code, report["status"], report["late"]) == (200, "degraded", [kind])
    assert report["waiting_seconds"][kind] == patience + 1


def test_one_bad_mailbox_is_not_a_stopped_site(world, client, clock):
    owe_mail(world, world.filing(), clock.now - timedelta(days=1))
    Letter.objects.update(last_reply="452 4.2.2 Mailbox full")
    assert client.get("/health/").json()["late"] == ["mail"]
    assert deliver("other@example.com", "Subject", "Body")
    assert client.get("/health/").json()["late"] == []
    Letter.objects.update(failed_at=clock.now, last_reply="")
    assert client.get("/health/").json()["late"] == []


def test_it_knows_when_a_queues_sweep_has_stopped(db, client, clock):
    clock.now += timedelta(minutes=3)
    report = client.get("/health/").json()
    assert report["status"] == "degraded"
    assert report["late"] == ["totals_sweep", "background_sweep"]
    calculation_tasks.sweep.apply()
    clock.now += timedelta(seconds=7)
    report = client.get("/health/").json()
    assert report["last_sweep_seconds"] == {"totals": 7, "background": None}
    assert report["late"] == ["background_sweep"]
    import_tasks.sweep.apply()
    assert client.get("/health/").json()["status"] == "ok"


def test_a_start_after_a_long_stop_is_no_fault(db, client, clock):
    clock.now -= timedelta(days=2)
    calculation_tasks.sweep.apply()
    clock.now += timedelta(days=2, seconds=60)
    assert client.get("/health/").json()["status"] == "ok"
