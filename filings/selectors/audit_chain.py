"""The hash chain over the audit trail. docs/security.md gives its form."""

import hashlib
import json
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from django.db.models import Min, QuerySet
from django.utils import timezone

from filings.models.audit import AuditEvent

START = "0" * 64
LONGEST_LOOSE = timedelta(minutes=15)


class Link(NamedTuple):
    position: int
    digest: str


def digest_after(previous: str, position: int, event: AuditEvent) -> str:
    """Chains are checked for good, so this form never changes."""
    members = [
        previous,
        position,
        f"{event.at.astimezone(UTC):%Y-%m-%dT%H:%M:%S.%fZ}",
        event.kind,
        event.actor_id,
        event.actor,
        event.person_id,
        event.person,
        event.company,
        event.filing_id,
        event.network_address,
        event.detail,
        event.evidence,
    ]
    text = json.dumps(members, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def chained() -> QuerySet[AuditEvent]:
    return AuditEvent.objects.filter(position__isnull=False).order_by("position")


def head() -> Link:
    last = chained().values_list("position", "digest").last()
    return Link(last[0] or 0, last[1]) if last else Link(0, START)


def loose_since() -> datetime | None:
    """An event is chained as it commits, or else by the next sweep."""
    since: datetime | None = AuditEvent.objects.filter(position=None).aggregate(at=Min("at"))["at"]
    return since


def chain_faults() -> list[str]:
    """Events cut off the end leave no fault: only a head that was kept elsewhere shows that."""
    faults, before = [], Link(0, START)
    for event in chained().iterator():
        link = Link(event.position or 0, event.digest)
        if link.position != before.position + 1:
            faults.append(f"The audit trail lacks events before number {link.position}.")
        elif digest_after(before.digest, link.position, event) != link.digest:
            faults.append(f"Event {link.position} of the audit trail has been altered.")
        before = link
    if (since := loose_since()) and timezone.now() - since > LONGEST_LOOSE:
        faults.append(
            "Events have waited to be chained. Run the site, and see its log if they stay."
        )
    return faults
