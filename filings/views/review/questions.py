"""Questions and private notes, from their tabs or from a cell's side panel."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_GET

from calculations import InputError
from filings.models import Filing
from filings.selectors.access import get_filing
from filings.selectors.review.lookups import questions_on
from filings.selectors.review.roles import examining_state
from filings.selectors.review.versions import versions_for
from filings.services.review import questions as service
from filings.templatetags.figures import cell_url
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.pages import whole_number
from filings.views.review.common import LONGEST_ECHO, screen_of, step

_REFUSED = "refused_question:{}"


@require_GET
def questions(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    context = {
        **filing_frame(request, filing, "questions"),
        "screen": screen_of(request, questions_on(versions_for(request.user, filing))),
        "examines": examining_state(request.user, filing),
        "refused": request.session.pop(_REFUSED.format(filing.pk), None),
    }
    return render(request, "review/questions.html", context)


def _done(
    request: SignedInRequest, filing: Filing, address: str, route: str, news: str
) -> HttpResponse:
    """A form in a cell's side panel goes back to that cell, on the version being read."""
    messages.success(request, news)
    if viewing := whole_number(request.POST.get("viewing")):
        filing = versions_for(request.user, filing).filter(pk=viewing).first() or filing
    if address and "from_cell" in request.POST:
        return redirect(cell_url(filing, address))
    return redirect(route, filing.pk)


@step
def ask(request: SignedInRequest, filing: Filing) -> HttpResponse:
    address, text = (request.POST.get(name, "") for name in ("address", "text"))
    try:
        asked = service.ask(filing, request.user, address, text)
    except InputError as refusal:
        if "from_cell" in request.POST:
            raise
        request.session[_REFUSED.format(filing.pk)] = {
            "address": address[:LONGEST_ECHO],
            "text": text[:LONGEST_ECHO],
            "problem": " ".join(fault.message for fault in refusal.faults),
        }
        return redirect(f"{reverse('questions', args=[filing.pk])}#ask")
    return _done(request, filing, asked.address, "questions", "The company has your question.")


@step
def reply(request: SignedInRequest, filing: Filing, question_id: int) -> HttpResponse:
    question = service.reply(filing, request.user, question_id, request.POST.get("text"))
    return _done(request, filing, question.address, "questions", "Your reply is sent.")


@step
def resolve(request: SignedInRequest, filing: Filing, question_id: int) -> HttpResponse:
    question = service.resolve(filing, request.user, question_id)
    return _done(request, filing, question.address, "questions", "The question is resolved.")


@step
def add_note(request: SignedInRequest, filing: Filing) -> HttpResponse:
    form = request.POST
    note = service.add_note(filing, request.user, form.get("text"), form.get("address", ""))
    return _done(request, filing, note.address, "review", "Your private note is kept.")
