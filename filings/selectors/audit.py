"""The part of the audit trail that each person may read."""

from collections.abc import Iterator
from datetime import UTC, date
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Case, F, Q, QuerySet, TextField, Value, When

from filings.models import Role
from filings.models.audit import AuditEvent
from filings.selectors.access import companies_of

Kind = AuditEvent.Kind
# The others hold only digests, for `verify_receipts`.
LISTED_KINDS = [kind for kind in Kind if kind != Kind.HISTORY]
_OF_SIGNED_REPORTS = (Kind.READ, Kind.EXPORTED, Kind.REPORT_SIGNED)
COLUMNS = ("position", "at", "kind", "actor", "person", "company", "filing_id")


def events_for(user: User) -> QuerySet[AuditEvent]:
    """The latest first. Read `shown_detail` and `shown_address`, never the stored ones."""
    done_by_them = Q(actor_id=user.pk)
    own = done_by_them | Q(person_id=user.pk)
    events = AuditEvent.objects.exclude(kind=Kind.HISTORY)
    if user.is_staff:
        # An administrator sees no filing: not what was read in one, nor that a draft existed.
        events = events.filter(Q(filing_id=None) | Q(kind__in=_OF_SIGNED_REPORTS))
        # Nor that a report was reconciled.
        events = events.filter(~Q(kind=Kind.RECONCILIATION) | done_by_them)
        detail: Case | F = _only_if(Q(filing_id=None), "detail")
        address: Case | F = F("network_address")
    else:
        led = list(companies_of(user, Role.OFFICER).values_list("code", flat=True))
        events = events.filter(own | Q(company__in=led))
        detail = F("detail")
        address = _only_if(done_by_them | Q(person_id=user.pk, actor_id=None), "network_address")
    return events.annotate(shown_detail=detail, shown_address=address).order_by("-pk")


def _only_if(condition: Q, column: str) -> Case:
    return Case(When(condition, then=F(column)), default=Value(""), output_field=TextField())


def search_events(
    user: User,
    text: str = "",
    kind: str = "",
    since: date | None = None,
    until: date | None = None,
    after: int | None = None,
) -> QuerySet[AuditEvent]:
    """Only what is shown is searched, so a search tells nothing more."""
    events = events_for(user)
    for word in text.split():
        searched = ("actor", "person", "company", "shown_detail", "shown_address")
        events = events.filter(Q(*((f"{c}__icontains", word) for c in searched), _connector=Q.OR))
    wanted = {"kind": kind or None, "at__date__gte": since, "at__date__lte": until}
    events = events.filter(**{name: value for name, value in wanted.items() if value is not None})
    return events if after is None else events.filter(position__gt=after).order_by("position")


def event_table(events: QuerySet[AuditEvent]) -> Iterator[list[Any]]:
    yield [*COLUMNS, "network_address", "detail", "digest"]
    rows: QuerySet[Any] = events
    for position, at, *rest in rows.values_list(
        *COLUMNS, "shown_address", "shown_detail", "digest"
    ).iterator():
        yield [position, f"{at.astimezone(UTC):%Y-%m-%dT%H:%M:%S.%fZ}", *rest]
