"""A filing's history, or one cell's: the company's revisions and everything else that was done."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Count, QuerySet, Value

from filings.models import Change, Filing, Revision, Route
from filings.models.review import Activity
from filings.selectors.access import role_in

CHANGES_INLINE = 5
_REVISION, _ACTIVITY = 0, 1
EDITED = "edited"

Key = tuple[datetime, int, int]


@dataclass
class Entry:
    at: datetime
    user: User | None
    kind: str
    what: str
    detail: str
    address: str = ""
    revision: int | None = None
    change_count: int = 0
    changes: list[Change] = field(default_factory=list)  # left empty where there are many
    state: str | None = None
    notice_id: int | None = None


def revisions_for(user: User, filing: Filing) -> QuerySet[Revision]:
    """Every revision is of a draft, so only the company reads them."""
    revisions = Revision.objects.filter(filing=filing)
    return revisions if role_in(user, filing.company_id) else revisions.none()


def changes_in(revision: Revision) -> QuerySet[Change]:
    return Change.objects.filter(revision=revision).order_by("pk")


def history_keys(user: User, filing: Filing, address: str = "") -> QuerySet[Any, Key]:
    """The latest first. Page through these, and give a page to `entries`."""
    revisions, activities = revisions_for(user, filing), Activity.objects.filter(filing=filing)
    if address:
        revisions = revisions.filter(changes__address=address)
        activities = activities.filter(address=address)
    columns = ("at", "source", "id")
    keys = activities.annotate(source=Value(_ACTIVITY)).values_list(*columns)
    merged = keys.union(revisions.annotate(source=Value(_REVISION)).values_list(*columns), all=True)
    return merged.order_by("-at", "-source", "-id")


def entries(keys: Iterable[Key], address: str = "") -> list[Entry]:
    wanted = [(source, pk) for _, source, pk in keys]
    found = {
        _REVISION: _revision_entries([pk for s, pk in wanted if s == _REVISION], address),
        _ACTIVITY: _activity_entries([pk for s, pk in wanted if s == _ACTIVITY]),
    }
    return [found[source][pk] for source, pk in wanted]


def _activity_entries(ids: list[int]) -> dict[int, Entry]:
    return {
        one.pk: Entry(
            one.at,
            one.user,
            one.kind,
            one.get_kind_display(),
            one.detail,
            one.address,
            state=one.state_id,
            notice_id=one.notice_id,
        )
        for one in Activity.objects.filter(pk__in=ids).select_related("user")
    }


def _revision_entries(ids: list[int], address: str) -> dict[int, Entry]:
    changes = Change.objects.filter(address=address) if address else Change.objects.all()
    counts = dict(changes.filter(revision__in=ids).values_list("revision").annotate(Count("pk")))
    short = [pk for pk, count in counts.items() if count <= CHANGES_INLINE]
    inline = defaultdict(list)
    for change in changes.filter(revision__in=short).order_by("pk"):
        inline[change.revision_id].append(change)
    return {
        one.pk: Entry(
            one.at,
            one.user,
            EDITED,
            _title(one),
            one.note,
            revision=one.number,
            change_count=counts.get(one.pk, 0),
            changes=inline[one.pk],
        )
        for one in Revision.objects.filter(pk__in=ids).select_related("user")
    }


def _title(revision: Revision) -> str:
    """The site's own writes came by no route, and their note says what they are."""
    route = "" if revision.route == Route.SYSTEM else f" ({revision.get_route_display()})"
    return f"Revision {revision.number}{route}"
