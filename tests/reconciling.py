"""Small reports as other software might give them, and the worker's part in reconciling one."""

from functools import cache

from django.core.files.uploadedfile import SimpleUploadedFile

import calculations
from filings.models.reconciliations import ReconciledReport
from filings.services.reconciling import requests
from filings.services.reconciling.background import JOBS
from tests.reports import as_csv, report_rows

BONDS_ONLY = b"page,line,column,value\nLR002,2.1,1,7654321\n"
ENTRIES = {
    "LR002:2.1:1": 100_000_000,
    "LR002:24:1": 100,
    "LR016:7:1": 100_000_000,
    "LR033:1:1": 5_000_000,
    "LR035:4:1": 4_400_000,
    "LR035:5:1": 300_000,
    "LR001:7:1": "Example City",
}
# 100,000,000 x 0.0080, where our factor of 0.0078 gives 780,000.
CAUSE, THEIR_CHARGE = "LR016:7:4", 800_000
ACL, CAPITAL = "LR031:75:1", "LR033:1:1"
STRAY = {"page": "LR038", "line": "12", "column": "1", "value": "5000", "caption": "Surplus notes"}


@cache
def _vendor_rows(charge):
    overrides = {CAUSE: {"value": charge, "reason": "Their factor"}}
    document = {"edition": "life-2025", "values": ENTRIES, "overrides": overrides}
    rows = report_rows(calculations.load(document).calculate())
    return [row for row in rows if row["value"] != "0" and "." not in row["value"]]


def vendor_report(*more, charge=THEIR_CHARGE, without=()):
    """Its amounts other than zero, as CSV."""
    return as_csv([*(row for row in _vendor_rows(charge) if row["page"] not in without), *more])


def stated(address, charge=THEIR_CHARGE):
    """A figure as the report's file has it."""
    by_address = {"{page}:{line}:{column}".format(**row): row for row in _vendor_rows(charge)}
    return int(by_address[address]["value"])


def about(what, value):
    return {"page": "FILING", "line": what, "column": "", "value": value, "caption": ""}


def worked(report):
    """Do the worker's job, and give the report as it then stands."""
    JOBS.run(report.pk)
    return ReconciledReport.objects.get(pk=report.pk)


def uploaded(user, owner, content, year=None):
    file = SimpleUploadedFile("vendor.csv", content)
    return requests.start(user, owner, file, year=str(year or ""))


def reconciled(user, owner, content, year=2025):
    return worked(uploaded(user, owner, content, year))
