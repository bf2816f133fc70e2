"""Has the background worker make workbooks and PDFs, so that they never slow a filer's saves."""

import time
from datetime import timedelta

from django.conf import settings
from django.utils import timezone

from calculations import runner
from filings.exchange.exports import FORMATS, REPORT_WRITERS
from filings.models import Filing
from filings.models.exports import Download
from filings.selectors.exports import Export, export

LONGEST_WORK = timedelta(seconds=60)
_POLL_SECONDS = 0.05


def download(filing: Filing, format: str) -> Export:
    """Waits for the file. If no worker takes it up, or one dies at it, it is made here."""
    if format not in REPORT_WRITERS:
        return export(filing, format)
    job = Download.objects.create(filing=filing, format=format)
    runner.ring("filings.tasks.exports.make", job.pk)
    try:
        made = _collect(job)
    finally:
        job.delete()
    return made or export(filing, format)


def _collect(job: Download) -> Export | None:
    patience = timedelta(seconds=settings.RBC_EXPORT_PATIENCE_SECONDS)
    while latest := Download.objects.filter(pk=job.pk).first():
        if latest.name:
            return Export(latest.name, FORMATS[latest.format], bytes(latest.content))
        if timezone.now() - job.requested_at >= (LONGEST_WORK if latest.begun else patience):
            break
        time.sleep(_POLL_SECONDS)
    return None


def make(download_id: int) -> None:
    """Safe to deliver twice, or after the request has gone."""
    job = Download.objects.filter(pk=download_id)
    claimed = job.filter(begun=False).update(begun=True)
    if not claimed or not (wanted := job.select_related("filing__company").first()):
        return
    try:
        made = export(wanted.filing, wanted.format)
    except Exception:
        job.delete()  # so that the request stops waiting
        raise
    job.update(name=made.name, content=made.content)


def sweep() -> None:
    """Remove the files whose request died before it collected them."""
    abandoned = Download.objects.filter(requested_at__lte=timezone.now() - 2 * LONGEST_WORK)
    if abandoned.exists():
        abandoned.delete()
