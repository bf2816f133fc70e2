"""Since when the oldest work of each kind has waited for the background worker."""

from datetime import datetime
from typing import Any

from django.db.models import Min, Q, QuerySet

from filings.models.exports import Download
from filings.models.imports import Import
from filings.models.mail import OWED_MAIL
from filings.models.studies import Study
from filings.selectors.audit_chain import loose_since


def waiting_since(mail_taken_at: datetime | None) -> dict[str, datetime | None]:
    """`mail_taken_at` is when the mail server last took a letter."""
    # A letter that was put off while later ones went has a full mailbox, not a stopped site.
    overtaken = Q(owed_since__lt=mail_taken_at) & ~Q(last_reply="") if mail_taken_at else Q()
    letters = [
        _earliest(kind.objects.filter(failed_at=None).exclude(overtaken), "owed_since")
        for kind in OWED_MAIL
    ]
    return {
        "mail": min(filter(None, letters), default=None),
        "imports": _earliest(Import.objects.filter(status__in=Import.PENDING), "touched_at"),
        # Not by `active_at`, which the sweep renews whether or not the work moves.
        "studies": _earliest(Study.objects.exclude(active_at=None), "created_at"),
        "exports": _earliest(Download.objects.filter(name=""), "requested_at"),
        "audit": loose_since(),
    }


def _earliest(rows: QuerySet[Any], field: str) -> datetime | None:
    found: datetime | None = rows.aggregate(at=Min(field))["at"]
    return found
