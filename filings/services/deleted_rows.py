"""Keeps typing out of a list row that was deleted after the typist last saw it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from django.contrib.auth.models import User

from calculations import Fault
from filings.errors import Conflict
from filings.models import Change, Filing, Revision, Route
from filings.services.new_rows import row_of


def refuse_deleted_rows(
    filing: Filing, user: User, seen: Mapping[str, int], held: Iterable[str]
) -> None:
    """`seen` has the list cells that are being filled, and `held` the cells that are filled now."""
    behind = {address: base for address, base in seen.items() if base < filing.revision}
    if not behind:
        return
    filled, history = defaultdict(set), defaultdict(list)
    for address in held:
        filled[row_of(address)].add(address)
    for code in {address.partition(":")[0] for address in behind}:
        later = Change.objects.filter(
            revision__filing=filing,
            revision__number__gt=min(behind.values()),
            address__startswith=f"{code}:",
        )
        for change in later.prefetch_related("revision__user").order_by("-revision__number"):
            history[row_of(change.address)].append(change)

    faults = []
    for address, base in behind.items():
        row = row_of(address)
        since = [change for change in history[row] if change.revision.number > base]
        deletion = _deletion(filled[row], since)
        if deletion and not _is_own_typing(deletion, user):
            who = deletion.user.username if deletion.user else "The site"
            then = "goes into the row that now has its number" if filled[row] else "starts it anew"
            message = f"{who} deleted this row in the meantime. If you keep your entry, it {then}."
            faults.append(Fault(address, message, "conflict"))
    if faults:
        raise Conflict(faults)


def _deletion(filled_now: set[str], newest_first: Sequence[Change]) -> Revision | None:
    """The revision that emptied the row as it stood before these changes, found by undoing them."""
    filled, emptied_by = set(filled_now), None
    for revision, changes in groupby(newest_first, key=lambda change: change.revision):
        if not filled:
            emptied_by = revision
        for change in changes:
            (filled.discard if change.old is None else filled.add)(change.address)
    return emptied_by if filled else None


def _is_own_typing(revision: Revision, user: User) -> bool:
    """Someone who clears a row's only entry and types in the next cell has deleted nothing."""
    return revision.user_id == user.pk and revision.route == Route.BROWSER and not revision.note
