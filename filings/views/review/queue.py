"""The regulators' queue, the companies that have not filed, and the clocks that are running."""

from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from calculations.rulebook.levels import ACTION_LEVELS
from filings.exchange.csv_writing import write_csv
from filings.responses import download
from filings.selectors.access import overseen_filings
from filings.selectors.review import queue as selectors
from filings.selectors.review.clocks import reporting_year, running_clocks
from filings.selectors.review.delivery import unreceived, with_mail_problems
from filings.templatetags.figures import level_name
from filings.views.frame import SignedInRequest
from filings.views.review.common import screen_of

REPORTS_A_SCREEN = 25


class YearForm(forms.Form):
    year = forms.IntegerField(required=False, min_value=1990, max_value=2999)


class QueueForm(YearForm):
    status = forms.ChoiceField(
        required=False, choices={"": "Any", **selectors.STATUS_FILTERS}.items()
    )
    level = forms.ChoiceField(
        label="Action level",
        required=False,
        choices=[("", "Any"), *((level, level_name(level)) for level in reversed(ACTION_LEVELS))],
    )
    assignee = forms.ChoiceField(required=False)

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data)
        fields: dict[str, Any] = self.fields
        fields["year"].widget.attrs["placeholder"] = "Any"
        named = [(name, name) for name in selectors.assignees_for(user)]
        fields["assignee"].choices = [("", "Anyone"), (selectors.UNASSIGNED, "Nobody"), *named]


def _frame(user: User, tab: str, year: int | None = None) -> dict[str, Any]:
    state = selectors.require_regulator(user).state
    year = year or reporting_year(state)
    return {
        "tab": tab,
        "state": state,
        "year": year,
        "not_filed_count": selectors.not_filed_count(user, year),
    }


@require_GET
def queue(request: SignedInRequest) -> HttpResponse:
    form = QueueForm(request.user, request.GET)
    is_valid = form.is_valid()
    screen = screen_of(
        request, selectors.queue_of(request.user, **form.cleaned_data), REPORTS_A_SCREEN
    )
    rows = selectors.queue_rows(screen)
    events = selectors.earlier_events(request.user, [row.filing for row in rows])
    context = {
        **_frame(request.user, "queue", form.cleaned_data.get("year")),
        "form": form,
        "screen": screen,
        "rows": [row._replace(earlier_event=events.get(row.filing.pk, "")) for row in rows],
    }
    return render(request, "review/queue.html", context, status=200 if is_valid else 400)


@require_GET
def export(request: SignedInRequest) -> HttpResponse:
    form = QueueForm(request.user, request.GET)
    if not form.is_valid():
        return queue(request)
    return queue_download(request.user, **form.cleaned_data)


def queue_download(user: User, **filters: Any) -> HttpResponse:
    table = selectors.queue_table(selectors.queue_of(user, **filters))
    return download(write_csv(table), "review-queue.csv", "text/csv; charset=utf-8")


@require_GET
def not_filed(request: SignedInRequest) -> HttpResponse:
    form = YearForm(request.GET)
    is_valid = form.is_valid()
    context = _frame(request.user, "not_filed", form.cleaned_data.get("year"))
    screen = screen_of(request, selectors.not_filed(request.user, context["year"]))
    rows = [(company, company.state.due_date(context["year"])) for company in screen]
    context.update(form=form, screen=screen, rows=rows)
    return render(request, "review/not_filed.html", context, status=200 if is_valid else 400)


@require_GET
def clocks(request: SignedInRequest) -> HttpResponse:
    context = _frame(request.user, "clocks")
    filings = overseen_filings(request.user)
    context["screen"] = screen_of(request, running_clocks(filings))
    if context["screen"].number == 1:
        context["unreceived"] = with_mail_problems(request.user, unreceived(filings))
    return render(request, "review/clocks.html", context)
