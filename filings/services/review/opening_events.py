"""When a report, or a notice on it, is an action level event."""

from datetime import datetime

from django.utils import timezone

from calculations.rulebook.levels import ACTION_LEVELS
from filings.models import Filing
from filings.models.review import ActionEvent, Activity, Notice
from filings.selectors.review.versions import all_versions
from filings.services.review.mail import NEWS_FOR_COMPANY, tell_company
from filings.services.review.steps import log


def open_event_if_worse(
    locked: Filing, level: str, notice: Notice | None = None, *, at: datetime | None = None
) -> None:
    """An amendment at the same level does not start the clock again, unless in another state."""
    rank = list(ACTION_LEVELS).index
    versions = all_versions(locked).filter(domicile=locked.domicile_id)
    earlier = ActionEvent.objects.filter(filing__in=versions).select_related("notice")
    if rank(level) > max((rank(event.level) for event in earlier if event.is_in_force), default=0):
        open_event(locked, level, notice, at)
        if notice is None:
            tell_company(locked, NEWS_FOR_COMPANY, "notices")


def open_event(
    locked: Filing, level: str, notice: Notice | None, at: datetime | None = None
) -> ActionEvent:
    log(locked, None, Activity.Kind.EVENT_OPENED, ACTION_LEVELS[level], notice=notice)
    return ActionEvent.objects.create(
        filing=locked, level=level, notice=notice, opened_at=at or timezone.now()
    )


def open_events_held_back_by(withdrawn: Notice) -> None:
    """An amendment opened no event while this notice's was in force. It dates from its signing."""
    if not ActionEvent.objects.filter(notice=withdrawn).exists():
        return
    since = all_versions(withdrawn.filing).filter(
        domicile=withdrawn.filing.domicile_id,
        version__gt=withdrawn.filing.version,
        submission__signed_at__gte=withdrawn.sent_at.replace(microsecond=0),
    )
    for later in since:
        if not later.action_events.filter(notice=None).exists():
            level = later.calculation.summary["action_level"]
            open_event_if_worse(later, level, at=later.submission.signed_at)
