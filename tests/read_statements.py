"""What the PDF reader gives the site, made up directly for tests that are not about reading."""

from unittest import mock

from django.core.files.uploadedfile import SimpleUploadedFile

from filings.exchange.importing.plan import Plan
from filings.services.imports import Wanted, import_now, work

PDF = b"%PDF-1.4\n% invented\n%%EOF\n"


def printed_figure(amount, page=3, line="38", sign=1):
    return {
        "page": page,
        "schedule": "Page 3",
        "line": line,
        "column": "1",
        "caption": "An invented line",
        "sign": sign,
        "amount": str(amount),
        "box": [500, 100, 560, 110],
        "row": [40, 100, 570, 110],
    }


def statement_plan(values, sources=None, year=2025, is_estimate=False):
    return Plan(
        values=dict(values),
        summary="Read an invented statement.",
        sources=sources or {at: [printed_figure(value)] for at, value in values.items()},
        statement={
            "company": "Test Life",
            "code": "01234",
            "year": year,
            "is_estimate": is_estimate,
            "pages": 12,
            "read": [{"schedule": "Liabilities", "pages": [3, 4, 7]}],
            "unread": [{"schedule": "Schedule T", "pages": [9], "cause": "it does not foot"}],
            "excerpt_pages": [3, 7],
        },
        excerpt=PDF,
    )


def apply_statement(filing, user, values, name="statement.pdf", dry_run=False, **about):
    plan = statement_plan(values, **about)
    with mock.patch.object(work, "read_statement", return_value=lambda current: plan):
        file, estimate = SimpleUploadedFile(name, PDF), plan.statement["is_estimate"]
        wanted = Wanted(file, "statement", dry_run=dry_run, estimate=estimate)
        return import_now(filing, user, wanted)
