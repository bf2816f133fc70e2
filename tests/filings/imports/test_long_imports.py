"""An import that takes long is neither taken for dead nor left to run for ever."""

import threading
from datetime import timedelta

import pytest
from celery.exceptions import SoftTimeLimitExceeded
from django.db import OperationalError, connection
from django.utils import timezone

from calculations import load
from filings.exchange.workbook import saved_sheets
from filings.models.imports import Import
from filings.services import imports
from filings.services.imports import background, work
from tests.filings.exports.workbooks import exported
from tests.site import needs_postgresql, until
from tests.world import SMALL_FILING

OUR_FILING = load({"edition": "life-2025", "company": "01234", "values": SMALL_FILING})


@pytest.fixture
def job(desk, monkeypatch):
    """Our own workbook, waiting for a worker."""
    monkeypatch.setattr(background, "QUICK_BYTES", 0)
    desk.send(exported(OUR_FILING), kind="filing", name="report.xlsx", background=True)
    return Import.objects.get(status="queued")


def stored(field):
    return Import.objects.values_list(field, flat=True).get()


def grow_old():
    long_ago = timezone.now() - timedelta(minutes=1)
    Import.objects.update(touched_at=long_ago)
    return long_ago


def raising(error):
    def interrupt(*arguments):
        raise error

    return interrupt


def assert_ran_out_of_time(desk, job):
    found = desk.api.get(f"{desk.url}imports/{job.pk}/").json()
    assert (found["status"], desk.values) == ("failed", SMALL_FILING)
    assert "took longer than this site allows" in found["faults"][0]["detail"]
    grow_old()
    assert imports.sweep() == []


def test_reading_our_own_workbook_reports_progress(job, monkeypatch):
    monkeypatch.setattr(work, "finish", lambda *arguments: None)
    imports.run(job.pk)
    assert 50 < stored("progress") < 100


def test_celerys_time_limit_is_not_taken_for_a_damaged_file(desk, job, monkeypatch):
    monkeypatch.setattr(saved_sheets, "_saved", raising(SoftTimeLimitExceeded))
    imports.run(job.pk)
    assert_ran_out_of_time(desk, job)


def test_nor_is_a_lost_database(job, monkeypatch):
    monkeypatch.setattr(saved_sheets, "_saved", raising(OperationalError))
    with pytest.raises(OperationalError):
        imports.run(job.pk)
    assert stored("status") == "running"


def test_the_limit_holds_without_a_forked_worker(desk, job, settings):
    settings.RBC_TASK_SECONDS = 1e-9
    imports.run(job.pk)
    assert_ran_out_of_time(desk, job)


@pytest.mark.django_db(transaction=True)
def test_a_silent_step_is_not_taken_for_death(job, monkeypatch):
    needs_postgresql()  # threads cannot share SQLite's test database
    monkeypatch.setattr("filings.services.imports.watch.BEAT_SECONDS", 0.05)
    read, requeued = work.read, []

    def read_in_silence(job, progress):
        long_ago = grow_old()
        until(lambda: stored("touched_at") > long_ago, 20)
        requeued.extend(imports.sweep())
        return read(job)

    monkeypatch.setattr(work, "read", read_in_silence)
    imports.run(job.pk)
    assert (requeued, stored("status"), stored("attempts")) == ([], "applied", 1)


@pytest.mark.django_db(transaction=True)
def test_the_sweep_does_not_wait_behind_a_long_write(job, monkeypatch):
    needs_postgresql()
    read, finish, swept = work.read, work.finish, []

    def sweep():
        swept.append(imports.sweep())
        connection.close()

    def finish_after_a_sweep(*arguments):
        threading.Thread(target=sweep).start()
        until(lambda: swept, 20)
        finish(*arguments)

    monkeypatch.setattr("filings.services.imports.watch.BEAT_SECONDS", 600)
    monkeypatch.setattr(work, "read", lambda job, progress: (read(job), grow_old())[0])
    monkeypatch.setattr(work, "finish", finish_after_a_sweep)
    imports.run(job.pk)
    assert (swept, stored("status")) == ([[]], "applied")
