"""The model act's deadlines.

It does not say how days are counted. Here they are calendar days in the site's time zone: the
day of the event is not counted, the last day is, and a weekend moves nothing.
"""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from filings.models import Filing
from filings.models.review import ActionEvent, Adjustment, Notice
from filings.selectors.review.lookups import events_on, notices_on, standing_adjustment

PLAN_DAYS = 45
ANSWER_DAYS = 60
HEARING_REQUEST_DAYS = 5
HEARING_DAYS = 30
CONTROL_DAYS = 90

# By code: what is due, and from whom.
CLOCKS = {
    "plan": ("RBC plan", "company"),
    "revised_plan": ("Revised RBC plan", "company"),
    "hearing_request": ("Any request for a hearing", "company"),
    "answer": ("Answer to the RBC plan", "state"),
    "hearing": ("Hearing", "state"),
    "control": ("Regulatory control, at the latest", "state"),
}


@dataclass(frozen=True)
class Clock:
    filing: Filing
    code: str
    due: date

    @property
    def what(self) -> str:
        return CLOCKS[self.code][0]

    @property
    def waits_for(self) -> str:
        return CLOCKS[self.code][1]


def _after(start: date | datetime, days: int) -> date:
    day = timezone.localdate(start) if isinstance(start, datetime) else start
    return day + timedelta(days=days)


def may_challenge(notice: Notice) -> bool:
    last_day = _after(notice.sent_at, HEARING_REQUEST_DAYS)
    return notice.status == Notice.Status.SENT and timezone.localdate() <= last_day


def notice_clock(notice: Notice) -> Clock | None:
    if may_challenge(notice):
        return Clock(notice.filing, "hearing_request", _after(notice.sent_at, HEARING_REQUEST_DAYS))
    if notice.status == Notice.Status.CHALLENGED and notice.challenged_at:
        return Clock(notice.filing, "hearing", _after(notice.challenged_at, HEARING_DAYS))
    return None


def event_clock(event: ActionEvent) -> Clock | None:
    """What the event waits for next. A challenge stops it; a failed one starts it afresh."""
    start, plans = event.occurred_on, list(event.plans.all())
    if start is None or event.closed_at:
        return None
    if event.level == "mandatory_control":
        return Clock(event.filing, "control", _after(start, CONTROL_DAYS))
    if not plans:
        return Clock(event.filing, "plan", _after(start, PLAN_DAYS))
    latest = plans[-1]
    if latest.answered_at is None:
        return Clock(event.filing, "answer", _after(latest.added_at, ANSWER_DAYS))
    if latest.rejection and (rejected_on := latest.rejection.effective_on):
        return Clock(event.filing, "revised_plan", _after(rejected_on, PLAN_DAYS))
    return None


def awaits_plan(event: ActionEvent) -> bool:
    clock = event_clock(event)
    return clock is not None and clock.waits_for == "company"


def running_clocks(filings: QuerySet[Filing]) -> list[Clock]:
    """The soonest first."""
    undecided = (Notice.Status.SENT, Notice.Status.CHALLENGED)
    clocks = [
        *map(event_clock, events_on(filings).filter(closed_at=None)),
        *map(notice_clock, notices_on(filings).filter(status__in=undecided)),
    ]
    return sorted(filter(None, clocks), key=lambda clock: clock.due)


def adjustment_to_show(filing: Filing, clocks: list[Clock]) -> Adjustment | None:
    """The filing's own, or else that of the latest earlier version on which a clock still runs."""
    earlier = {clock.filing for clock in clocks if clock.filing.version < filing.version}
    versions = [filing, *sorted(earlier, key=lambda one: -one.version)]
    return next(filter(None, map(standing_adjustment, versions)), None)


def due_date_of(filing: Filing) -> date:
    return filing.company.state.due_date(filing.year)


def days_late(filing: Filing) -> int:
    """How long after its due date a report was first signed. An amendment is never late."""
    signed = getattr(filing, "submission", None)
    if signed is None or filing.version > 1:
        return 0
    due = due_date_of(filing)
    return max((timezone.localdate(signed.signed_at) - due).days, 0)


def reporting_year() -> int:
    """The latest year that has ended."""
    return timezone.localdate().year - 1
