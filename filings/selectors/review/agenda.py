"""What a company's people have to do next."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import Count
from django.urls import reverse

from filings.models import Company, Filing, State
from filings.models.days import Calendar
from filings.models.review import Question
from filings.selectors.access import companies_of, own_filings
from filings.selectors.review.clocks import reporting_year, running_clocks
from filings.selectors.review.delivery import unreceived
from filings.selectors.seasons import year_next_due

_LATE_IF_NEW_FOR = timedelta(days=30)
_CLOCK_DUTIES = {
    "plan": "File the RBC plan for the {} report",
    "revised_plan": "File the revised RBC plan for the {} report",
    "hearing_request": "Ask for a hearing, if you dispute the notice on the {} report",
}


class Duty(NamedTuple):
    company: Company
    what: str
    url: str = ""
    due: date | None = None
    calendar: Calendar | None = None  # the company's state's, unless given


def duties_of(user: User) -> list[Duty]:
    """Unopened notices first, and then those with a date, the soonest at the top."""
    filings = own_filings(user)
    companies = companies_of(user).select_related("state").in_bulk()
    open_questions = Question.objects.filter(filing__in=filings, status=Question.Status.OPEN)
    asked = dict(open_questions.values_list("filing").annotate(Count("pk")))
    listed = list(filings.order_by("version").only("company", "year", "version", "status"))

    duties = list(_reports(companies, {(f.company_id, f.year): f for f in listed}))
    for filing in listed:
        if count := asked.get(filing.pk):
            what = f"Answer {count} question{'s' * (count > 1)} on the {filing.year} report"
            duties.append(Duty(companies[filing.company_id], what, _url("questions", filing)))
    duties += [
        Duty(
            clock.filing.company,
            _CLOCK_DUTIES[clock.code].format(clock.filing.year),
            _url("notices", clock.filing),
            clock.due,
            clock.calendar,
        )
        for clock in running_clocks(filings)
        if clock.waits_for == "company"
    ]
    unopened = [
        Duty(
            filing.company, f"Open the notice on the {filing.year} report", _url("notices", filing)
        )
        for filing in dict.fromkeys(notice.filing for notice in unreceived(filings))
    ]
    return unopened + sorted(duties, key=lambda duty: (duty.due or date.max, duty.company.name))


def _url(route: str, filing: Filing) -> str:
    return reverse(route, args=[filing.pk])


def _first_year(state: State) -> int:
    """A company that is new here has probably filed a report that is long past due elsewhere."""
    year = reporting_year(state)
    is_recent = state.calendar.today() <= state.due_date(year) + _LATE_IF_NEW_FOR
    return year if is_recent else year_next_due(state)


def _reports(
    companies: dict[int, Company], latest: dict[tuple[int, int], Filing]
) -> Iterator[Duty]:
    begun = {company_id for company_id, _ in latest}
    for company in companies.values():
        year = (reporting_year if company.pk in begun else _first_year)(company.state)
        if (company.pk, year) not in latest:
            yield Duty(
                company, f"Start and submit the {year} report", due=company.state.due_date(year)
            )
    for (company_id, year), filing in latest.items():
        company = companies[company_id]
        if filing.status == Filing.Status.RETURNED:
            yield Duty(company, f"Amend the returned {year} report", _url("summary", filing))
        elif filing.is_draft and filing.version > 1:
            yield Duty(company, f"Submit the amended {year} report", _url("submit", filing))
        elif filing.is_draft:
            due = company.state.due_date(year)
            yield Duty(company, f"Submit the {year} report", _url("submit", filing), due)
