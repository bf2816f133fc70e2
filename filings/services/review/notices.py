"""Notices from the home state, and the company's challenge to one."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from filings.errors import Conflict
from filings.models import Filing, Role
from filings.models.review import Activity, Notice
from filings.selectors.access import require_role
from filings.selectors.review.clocks import may_challenge
from filings.selectors.review.lookups import get_notice
from filings.selectors.review.roles import require_home_examiner
from filings.services.review.mail import NEWS_FOR_COMPANY, NEWS_FOR_STATE, tell_company, tell_state
from filings.services.review.opening_events import open_events_held_back_by
from filings.services.review.receiving import note_response
from filings.services.review.steps import lock_report, log, one_of, written

RULINGS = (Notice.Status.UPHELD, Notice.Status.WITHDRAWN)


def send_notice(locked: Filing, user: User, kind: Notice.Kind, reasons: object) -> Notice:
    notice = Notice.objects.create(filing=locked, kind=kind, reasons=written(reasons, "reasons"))
    log(locked, user, Activity.Kind.NOTICE_SENT, f"{kind.label}. {notice.reasons}", notice=notice)
    _mail(notice)
    return notice


def _mail(notice: Notice) -> None:
    """A letter's row goes once it is sent, so only now can none be told from all delivered."""
    earlier = list(notice.letters.values_list("pk", flat=True))
    tell_company(notice.filing, NEWS_FOR_COMPANY, "notices", notice=notice)
    notice.nobody_to_mail = not notice.letters.exclude(pk__in=earlier).exists()
    notice.save(update_fields=["nobody_to_mail"])


@transaction.atomic
def challenge(filing: Filing, user: User, notice_id: int, reasons: object) -> Notice:
    """Ask for a hearing. If that is in time, the notice has no effect until the state rules."""
    require_role(user, filing.company_id, Role.OFFICER)
    locked = lock_report(filing)
    notice = get_notice(locked, notice_id)
    if not may_challenge(notice):
        message = "This notice has been challenged already, or withdrawn."
        raise Conflict.because(message, "challenge_closed")
    note_response(notice, user)
    notice.status, notice.challenged_at = Notice.Status.CHALLENGED, timezone.now()
    notice.challenge = written(reasons, "reasons")
    notice.save()
    what = notice.get_kind_display() + (", challenged late" if notice.challenge_days_late else "")
    log(locked, user, Activity.Kind.CHALLENGED, f"{what}. {notice.challenge}")
    tell_state(locked, NEWS_FOR_STATE, "notices", locked.home_state_id)
    return notice


@transaction.atomic
def rule(filing: Filing, user: User, notice_id: int, ruling: object, reasons: object) -> Notice:
    """Uphold a challenged notice, or withdraw any."""
    require_home_examiner(user, filing)
    status, locked = one_of(ruling, RULINGS, "ruling"), lock_report(filing)
    notice = get_notice(locked, notice_id)
    if notice.status == Notice.Status.WITHDRAWN:
        raise Conflict.because("This notice has been withdrawn.", "wrong_status")
    if status == Notice.Status.UPHELD and notice.status != Notice.Status.CHALLENGED:
        raise Conflict.because("No challenge to this notice is pending.", "wrong_status")
    notice.status, notice.ruled_at = status, timezone.now()
    notice.ruling = written(reasons, "reasons")
    notice.save()
    detail = f"{notice.get_kind_display()}. {notice.ruling}"
    log(locked, user, Activity.Kind(status.value), detail, notice=notice)
    if status == Notice.Status.UPHELD:
        _mail(notice)
    else:
        tell_company(locked, NEWS_FOR_COMPANY, "notices")
        open_events_held_back_by(notice)
    return notice
