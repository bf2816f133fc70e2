"""Results: a stored filing's, and those of a document that is not stored."""

from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from calculations import load
from calculations.engine.checks import Severity
from calculations.models import Calculation
from calculations.rulebook.levels import ACTION_LEVELS, TREND_OUTCOMES
from filings.api.base import ApiView, OverridesField, ValuesField
from filings.selectors.outcomes import LONGEST_WAIT
from filings.selectors.results import outcome_of


class FindingSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    severity = serializers.ChoiceField([severity.value for severity in Severity])
    address = serializers.CharField()
    message = serializers.CharField()


class SummarySerializer(serializers.Serializer[Any]):
    """Empty until a stored filing's first calculation."""

    total_adjusted_capital = serializers.IntegerField(required=False)
    authorized_control_level = serializers.IntegerField(required=False)
    company_action_level = serializers.IntegerField(required=False)
    rbc_ratio = serializers.CharField(required=False, allow_null=True, help_text="% of ACL")
    company_action_ratio = serializers.CharField(
        required=False, allow_null=True, help_text="% of Company Action Level, which is twice ACL"
    )
    action_level = serializers.ChoiceField(list(ACTION_LEVELS), required=False)
    trend_test = serializers.ChoiceField(list(TREND_OUTCOMES), required=False)
    after_covariance = serializers.IntegerField(required=False)
    net_operational_risk = serializers.IntegerField(required=False)
    risks = serializers.DictField(child=serializers.IntegerField(), required=False)


class ResultSerializer(serializers.Serializer[Any]):
    edition = serializers.CharField()
    proposals = serializers.ListField(child=serializers.CharField())
    fingerprint = serializers.CharField(allow_blank=True)
    summary = SummarySerializer()
    cells = ValuesField()
    findings = FindingSerializer(many=True)


class StoredResultSerializer(ResultSerializer):
    status = serializers.ChoiceField(Calculation.Status.values)
    revision = serializers.IntegerField(allow_null=True, help_text="The one that it belongs to.")


class DocumentSerializer(serializers.Serializer[Any]):
    edition = serializers.CharField()
    proposals = serializers.ListField(child=serializers.CharField(), required=False)
    company = serializers.CharField(required=False)
    values = ValuesField(required=False)
    overrides = OverridesField(required=False)


class WaitSerializer(serializers.Serializer[Any]):
    wait = serializers.DecimalField(
        None,
        None,
        min_value=0,
        default=Decimal(0),
        help_text=f"Seconds to wait for a current result; more than {LONGEST_WAIT} counts as that.",
    )


class ResultView(ApiView):
    @extend_schema(
        summary="A filing's result", parameters=[WaitSerializer], responses=StoredResultSerializer
    )
    def get(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        return Response(outcome_of(filing, float(self.query(WaitSerializer)["wait"])).as_dict())


class CalculateView(ApiView):
    @extend_schema(
        summary="Calculate a document, storing nothing",
        request=DocumentSerializer,
        responses=ResultSerializer,
    )
    def post(self, request: Request) -> Response:
        return Response(load(request.data).calculate().as_dict())
