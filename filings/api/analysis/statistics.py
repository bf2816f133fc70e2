"""The yearly statistics, for regulators."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.analysis.fields import Shape, percentage_field
from filings.api.base import ApiView
from filings.exchange.exports import FORMATS
from filings.exchange.statistics_table import FORMULAS
from filings.responses import workbook_response
from filings.selectors.analysis.industry import yearly_statistics


def _counts(help_text: str) -> serializers.DictField:
    return serializers.DictField(child=serializers.IntegerField(), help_text=help_text)


class FormulaSerializer(Shape):
    formula = serializers.ChoiceField(list(FORMULAS), default="life")


class YearSerializer(Shape):
    year = serializers.IntegerField()
    companies = serializers.IntegerField()
    invented = serializers.IntegerField(help_text="How many of them are invented.")
    levels = _counts("Companies by action level.")
    trend_failures = _counts("By the percentage of ACL under which the state applies the test.")
    bands = _counts("Companies by RBC ratio. A band holds its lower bound.")
    total_adjusted_capital = serializers.IntegerField()
    authorized_control_level = serializers.IntegerField()
    aggregate_ratio = percentage_field()
    median_ratio = percentage_field()
    risks = _counts("Each risk's total, before covariance.")
    risk_total = serializers.IntegerField()
    risk_shares = serializers.DictField(child=percentage_field())
    net_operational_risk = serializers.IntegerField()


class StatisticsView(ApiView):
    @extend_schema(
        summary="Statistics of the reports that you may see, by year",
        parameters=[FormulaSerializer],
        responses=YearSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        years = yearly_statistics(self.user, self.query(FormulaSerializer)["formula"])
        return Response(YearSerializer(years, many=True).data)


class WorkbookView(ApiView):
    @extend_schema(
        summary="The same statistics as a workbook",
        operation_id="statistics_workbook",
        parameters=[FormulaSerializer],
        responses={(200, FORMATS["xlsx"]): OpenApiTypes.BINARY},
    )
    def get(self, request: Request) -> HttpResponse:
        return workbook_response(self.user, self.query(FormulaSerializer)["formula"])
