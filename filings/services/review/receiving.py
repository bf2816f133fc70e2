"""Records that a notice has reached the company, which is what starts its clocks."""

from collections.abc import Iterable
from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from calculations import InputError
from calculations.engine.values import DATE
from filings.errors import Conflict
from filings.models import Filing, Role
from filings.models.review import Activity, Notice, NoticeReceipt
from filings.selectors.access import has_role, require_role
from filings.selectors.review.history import Entry
from filings.selectors.review.lookups import get_notice
from filings.selectors.review.roles import require_home_examiner
from filings.services.review.steps import lock_report, log

Way = NoticeReceipt.Way


def note_opening(
    filing: Filing, user: User, shown: QuerySet[Notice], *, with_rulings: bool = False
) -> bool:
    """Every reply that shows what a notice says calls this first. `shown` are of one report.

    Gives whether one was opened for the first time.
    """
    if not has_role(user, filing.company_id, Role.PREPARER):
        return False
    statuses = [Notice.Status.SENT, *([Notice.Status.UPHELD] if with_rulings else [])]
    live = shown.filter(status__in=statuses).prefetch_related("receipts")
    if not any(map(_is_unopened, live)):
        return False
    with transaction.atomic():
        lock_report(filing)
        for notice in filter(_is_unopened, live.all()):
            _record(notice, user, Way.OPENED)
    return True


def note_history_read(filing: Filing, user: User, shown: Iterable[Entry]) -> bool:
    """A line of the history repeats the words of a notice, or of its ruling."""
    lines = [(entry.notice_id, entry.kind) for entry in shown if entry.notice_id]
    opened = False
    for with_rulings in (False, True):
        ids = [pk for pk, kind in lines if (kind == Activity.Kind.UPHELD) == with_rulings]
        if ids:
            notices = filing.notices.filter(pk__in=ids)
            opened |= note_opening(filing, user, notices, with_rulings=with_rulings)
    return opened


@transaction.atomic
def acknowledge(filing: Filing, user: User, notice_id: int) -> Notice:
    """The notice or, once it is upheld, the ruling. Doing so again changes nothing."""
    require_role(user, filing.company_id, Role.PREPARER)
    notice = _standing(lock_report(filing), notice_id)
    if Way.ACKNOWLEDGED not in _ways(notice):
        _record(notice, user, Way.ACKNOWLEDGED)
    return get_notice(filing, notice_id)


def note_response(notice: Notice, user: User) -> None:
    """Whoever challenges a notice, or files the plan that it calls for, has it. Hold the lock."""
    if not notice.is_suspended and _is_unopened(notice):
        _record(notice, user, Way.ACKNOWLEDGED)


@transaction.atomic
def record_mailing(filing: Filing, user: User, notice_id: int, mailed_on: object) -> Notice:
    """Certified or registered mail takes effect on dispatch. A second date corrects the first."""
    require_home_examiner(user, filing)
    notice = _standing(lock_report(filing), notice_id)
    day, calendar = _read_day(mailed_on), notice.calendar
    what = "ruling" if _is_upheld(notice) else "notice"
    first = calendar.day_of(notice.ruled_at or notice.sent_at)
    if day > calendar.today():
        raise InputError.at("mailed_on", "The date of mailing cannot be in the future.", "future")
    if day < first:
        message = f"The {what} dates from {first}, so it cannot have been mailed before then."
        raise InputError.at("mailed_on", message, "too_early")
    _record(notice, user, Way.CERTIFIED_MAIL, day)
    return get_notice(filing, notice_id)


def _read_day(raw: object) -> date:
    try:
        day = DATE.parse(raw)
    except ValueError as error:
        raise InputError.at("mailed_on", str(error)) from error
    if day is None:
        raise InputError.at("mailed_on", "Enter the date of mailing.", "required")
    return date.fromisoformat(str(DATE.to_json(day)))


def _standing(locked: Filing, notice_id: int) -> Notice:
    notice = get_notice(locked, notice_id)
    if notice.status == Notice.Status.WITHDRAWN:
        raise Conflict.because("This notice has been withdrawn.", "wrong_status")
    return notice


def _is_upheld(notice: Notice) -> bool:
    return notice.status == Notice.Status.UPHELD


def _ways(notice: Notice) -> set[str]:
    return {row.way for row in notice.evidence(of_ruling=_is_upheld(notice))}


def _is_unopened(notice: Notice) -> bool:
    """An opening is recorded even after a mailing, whose date may yet be corrected."""
    return _ways(notice) <= {Way.CERTIFIED_MAIL}


def _record(notice: Notice, user: User, way: Way, day: date | None = None) -> None:
    receipt = NoticeReceipt.objects.create(
        notice=notice,
        of_ruling=_is_upheld(notice),
        way=way,
        day=day or notice.calendar.today(),
        user=user,
    )
    is_mailing = way == Way.CERTIFIED_MAIL
    kind = Activity.Kind.NOTICE_MAILED if is_mailing else Activity.Kind.NOTICE_RECEIVED
    what = "The ruling on the notice" if receipt.of_ruling else "The notice"
    sent_on = notice.calendar.day_of(notice.sent_at)
    log(notice.filing, user, kind, f"{what} of {sent_on}. {receipt}.")
