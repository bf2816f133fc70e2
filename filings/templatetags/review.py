"""Gives the review's parts of the shared pages their data."""

from datetime import date, datetime
from typing import Any

from django import template
from django.contrib.auth.models import User
from django.utils import timezone

from filings.models import Change, Filing
from filings.models.days import Calendar
from filings.models.filing import TRANSITIONS
from filings.models.review import Activity, Notice, NoticeReceipt, Question
from filings.selectors.access import own_filings
from filings.selectors.review import lookups
from filings.selectors.review.agenda import duties_of
from filings.selectors.review.alerts import alerts_for
from filings.selectors.review.delivery import sealed_from
from filings.selectors.review.history import entries, history_keys
from filings.selectors.review.roles import examining_state
from filings.selectors.review.versions import versions_for

register = template.Library()
register.simple_tag(duties_of)

HISTORY_IN_PANEL = 5


@register.filter
def day_in(moment: datetime | None, calendar: Calendar) -> date | None:
    return calendar.day_of(moment) if moment else None


@register.inclusion_tag("review/_due.html", name="deadline", takes_context=True)
def deadline_on_page(
    context: template.Context, due: date, calendar: Calendar | None = None
) -> dict[str, Any]:
    """By the calendar of the page's filing, unless given another."""
    filing = context.get("filing")
    return deadline(due, calendar or (filing.calendar if filing else None))


def deadline(due: date, calendar: Calendar | None = None) -> dict[str, Any]:
    days = (due - (calendar.today() if calendar else timezone.localdate())).days
    return {"due": due, "days_left": days, "days_late": -days}


@register.simple_tag
def receipts_of(notice: Notice) -> dict[str, Any]:
    is_upheld = notice.status == Notice.Status.UPHELD
    ways = {row.way for row in notice.evidence(of_ruling=is_upheld)}
    return {
        "notice": notice.evidence(),
        "ruling": notice.evidence(of_ruling=True),
        "latest": "ruling" if is_upheld else "notice",
        "is_acknowledged": NoticeReceipt.Way.ACKNOWLEDGED in ways,
        "is_mailed": NoticeReceipt.Way.CERTIFIED_MAIL in ways,
    }


@register.simple_tag
def open_question_count(user: User, filing: Filing, role: str | None) -> int:
    """An answered question is off the company's hands, but the examiner has yet to resolve it."""
    questions = lookups.questions_on(versions_for(user, filing))
    if role:
        return questions.filter(status=Question.Status.OPEN).count()
    return questions.exclude(status=Question.Status.RESOLVED).count()


@register.simple_tag
def standing_of(user: User, filing: Filing) -> dict[str, Any]:
    """Where a filing stands, for the top of its summary."""
    latest = versions_for(user, filing).last()
    is_decided = not TRANSITIONS[filing.status]
    decisions = Activity.objects.filter(filing=filing, kind=filing.status)
    return {
        "due": filing.due_date,
        "later": latest if latest != filing else None,
        "is_amendable": is_decided and latest == filing,
        "decision": decisions.last() if is_decided else None,
        **alerts_for(user, filing),
    }


@register.simple_tag(takes_context=True)
def adjusted_summary_of(context: template.Context, filing: Filing) -> Any:
    """For a row in a list of the user's own filings. One query serves all the rows."""
    request = context["request"]
    if not hasattr(request, "adjusted_summaries"):
        sealed = sealed_from(request.user).values("filing")
        shown = own_filings(request.user).exclude(pk__in=sealed)
        request.adjusted_summaries = lookups.adjusted_summaries(shown)
    return request.adjusted_summaries.get(filing.pk)


@register.simple_tag
def review_of_cell(user: User, filing: Filing, address: str) -> dict[str, Any]:
    keys = list(history_keys(user, filing, address)[: HISTORY_IN_PANEL + 1])
    state = examining_state(user, filing)
    is_home = state == filing.home_state_id
    return {
        "entries": entries(keys[:HISTORY_IN_PANEL], address),
        "has_more": len(keys) > HISTORY_IN_PANEL,
        "questions": lookups.questions_on(versions_for(user, filing)).filter(address=address),
        "examines": state,
        "notes": lookups.notes_for(user, filing).filter(address=address),
        "may_correct": is_home and not lookups.standing_adjustment(filing),
    }


@register.simple_tag
def caption_of(filing: Filing, address: str) -> str:
    cell = filing.rulebook.locate(address).cell
    return cell.line.plain_caption or cell.column.plain_heading


@register.simple_tag
def change_shown(filing: Filing, change: Change) -> dict[str, str]:
    """A change's two sides, as the blank prints them."""
    cell = filing.rulebook.locate(change.address).cell

    def shown(entry: Any) -> str:
        if not change.is_override:
            return cell.type.show(entry) or "blank"
        return cell.type.show(entry["value"]) if entry else "calculated"

    return {
        "old": shown(change.old),
        "new": shown(change.new),
        "reason": change.new["reason"] if change.is_override and change.new else "",
    }
