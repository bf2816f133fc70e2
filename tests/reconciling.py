"""Small reports as other software might give them, and the worker's part in reconciling one."""

from django.core.files.uploadedfile import SimpleUploadedFile

from filings.models.reconciliations import ReconciledReport
from filings.services.reconciling import requests
from filings.services.reconciling.background import JOBS

BONDS_ONLY = b"page,line,column,value\nLR002,2.1,1,7654321\n"


def worked(report):
    """Do the worker's job, and give the report as it then stands."""
    JOBS.run(report.pk)
    return ReconciledReport.objects.get(pk=report.pk)


def uploaded(user, owner, content, year=None):
    file = SimpleUploadedFile("vendor.csv", content)
    return requests.start(user, owner, file, year=str(year or ""))


def reconciled(user, owner, content, year=2025):
    return worked(uploaded(user, owner, content, year))
