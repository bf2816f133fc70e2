"""What every step of a review has in common: its lock, its text and its line in the history."""

from collections.abc import Iterable
from typing import TypeVar

from django.contrib.auth.models import User

from calculations import InputError
from calculations.engine.cells import Location
from calculations.engine.values import TEXT, printable
from filings.errors import Conflict
from filings.models import Company, Filing
from filings.models.filing import TRANSITIONS
from filings.models.review import Activity, Notice
from filings.selectors.access import regulator_of

Option = TypeVar("Option", bound=str)

# An examiner who belongs to a company takes these steps for the company, not for a state.
_COMPANY_STEPS = frozenset(
    {
        Activity.Kind.SUBMITTED,
        Activity.Kind.SHARED,
        Activity.Kind.UNSHARED,
        Activity.Kind.ANSWERED,
        Activity.Kind.NOTICE_RECEIVED,
        Activity.Kind.CHALLENGED,
        Activity.Kind.PLAN_FILED,
    }
)


def lock_report(filing: Filing) -> Filing:
    """A fresh copy. Steps on any version of a company's reports queue here, one at a time."""
    Company.objects.select_for_update(no_key=True).get(pk=filing.company_id)
    return Filing.objects.select_related("company__state").get(pk=filing.pk)


def move(locked: Filing, user: User, status: Filing.Status, detail: str = "") -> None:
    if status not in TRANSITIONS[locked.status]:
        now, wanted = locked.get_status_display().lower(), status.label.lower()
        message = f"A filing that is {now} cannot become {wanted}."
        raise Conflict.because(message, "wrong_status")
    locked.status = status
    locked.save(update_fields=["status", "updated_at"])
    log(locked, user, Activity.Kind(status.value), detail)


def log(
    filing: Filing,
    user: User | None,
    kind: Activity.Kind,
    detail: str = "",
    address: str = "",
    *,
    notice: Notice | None = None,
) -> None:
    """Name the `notice` whose content `detail` repeats: to read the line is to receive it."""
    regulator = regulator_of(user) if user and kind not in _COMPANY_STEPS else None
    state = regulator.state_id if regulator else None
    Activity.objects.create(
        filing=filing,
        user=user,
        kind=kind,
        detail=detail,
        address=address,
        state_id=state,
        notice=notice,
    )


def written(raw: object, place: str, *, required: bool = True) -> str:
    """Someone's words, fit for any database."""
    try:
        text = TEXT.parse(raw.replace("\r\n", "\n") if isinstance(raw, str) else raw)
    except ValueError as error:
        raise InputError.at(place, str(error)) from error
    if text is None and required:
        raise InputError.at(place, "This cannot be left empty.", "required")
    words = str(text or "").strip()
    if printable(words) != words:
        raise InputError.at(place, "The text holds a control character, which cannot be kept.")
    return words


def one_of(raw: object, options: Iterable[Option], place: str) -> Option:
    known = {str(option): option for option in options}
    if not isinstance(raw, str) or raw not in known:
        raise InputError.at(place, f"Choose one of: {', '.join(known)}.", "invalid_choice")
    return known[raw]


def located(filing: Filing, address: str, place: str = "address") -> Location:
    try:
        return filing.rulebook.locate(address)
    except ValueError as error:
        raise InputError.at(place, str(error), "unknown_address") from error
