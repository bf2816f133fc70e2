"""The adjusted RBC report, notices and challenges."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.base import ApiView, OverridesField, RequestSerializer
from filings.api.results import SummarySerializer
from filings.api.review.common import (
    IS_RECEIPT,
    CellDifferenceSerializer,
    ClockSerializer,
    ReasonsSerializer,
    has_body,
)
from filings.models import Filing, Role
from filings.models.review import Adjustment, Notice, NoticeReceipt
from filings.selectors.access import require_role
from filings.selectors.review import clocks, delivery, lookups
from filings.selectors.review.roles import require_home_examiner
from filings.selectors.review.versions import adjusted_differences
from filings.services.review.adjustments import correct, send_adjustment
from filings.services.review.notices import RULINGS, challenge, rule
from filings.services.review.receiving import acknowledge, note_opening, record_mailing


class AdjustedReportSerializer(serializers.Serializer[Any]):
    notice = serializers.IntegerField(allow_null=True, help_text="Null until it is sent.")
    corrections = OverridesField()
    digest = serializers.CharField(help_text="Changes with any correction.")
    as_filed = SummarySerializer()
    as_adjusted = SummarySerializer()
    differences = CellDifferenceSerializer(many=True)


def _adjusted_report(filing: Filing, adjustment: Adjustment) -> Response:
    report = {
        "notice": adjustment.notice_id,
        "corrections": adjustment.corrections,
        "digest": adjustment.digest,
        "as_filed": filing.calculation.summary,
        "as_adjusted": adjustment.summary,
        "differences": adjusted_differences(filing, adjustment.corrections, adjustment.cells),
    }
    return Response(AdjustedReportSerializer(report).data)


class CorrectionsSerializer(RequestSerializer):
    corrections = OverridesField(help_text="For any cell. Null takes a correction back.")


class AdjustmentView(ApiView):
    @extend_schema(
        summary="The home state's adjusted report, sent or not", responses=AdjustedReportSerializer
    )
    def get(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        latest = lookups.standing_adjustment(filing) or lookups.working_adjustment(filing)
        return _adjusted_report(filing, latest)

    @extend_schema(
        summary="Correct cells, all or nothing",
        request=CorrectionsSerializer,
        responses=AdjustedReportSerializer,
    )
    def patch(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        adjustment = correct(filing, self.user, **self.body(CorrectionsSerializer))
        return _adjusted_report(filing, adjustment)


class SendAdjustmentSerializer(ReasonsSerializer):
    digest = serializers.CharField(
        required=False, help_text="That of the report you saw. 409 if it has changed since."
    )


class SendAdjustmentView(ApiView):
    @extend_schema(
        summary="Notify the company of the adjusted report",
        request=SendAdjustmentSerializer,
        responses=AdjustedReportSerializer,
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        adjustment = send_adjustment(filing, self.user, **self.body(SendAdjustmentSerializer))
        return _adjusted_report(filing, adjustment)


class AdjustedReportView(ApiView):
    @extend_schema(
        summary="The adjusted report of a notice",
        description=IS_RECEIPT,
        responses=AdjustedReportSerializer,
    )
    def get(self, request: Request, filing_id: int, notice_id: int) -> Response:
        filing = self.filing()
        adjustment = lookups.get_adjustment(filing, notice_id)
        if has_body(request):
            note_opening(filing, self.user, filing.notices.filter(pk=notice_id))
        return _adjusted_report(filing, adjustment)


class NoticeReceiptSerializer(serializers.Serializer[Any]):
    day = serializers.DateField(help_text="In the state's time zone.")
    way = serializers.ChoiceField(NoticeReceipt.Way.values)
    user = serializers.CharField(allow_null=True, help_text="Who received it, or gave the date.")


class MailProblemSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(
        help_text=f"`{delivery.FAILED}`, `{delivery.DELAYED}` or `{delivery.NOBODY}`."
    )
    recipient = serializers.CharField(allow_blank=True)
    reply = serializers.CharField(allow_blank=True, help_text="The mail server's last.")


class NoticeSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.ChoiceField(Notice.Kind.values)
    status = serializers.ChoiceField(Notice.Status.values)
    reasons = serializers.CharField()
    sent_at = serializers.DateTimeField()
    challenge = serializers.CharField(allow_blank=True)
    challenged_at = serializers.DateTimeField(allow_null=True)
    ruling = serializers.CharField(allow_blank=True)
    ruled_at = serializers.DateTimeField(allow_null=True)
    clock = serializers.SerializerMethodField()
    state = serializers.CharField(source="state_id")
    awaits_receipt = serializers.BooleanField(
        help_text="No clock has started, since it, or the ruling that upheld it, is unreceived."
    )
    receipt = NoticeReceiptSerializer(allow_null=True, help_text="The earliest.")
    ruling_receipt = NoticeReceiptSerializer(allow_null=True)
    challenge_due = serializers.DateField(allow_null=True)
    challenge_days_late = serializers.IntegerField()
    mail_problems = serializers.SerializerMethodField(help_text="For the home state's examiners.")

    @extend_schema_field(MailProblemSerializer(many=True))
    def get_mail_problems(self, notice: Notice) -> Any:
        if "user" not in self.context:
            return []
        ((_, problems),) = delivery.with_mail_problems(self.context["user"], [notice])
        return MailProblemSerializer(problems, many=True).data

    @extend_schema_field(ClockSerializer(allow_null=True))
    def get_clock(self, notice: Notice) -> Any:
        clock = clocks.notice_clock(notice)
        return clock and ClockSerializer(clock).data


class NoticeListView(ApiView):
    @extend_schema(
        summary="The notices on a filing",
        description=IS_RECEIPT,
        responses=NoticeSerializer(many=True),
    )
    def get(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        if has_body(request):
            note_opening(filing, self.user, filing.notices.all(), with_rulings=True)
        notices = lookups.notices_on([filing]).prefetch_related(
            "letters__recipient", "receipts__user"
        )
        return Response(NoticeSerializer(notices, many=True, context={"user": self.user}).data)


class AcknowledgeView(ApiView):
    @extend_schema(
        summary="Acknowledge a notice, or the ruling that upheld it, as a preparer or officer",
        request=None,
        responses=NoticeSerializer,
    )
    def post(self, request: Request, filing_id: int, notice_id: int) -> Response:
        notice = acknowledge(self.filing(), self.user, notice_id)
        return Response(NoticeSerializer(notice, context={"user": self.user}).data)


class MailingSerializer(RequestSerializer):
    mailed_on = serializers.DateField(
        help_text="The day of dispatch. It replaces one given before."
    )


class MailingView(ApiView):
    @extend_schema(
        summary="Record that a notice, or the ruling that upheld it, went by certified mail",
        request=MailingSerializer,
        responses=NoticeSerializer,
    )
    def post(self, request: Request, filing_id: int, notice_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        notice = record_mailing(filing, self.user, notice_id, **self.body(MailingSerializer))
        return Response(NoticeSerializer(notice, context={"user": self.user}).data)


class ChallengeView(ApiView):
    @extend_schema(
        summary="Ask for a hearing on a notice, as an officer",
        description="A late request is taken, and `challenge_days_late` marks it.",
        request=ReasonsSerializer,
        responses=NoticeSerializer,
    )
    def post(self, request: Request, filing_id: int, notice_id: int) -> Response:
        filing = self.filing()
        require_role(self.user, filing.company_id, Role.OFFICER)
        notice = challenge(filing, self.user, notice_id, **self.body(ReasonsSerializer))
        return Response(NoticeSerializer(notice, context={"user": self.user}).data)


class RulingSerializer(ReasonsSerializer):
    ruling = serializers.ChoiceField([ruling.value for ruling in RULINGS])


class RuleView(ApiView):
    @extend_schema(
        summary="Uphold a challenged notice, or withdraw any",
        request=RulingSerializer,
        responses=NoticeSerializer,
    )
    def post(self, request: Request, filing_id: int, notice_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        notice = rule(filing, self.user, notice_id, **self.body(RulingSerializer))
        return Response(NoticeSerializer(notice, context={"user": self.user}).data)
