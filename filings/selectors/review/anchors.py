"""The digests that the audit trail keeps of a signed report and of its history.

They are taken again for good, so their columns never change: add another digest beside them.
"""

import hashlib
import json
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime
from typing import Any

from django.db.models import F, QuerySet, TextField
from django.db.models.expressions import ExpressionWrapper

from calculations.models import Calculation, FactorSet
from filings.models import Change, Filing, Revision, SubsidiaryLink
from filings.models.audit import AuditEvent
from filings.models.review import Activity, Submission

_FILING = ("company__code", "year", "version", "edition", "created_by", "created_at")
_DEADLINE = ("domicile", "due_on", "time_zone", "weekend_rule")
_CALCULATION = ("edition", "proposals", "rules", "fingerprint", "level_rank", "ratio_thousandths")
_REVISION = ("number", "user", "at", "route", "note")
_ACTIVITY = ("id", "filing", "user", "at", "kind", "address", "detail", "state", "notice")


def _as_stored(name: str) -> ExpressionWrapper[F]:
    """JSON as its text, which is quicker, and is read even if it has been mangled."""
    return ExpressionWrapper(F(name), TextField())


def _plain(value: date) -> str:
    # To the millisecond, which is all that `dumpdata` keeps.
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="milliseconds")
    return value.isoformat()


def digest_of(rows: Iterable[Sequence[Any]]) -> str:
    digest, encoder = hashlib.sha256(), json.JSONEncoder(separators=(",", ":"), default=_plain)
    for row in rows:
        digest.update(f"{encoder.encode(row)}\n".encode("ascii"))
    return digest.hexdigest()


def _digest(rows: QuerySet[Any], *columns: str | ExpressionWrapper[F]) -> str:
    return digest_of(rows.order_by("pk").values_list(*columns).iterator())


def report_evidence(filing_id: int) -> dict[str, str]:
    """Of all that is fixed once the report is signed."""
    filing = Filing.objects.filter(pk=filing_id)
    calculation = Calculation.objects.filter(pk__in=filing.values("calculation"))
    factors = FactorSet.objects.filter(pk__in=calculation.values("fingerprint"))
    links = SubsidiaryLink.objects.filter(filing=filing_id)
    changes = Change.objects.filter(revision__filing=filing_id)
    return {
        "receipt": _digest(Submission.objects.filter(pk=filing_id), "sha256", "signed_by"),
        "filing": _digest(filing, *_FILING, *_DEADLINE),
        "calculation": _digest(calculation, *_CALCULATION),
        "factors": _digest(factors, _as_stored("factors")),
        "subsidiaries": _digest(links, "row", "source", _as_stored("figures")),
        "revisions": _digest(Revision.objects.filter(filing=filing_id), *_REVISION),
        "changes": _digest(
            changes, "revision__number", "address", "is_override", *map(_as_stored, ("old", "new"))
        ),
    }


def activity_rows(activities: QuerySet[Activity]) -> dict[int, Sequence[Any]]:
    return {row[0]: row for row in activities.order_by("pk").values_list(*_ACTIVITY)}


def _holding(member: str) -> QuerySet[AuditEvent]:
    events = AuditEvent.objects.filter(filing_id__isnull=False)
    return events.alias(text=_as_stored("evidence")).filter(text__contains=f'"{member}":')


def _evidence(filing_id: int, kind: AuditEvent.Kind, member: str) -> list[dict[str, str]]:
    # The kind is not in the query, where SQLite could take its index for the better one.
    events = _holding(member).filter(filing_id=filing_id).values_list("kind", "evidence")
    return [evidence for its_kind, evidence in events if its_kind == kind]


def report_anchors() -> QuerySet[AuditEvent]:
    return _holding("receipt").filter(kind=AuditEvent.Kind.REPORT_SIGNED)


def anchored_report(filing_id: int) -> list[dict[str, str]]:
    """There is one, unless someone added another: then each must hold."""
    return _evidence(filing_id, AuditEvent.Kind.REPORT_SIGNED, "receipt")


def anchored_lines(filing_id: int) -> list[tuple[int, str]]:
    """The id and digest of each line of activity that was anchored as it was written."""
    found = _evidence(filing_id, AuditEvent.Kind.HISTORY, "line")
    return [(int(evidence["line"]), evidence["activity"]) for evidence in found]


def earlier_activity(rows: dict[int, Sequence[Any]], lines: list[tuple[int, str]]) -> str:
    """One digest of the lines with no anchor of their own, which the report's anchor covers."""
    own = dict(lines)
    return digest_of(row for key, row in rows.items() if key not in own)
