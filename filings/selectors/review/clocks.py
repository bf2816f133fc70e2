"""The model act's deadlines.

It does not say how days are counted, so each state's `Calendar` does, as it stood when the report
was signed or the notice sent. A period that runs from a notice starts on its receipt.
"""

from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils import timezone

from filings.models import Filing, State
from filings.models.days import Calendar
from filings.models.review import ActionEvent, Adjustment, Notice
from filings.models.review.notices import HEARING_REQUEST_DAYS as HEARING_REQUEST_DAYS
from filings.selectors.review.lookups import events_on, notices_on, standing_adjustment

PLAN_DAYS = 45
ANSWER_DAYS = 60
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
    calendar: Calendar | None = None

    @property
    def what(self) -> str:
        return CLOCKS[self.code][0]

    @property
    def waits_for(self) -> str:
        return CLOCKS[self.code][1]


def _clock(owner: Notice | ActionEvent, code: str, start: date, days: int) -> Clock:
    return Clock(owner.filing, code, owner.calendar.last_day(start, days), owner.calendar)


def may_challenge(notice: Notice) -> bool:
    """Once. Whether a late challenge is heard is for the state to say, not the site."""
    return notice.status == Notice.Status.SENT


def notice_clock(notice: Notice) -> Clock | None:
    calendar, due = notice.calendar, notice.challenge_due
    if may_challenge(notice) and due and calendar.today() <= due:
        return Clock(notice.filing, "hearing_request", due, calendar)
    if notice.status == Notice.Status.CHALLENGED and notice.challenged_at:
        return _clock(notice, "hearing", calendar.day_of(notice.challenged_at), HEARING_DAYS)
    return None


def event_clock(event: ActionEvent) -> Clock | None:
    """What the event waits for next. A timely challenge stops it; a failed one starts it afresh."""
    start, plans = event.occurred_on, list(event.plans.all())
    if start is None or event.closed_at:
        return None
    if event.level == "mandatory_control":
        return _clock(event, "control", start, CONTROL_DAYS)
    if not plans:
        return _clock(event, "plan", start, PLAN_DAYS)
    latest = plans[-1]
    if latest.answered_at is None:
        return _clock(event, "answer", event.calendar.day_of(latest.added_at), ANSWER_DAYS)
    if latest.rejection and (rejected_on := latest.rejection.effective_on):
        return _clock(latest.rejection, "revised_plan", rejected_on, PLAN_DAYS)
    return None


def notices_behind(event: ActionEvent) -> list[Notice]:
    """Those that the event's next period runs from: its cause, and its last plan's rejection."""
    rejections = [plan.rejection for plan in event.plans.all()]
    return list(filter(None, [event.notice, *rejections[-1:]]))


def awaits_receipt(event: ActionEvent) -> bool:
    """Whether its next clock has yet to start, for want of a notice's receipt."""
    behind = notices_behind(event)
    if event.closed_at or any(notice.is_suspended for notice in behind):
        return False
    return any(notice.awaits_receipt for notice in behind)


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
    return filing.due_date


def days_late(filing: Filing) -> int:
    """How long after its due date a report was first signed. An amendment is never late."""
    signed = getattr(filing, "submission", None)
    if signed is None or filing.version > 1:
        return 0
    due = due_date_of(filing)
    return max((filing.calendar.day_of(signed.signed_at) - due).days, 0)


def reporting_year(state: State | None = None) -> int:
    """The latest year that has ended."""
    return (state.calendar.today() if state else timezone.localdate()).year - 1
