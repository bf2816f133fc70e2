"""The record that a receipt's SHA-256 is taken over. docs/submitting.md gives its form."""

import hashlib
import json
from datetime import UTC
from typing import Any, NamedTuple

from django.http import Http404

from filings.models import Filing
from filings.models.review import Submission
from filings.selectors.documents import snapshot
from filings.selectors.outcomes import stored_outcome

# Receipts are checked for good, so a format never changes: add another beside it.
RECEIPT_FORMAT = 1


class Receipt(NamedTuple):
    submission: Submission
    recomputed: str

    @property
    def is_intact(self) -> bool:
        return self.recomputed == self.submission.sha256


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def submission_of(filing: Filing) -> Submission:
    found = Submission.objects.filter(filing=filing).select_related("filing").first()
    if found is None:
        raise Http404("This filing has not been submitted, so it has no receipt.")
    return found


def check_receipt(submission: Submission) -> Receipt:
    return Receipt(submission, sha256(canonical_record(submission)))


def canonical_record(submission: Submission) -> bytes:
    """Made afresh from what the site serves. It holds no database key and no float."""
    return json.dumps(_record(submission), sort_keys=True, separators=(",", ":")).encode("ascii")


def _record(submission: Submission) -> dict[str, Any]:
    filing = submission.filing
    entered, outcome = snapshot(filing), stored_outcome(filing)
    attachments = [
        [attachment.kind, attachment.name, sha256(bytes(attachment.content))]
        for attachment in filing.attachments.iterator(chunk_size=1)
    ]
    skipped = filing.pages.filter(not_applicable=True).values_list("code", flat=True)
    return {
        "format": submission.receipt_format,
        "company": {"code": submission.company_code, "name": submission.company_name},
        "year": filing.year,
        "version": filing.version,
        "amendment_reason": filing.amendment_reason,
        "revision": entered.revision,
        "document": entered.document,
        "not_applicable": sorted(skipped),
        "result": {
            "fingerprint": outcome.calculation.fingerprint,
            "summary": outcome.summary,
            "cells": outcome.cells,
            "displaced": outcome.displaced,
            "findings": outcome.findings,
        },
        "explanations": submission.explanations,
        "attachments": [
            {"kind": kind, "name": name, "sha256": digest}
            for kind, name, digest in sorted(attachments)
        ],
        "signer": submission.signer,
        "attestation": submission.attestation,
        "signed_at": f"{submission.signed_at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}",
    }
