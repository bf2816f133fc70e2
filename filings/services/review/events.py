"""Action level events, and the RBC plans that answer them."""

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone

from filings.errors import Conflict
from filings.models import Filing, Role
from filings.models.review import ActionEvent, Activity, Notice, Plan
from filings.selectors.access import require_role
from filings.selectors.review.clocks import awaits_plan, notices_behind
from filings.selectors.review.lookups import get_event, get_plan
from filings.selectors.review.roles import require_home_examiner
from filings.services.review.attachments import read_pdf
from filings.services.review.mail import NEWS_FOR_COMPANY, NEWS_FOR_STATE, tell_company, tell_state
from filings.services.review.notices import send_notice
from filings.services.review.opening_events import open_event
from filings.services.review.opening_events import open_event_if_worse as open_event_if_worse
from filings.services.review.receiving import note_response
from filings.services.review.steps import lock_report, log, one_of, written

# What the act lets a commissioner declare for a cause other than the figures.
DECLARED_LEVELS = ("regulatory_action", "authorized_control")


@transaction.atomic
def declare_event(filing: Filing, user: User, level: object, reasons: object) -> ActionEvent:
    """For a late report, a late or failed plan, or an unheeded corrective order."""
    require_home_examiner(user, filing)
    chosen, locked = one_of(level, DECLARED_LEVELS, "level"), lock_report(filing)
    return open_event(locked, chosen, send_notice(locked, user, Notice.Kind.EVENT, reasons))


@transaction.atomic
def close_event(filing: Filing, user: User, event_id: int, reasons: object) -> ActionEvent:
    require_home_examiner(user, filing)
    event = get_event(lock_report(filing), event_id)
    if event.closed_at:
        raise Conflict.because("This event is closed already.", "wrong_status")
    event.closed_at, event.closing_reason = timezone.now(), written(reasons, "reasons")
    event.save()
    log(filing, user, Activity.Kind.EVENT_CLOSED, event.closing_reason)
    tell_company(filing, NEWS_FOR_COMPANY, "notices")
    return event


def file_plan(
    filing: Filing, user: User, event_id: int, upload: UploadedFile[bytes] | None
) -> Plan:
    require_role(user, filing.company_id, Role.OFFICER)
    pdf = read_pdf(upload, user)
    with transaction.atomic():
        locked = lock_report(filing)
        for notice in notices_behind(get_event(locked, event_id)):
            note_response(notice, user)
        event = get_event(locked, event_id)
        if not awaits_plan(event):
            raise Conflict.because("No plan is due for this event.", "no_plan_due")
        plan = Plan.objects.create(event=event, **pdf)
        log(locked, user, Activity.Kind.PLAN_FILED, f"{plan.name}, SHA-256 {plan.sha256}")
        tell_state(locked, NEWS_FOR_STATE, "notices", locked.home_state_id)
    return plan


@transaction.atomic
def answer_plan(
    filing: Filing, user: User, plan_id: int, satisfactory: bool, reasons: object = ""
) -> Plan:
    require_home_examiner(user, filing)
    locked = lock_report(filing)
    plan = get_plan(locked, plan_id)
    if plan.answered_at:
        raise Conflict.because("This plan has been answered.", "wrong_status")
    plan.answered_at, plan.answered_by = timezone.now(), user
    plan.answer = written(reasons, "reasons", required=not satisfactory)
    if satisfactory:
        log(locked, user, Activity.Kind.PLAN_ACCEPTED, plan.answer)
        tell_company(locked, NEWS_FOR_COMPANY, "notices")
    else:
        plan.rejection = send_notice(locked, user, Notice.Kind.PLAN, reasons)
    plan.save(update_fields=["answered_at", "answered_by", "answer", "rejection"])
    return plan
