"""The audit trail, to search and to export."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from filings.exchange.csv_writing import write_csv
from filings.models import Role
from filings.responses import download
from filings.selectors.access import companies_of
from filings.selectors.audit import LISTED_KINDS, event_table, events_for, search_events
from filings.services.audit import Kind, record
from filings.views.frame import SignedInRequest
from filings.views.review.common import screen_of

MOST_EXPORTED = 100_000
_DAY = forms.DateInput(attrs={"type": "date"})


class SearchForm(forms.Form):
    text = forms.CharField(
        label="Search",
        required=False,
        max_length=200,
        widget=forms.SearchInput(attrs={"placeholder": "Person, company code or words"}),
    )
    kind = forms.ChoiceField(
        required=False, choices=[("", "Any"), *((kind.value, kind.label) for kind in LISTED_KINDS)]
    )
    since = forms.DateField(label="From", required=False, widget=_DAY)
    until = forms.DateField(label="To", required=False, widget=_DAY)


@require_GET
def trail(request: SignedInRequest) -> HttpResponse:
    return _page(request, SearchForm(request.GET))


def _page(request: SignedInRequest, form: SearchForm) -> HttpResponse:
    user, is_valid = request.user, form.is_valid()
    events = search_events(user, **form.cleaned_data) if is_valid else events_for(user).none()
    context = {
        "form": form,
        "screen": screen_of(request, events),
        "is_officer": companies_of(user, Role.OFFICER).exists(),
    }
    return render(request, "audit/trail.html", context, status=200 if is_valid else 400)


@require_GET
def export(request: SignedInRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    if form.is_valid():
        events = search_events(request.user, **form.cleaned_data)
        if events.count() <= MOST_EXPORTED:
            content = write_csv(event_table(events))
            record(Kind.EXPORTED, "the audit trail")
            return download(content, "audit-trail.csv", "text/csv; charset=utf-8")
        form.add_error(None, f"An export holds up to {MOST_EXPORTED:,} events. Narrow the dates.")
    return _page(request, form)
