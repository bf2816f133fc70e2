"""The parts of a filing that the user has already been found to see."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import Exists, OuterRef, Prefetch, QuerySet
from django.shortcuts import get_object_or_404

from filings.models import Filing
from filings.models.review import ActionEvent, Adjustment, Attachment, Note, Notice, Plan, Question
from filings.selectors.review.roles import examining_state
from filings.selectors.review.versions import all_versions

Filings = QuerySet[Filing] | list[Filing]


def attachments_of(filing: Filing) -> QuerySet[Attachment]:
    return filing.attachments.defer("content").select_related("added_by").order_by("pk")


def get_attachment(filing: Filing, attachment_id: int) -> Attachment:
    return get_object_or_404(attachments_of(filing), pk=attachment_id)


def questions_on(filings: Filings) -> QuerySet[Question]:
    questions = Question.objects.filter(filing__in=filings).order_by("-pk")
    return questions.select_related("user", "state", "filing").prefetch_related("replies__user")


def get_question(filing: Filing, question_id: int) -> Question:
    return get_object_or_404(filing.questions, pk=question_id)


def notes_for(user: User, filing: Filing) -> QuerySet[Note]:
    """The notes of the user's own state, on any version of the report. The only way to a note."""
    state = examining_state(user, filing)
    if state is None:
        return Note.objects.none()
    notes = Note.objects.filter(filing__in=all_versions(filing), state=state)
    return notes.select_related("user").order_by("-pk")


def notices_on(filings: Filings) -> QuerySet[Notice]:
    notices = Notice.objects.filter(filing__in=filings).select_related("filing__company", "state")
    return notices.prefetch_related("receipts").order_by("-pk")


def get_notice(filing: Filing, notice_id: int) -> Notice:
    return get_object_or_404(filing.notices, pk=notice_id)


def _plans() -> QuerySet[Plan]:
    return Plan.objects.defer("content").select_related("rejection").order_by("pk")


def get_plan(filing: Filing, plan_id: int) -> Plan:
    return get_object_or_404(_plans(), event__filing=filing, pk=plan_id)


def events_on(filings: Filings) -> QuerySet[ActionEvent]:
    events = ActionEvent.objects.filter(filing__in=filings).order_by("-pk")
    plans = Prefetch("plans", _plans().prefetch_related("rejection__receipts"))
    related = events.select_related("notice", "filing__company")
    return related.prefetch_related(plans, "notice__receipts")


def get_event(filing: Filing, event_id: int) -> ActionEvent:
    return get_object_or_404(events_on([filing]), pk=event_id)


def sent_adjustments(filings: Filings) -> QuerySet[Adjustment]:
    sent = Adjustment.objects.filter(filing__in=filings, notice__isnull=False)
    return sent.select_related("notice").defer("cells").order_by("pk")


def get_adjustment(filing: Filing, notice_id: int) -> Adjustment:
    return get_object_or_404(sent_adjustments([filing]), notice=notice_id)


def _standing() -> QuerySet[Adjustment]:
    sent = Adjustment.objects.filter(notice__isnull=False)
    return sent.exclude(notice__status=Notice.Status.WITHDRAWN)


def standing_adjustment(filing: Filing) -> Adjustment | None:
    return _standing().filter(filing=filing).select_related("notice").defer("cells").first()


def adjusted_summaries(filings: QuerySet[Filing]) -> dict[int, dict[str, Any]]:
    """By filing id. Few are adjusted, so it starts from those, however many the filings."""
    among = Exists(filings.filter(pk=OuterRef("filing")))
    return dict(_standing().filter(among).values_list("filing", "summary"))


def working_adjustment(filing: Filing) -> Adjustment:
    """For the home state's eyes alone. After a withdrawal it starts from what was withdrawn."""
    latest = filing.adjustments.filter(state=filing.home_state_id).order_by("pk").last()
    if latest is None:
        return Adjustment(filing=filing, summary=filing.calculation.summary)
    if latest.notice_id is None:
        return latest
    return Adjustment(
        filing=filing, corrections=latest.corrections, summary=latest.summary, cells=latest.cells
    )
