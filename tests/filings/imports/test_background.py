from datetime import timedelta

import pytest
from django.db.models import F

from filings.models import Membership
from filings.models.imports import Import
from filings.services import imports
from filings.services.imports import background, work
from tests.files import HOLDINGS
from tests.world import SMALL_FILING


@pytest.fixture
def job(desk, monkeypatch):
    """An import that waits for a worker."""
    monkeypatch.setattr(background, "QUICK_BYTES", 0)
    reply = desk.send(HOLDINGS, background=True)
    assert (reply.status_code, reply.json()["status"]) == (202, "queued")
    assert reply["Location"] == reply.json()["url"]
    return Import.objects.get()


def let_pass(**time):
    Import.objects.update(touched_at=F("touched_at") - timedelta(**time))


def status_of(desk, job):
    return desk.api.get(f"{desk.url}imports/{job.pk}/").json()


def die_while_reading(job, monkeypatch):
    def killed(*arguments):
        raise SystemExit

    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(work, "read", killed)
        imports.run(job.pk)


def test_a_task_delivered_twice_applies_once(desk, job):
    imports.run(job.pk)
    desk.type({"LR002:24:1": 9})
    imports.run(job.pk)
    found = status_of(desk, job)
    assert (found["status"], found["progress"], found["revision"]) == ("applied", 100, 2)
    assert desk.values["LR002:24:1"] == 9
    assert bytes(Import.objects.get().content) == b""


def test_progress_is_stored_while_reading(desk, monkeypatch):
    monkeypatch.setattr(background, "QUICK_BYTES", 10**6)
    monkeypatch.setattr(work, "finish", lambda *arguments: None)
    content = "cusip,designation,bacv\n" + "037833100,2.A,1\n" * 7999
    assert desk.send(content, background=True).json()["progress"] == 100 * 5000 // 8000


def test_a_lost_task_is_rung_again(job):
    assert imports.sweep() == []
    let_pass(seconds=6)
    assert imports.sweep() == [job.pk]


def test_a_worker_that_dies_is_made_up_for(desk, job, monkeypatch):
    die_while_reading(job, monkeypatch)
    assert imports.sweep() == []
    let_pass(seconds=31)
    assert imports.sweep() == [job.pk]
    imports.run(job.pk)
    assert status_of(desk, job)["status"] == "applied"


def test_a_file_that_keeps_killing_workers_fails(desk, job, monkeypatch):
    for _ in range(3):
        die_while_reading(job, monkeypatch)
        let_pass(seconds=31)
        imports.sweep()
    assert (status_of(desk, job)["status"], desk.values) == ("failed", SMALL_FILING)


def test_with_no_worker_at_all_the_wait_still_ends(desk, job):
    let_pass(minutes=16)
    assert "Try it again" in status_of(desk, job)["faults"][0]["detail"]
    imports.run(job.pk)
    assert desk.values == SMALL_FILING


def test_a_crash_after_the_write_takes_it_back(desk, job, monkeypatch):
    monkeypatch.setattr(work, "_keep_holdings", lambda *arguments: 1 / 0)
    imports.run(job.pk)
    assert (status_of(desk, job)["status"], desk.values) == ("failed", SMALL_FILING)


def test_someone_who_has_lost_the_role_imports_nothing(desk, world, job):
    Membership.objects.filter(user=world.preparer).update(role="viewer")
    imports.run(job.pk)
    assert (status_of(desk, job)["status"], desk.values) == ("refused", SMALL_FILING)


def test_only_unapplied_files_are_dropped_after_a_week(desk):
    applied = desk.send(HOLDINGS).json()["id"]
    desk.send(HOLDINGS, dry_run=True)
    let_pass(days=8)
    imports.sweep()
    assert Import.objects.get().pk == applied
