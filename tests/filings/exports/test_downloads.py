from datetime import timedelta

import pytest
from django.utils import timezone

from calculations import runner
from filings.models.exports import Download
from filings.services import downloads


@pytest.fixture
def filing(world):
    return world.filing(edition="pc-2018")


def test_the_worker_makes_the_file_once_and_the_request_collects_it(filing, monkeypatch):
    def deliver_twice(task, download_id):
        downloads.make(download_id)
        monkeypatch.setattr(downloads, "export", None)  # nobody may make it again
        downloads.make(download_id)

    monkeypatch.setattr(runner, "ring", deliver_twice)
    assert downloads.download(filing, "pdf").content.startswith(b"%PDF")
    assert not Download.objects.exists()


def test_with_no_worker_the_request_makes_the_file_itself(filing):
    assert downloads.download(filing, "xlsx").content.startswith(b"PK")
    assert not Download.objects.exists()


def test_the_sweep_removes_only_an_abandoned_file(filing):
    abandoned, fresh = (Download.objects.create(filing=filing, format="pdf") for _ in range(2))
    Download.objects.filter(pk=abandoned.pk).update(
        requested_at=timezone.now() - timedelta(hours=1)
    )
    downloads.sweep()
    assert list(Download.objects.all()) == [fresh]
