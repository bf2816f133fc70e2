"""Puts digests of a signed report, and of each line of its history, in the audit trail."""

from django.contrib.auth.models import User
from django.db import transaction

from filings.models import Filing
from filings.models.review import Activity, Submission
from filings.selectors.review.anchors import (
    activity_rows,
    anchored_lines,
    digest_of,
    earlier_activity,
    report_anchors,
    report_evidence,
)
from filings.services.audit import Kind, record


def anchor_signature(submission: Submission) -> None:
    _anchor(submission.filing, f"Receipt {submission.sha256}", submission.signed_by)


def anchor_activity(line: Activity) -> None:
    """A draft's lines wait for its signature: the trail must not tell that a draft exists."""
    if Submission.objects.filter(pk=line.filing_id).exists():
        rows = activity_rows(Activity.objects.filter(pk=line.pk))
        evidence = {"line": str(line.pk), "activity": digest_of(rows.values())}
        # Not the line's kind, which can tell of the company's condition.
        record(Kind.HISTORY, "A line was added", filing=line.filing, evidence=evidence)


@transaction.atomic
def anchor_earlier_reports() -> None:
    """Those signed before the site kept a trail. It vouches for them only from now on."""
    waiting = Submission.objects.exclude(pk__in=report_anchors().values("filing_id"))
    for submission in waiting.select_related("filing__company").order_by("pk"):
        _anchor(
            submission.filing, f"Signed earlier; recorded as it stood. Receipt {submission.sha256}"
        )


def _anchor(filing: Filing, detail: str, signer: User | None = None) -> None:
    rows = activity_rows(Activity.objects.filter(filing=filing))
    evidence = report_evidence(filing.pk)
    evidence["activity"] = earlier_activity(rows, anchored_lines(filing.pk))
    record(Kind.REPORT_SIGNED, detail, actor=signer, filing=filing, evidence=evidence)
