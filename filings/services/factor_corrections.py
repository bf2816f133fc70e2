"""An administrator's corrections to factors."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from django.contrib.auth.models import User
from django.db import transaction

from calculations import Fault, InputError, runner, stored_corrections
from calculations.models import FactorCorrection
from filings.errors import Conflict
from filings.selectors.accounts import require_administrator
from filings.selectors.factors.previews import FactorChange, Wanted, changes_for
from filings.services.audit import Kind, record
from filings.services.factor_changes import factor_digest

_NAMED_IN_ONE_EVENT = 12  # an event's detail is short


def label(change: FactorChange) -> str:
    return f"{change.standing.edition.name} {change.standing.name}"


def as_seen(changes: Sequence[FactorChange]) -> dict[str, str]:
    """What a preview showed as standing, to know at applying whether it still does."""
    return {label(change): factor_digest(change.before) for change in changes}


@stored_corrections.counted()
def correct_factors(
    user: User, wanted: Wanted, seen: Mapping[str, str], *, is_sure: bool = False
) -> list[FactorChange]:
    """All or nothing. `is_sure` answers any question about a value. Gives what changed."""
    require_administrator(user)
    with transaction.atomic():
        stored_corrections.hold(to_change=True)
        changes = changes_for(wanted)
        if overtaken := [name for name, now in as_seen(changes).items() if seen.get(name) != now]:
            message = "Someone changed it after your preview, so nothing was applied. Look again."
            raise Conflict(Fault(name, message, "changed") for name in overtaken)
        if not is_sure and (asked := [change for change in changes if change.question]):
            raise InputError(Fault(label(change), change.question, "unsure") for change in asked)
        FactorCorrection.objects.bulk_create(
            FactorCorrection(
                edition=change.standing.edition.name,
                name=change.standing.name,
                factor=change.wanted.as_dict() if change.wanted else {},
                made_by=user.username,
            )
            for change in changes
        )
        _record(user, changes)
        # Marking drafts here would wait for a signer who is waiting for this.
        runner.ring("calculations.tasks.sweep")
    stored_corrections.read_again()
    return changes


def _record(user: User, changes: Sequence[FactorChange]) -> None:
    by_deed: dict[str, list[FactorChange]] = defaultdict(list)
    for change in changes:
        by_deed[_deed(change)].append(change)
    for deed, alike in by_deed.items():
        for start in range(0, len(alike), _NAMED_IN_ONE_EVENT):
            named = alike[start : start + _NAMED_IN_ONE_EVENT]
            digests = {label(change): factor_digest(change.after) for change in named}
            detail = f"{deed} in the browser: {', '.join(digests)}."
            record(Kind.FACTORS, detail, actor=user, evidence=digests)


def _deed(change: FactorChange) -> str:
    if change.wanted is None:
        return "Taken back"
    if change.wanted.value != change.before.value:
        return "Corrected"
    return "Source given" if change.wanted.evidence == "unconfirmed" else "Confirmed"
