"""The adjusted RBC report, notices and challenges."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.base import ApiView, OverridesField, RequestSerializer
from filings.api.results import SummarySerializer
from filings.api.review.common import (
    CellDifferenceSerializer,
    ClockSerializer,
    ReasonsSerializer,
)
from filings.models import Filing, Role
from filings.models.review import Adjustment, Notice
from filings.selectors.access import require_role
from filings.selectors.review import clocks, lookups
from filings.selectors.review.roles import require_home_examiner
from filings.selectors.review.versions import adjusted_differences
from filings.services.review.adjustments import correct, send_adjustment
from filings.services.review.notices import RULINGS, challenge, rule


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
    @extend_schema(summary="The adjusted report of a notice", responses=AdjustedReportSerializer)
    def get(self, request: Request, filing_id: int, notice_id: int) -> Response:
        filing = self.filing()
        return _adjusted_report(filing, lookups.get_adjustment(filing, notice_id))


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

    @extend_schema_field(ClockSerializer(allow_null=True))
    def get_clock(self, notice: Notice) -> Any:
        clock = clocks.notice_clock(notice)
        return clock and ClockSerializer(clock).data


class NoticeListView(ApiView):
    @extend_schema(summary="The notices on a filing", responses=NoticeSerializer(many=True))
    def get(self, request: Request, filing_id: int) -> Response:
        return Response(NoticeSerializer(lookups.notices_on([self.filing()]), many=True).data)


class ChallengeView(ApiView):
    @extend_schema(
        summary="Ask for a hearing on a notice, as an officer",
        request=ReasonsSerializer,
        responses=NoticeSerializer,
    )
    def post(self, request: Request, filing_id: int, notice_id: int) -> Response:
        filing = self.filing()
        require_role(self.user, filing.company_id, Role.OFFICER)
        notice = challenge(filing, self.user, notice_id, **self.body(ReasonsSerializer))
        return Response(NoticeSerializer(notice).data)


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
        return Response(NoticeSerializer(notice).data)
