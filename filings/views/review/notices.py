"""Notices, action level events and RBC plans, for both sides."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET

from filings.models import Filing
from filings.responses import pdf_download
from filings.selectors.access import get_filing
from filings.selectors.review import clocks, delivery, lookups
from filings.selectors.review.roles import is_home_examiner
from filings.selectors.review.versions import versions_for
from filings.services.review import events, receiving
from filings.services.review import notices as service
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.review.common import step


@require_GET
def notices(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    versions = versions_for(request.user, filing)
    receiving.note_opening(filing, request.user, lookups.notices_on(versions), with_rulings=True)
    listed = lookups.notices_on(versions).prefetch_related("letters__recipient", "receipts__user")
    context = {
        **filing_frame(request, filing, "notices"),
        "events": [
            (one, clocks.event_clock(one), clocks.awaits_receipt(one))
            for one in lookups.events_on(versions)
        ],
        "notices": [
            (one, clocks.notice_clock(one), mail)
            for one, mail in delivery.with_mail_problems(request.user, listed)
        ],
        "decides": is_home_examiner(request.user, filing),
        # A report's versions may have been filed with different states.
        "decides_on": {one.pk for one in versions if is_home_examiner(request.user, one)},
        "levels": events.DECLARED_LEVELS,
    }
    return render(request, "review/notices.html", context)


def _done(request: SignedInRequest, filing: Filing, news: str) -> HttpResponse:
    messages.success(request, news)
    return redirect("notices", filing.pk)


@step
def challenge(request: SignedInRequest, filing: Filing, notice_id: int) -> HttpResponse:
    notice = service.challenge(filing, request.user, notice_id, request.POST.get("reasons"))
    late = " It is marked late." if notice.challenge_days_late else ""
    return _done(request, filing, f"The state has your request for a hearing.{late}")


@step
def acknowledge(request: SignedInRequest, filing: Filing, notice_id: int) -> HttpResponse:
    receiving.acknowledge(filing, request.user, notice_id)
    return _done(request, filing, "Your acknowledgement is on record.")


@step
def record_mailing(request: SignedInRequest, filing: Filing, notice_id: int) -> HttpResponse:
    receiving.record_mailing(filing, request.user, notice_id, request.POST.get("mailed_on"))
    return _done(request, filing, "The date of mailing is on record.")


@step
def rule(request: SignedInRequest, filing: Filing, notice_id: int) -> HttpResponse:
    form = request.POST
    notice = service.rule(filing, request.user, notice_id, form.get("ruling"), form.get("reasons"))
    return _done(request, filing, f"The notice is {notice.get_status_display().lower()}.")


@step
def declare_event(request: SignedInRequest, filing: Filing) -> HttpResponse:
    form = request.POST
    events.declare_event(filing, request.user, form.get("level"), form.get("reasons"))
    return _done(request, filing, "The notice is sent. It takes effect on receipt.")


@step
def close_event(request: SignedInRequest, filing: Filing, event_id: int) -> HttpResponse:
    events.close_event(filing, request.user, event_id, request.POST.get("reasons"))
    return _done(request, filing, "The event is closed.")


@step
def file_plan(request: SignedInRequest, filing: Filing, event_id: int) -> HttpResponse:
    events.file_plan(filing, request.user, event_id, request.FILES.get("file"))
    return _done(request, filing, "The plan is filed.")


@step
def answer_plan(request: SignedInRequest, filing: Filing, plan_id: int) -> HttpResponse:
    satisfactory, reasons = "satisfactory" in request.POST, request.POST.get("reasons")
    events.answer_plan(filing, request.user, plan_id, satisfactory, reasons)
    return _done(request, filing, "The company has your answer.")


@require_GET
def plan(request: SignedInRequest, filing_id: int, plan_id: int) -> HttpResponse:
    return pdf_download(lookups.get_plan(get_filing(request.user, filing_id), plan_id))
