"""What drives a filing's ratio."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.analysis import bridge
from calculations.rulebook.levels import ACTION_LEVELS
from filings.api.analysis.fields import PositionSerializer, Shape, percentage_field
from filings.api.base import ApiView
from filings.api.results import SummarySerializer
from filings.selectors.analysis.drivers import drivers_of


class RiskShareSerializer(Shape):
    code = serializers.CharField()
    title = serializers.CharField()
    before = serializers.IntegerField()
    after = serializers.IntegerField(help_text="These add up to RBC after covariance.")
    marginal = serializers.DecimalField(None, 6, help_text="What one more dollar adds after it.")


class ExposureSerializer(Shape):
    address = serializers.CharField()
    caption = serializers.CharField()
    amount = serializers.IntegerField()
    cost = serializers.IntegerField(help_text="The change in ACL from another $1,000,000.")


class ThresholdSerializer(Shape):
    surplus_change = serializers.IntegerField(help_text="The least that gives this level.")
    action_level = serializers.ChoiceField(list(ACTION_LEVELS))
    total_adjusted_capital = serializers.IntegerField()
    rbc_ratio = percentage_field()
    trend_untested = serializers.BooleanField(help_text="The trend test lacks its history here.")


class HeadroomSerializer(Shape):
    losses = ThresholdSerializer(many=True, help_text="Each worse level, the nearest first.")
    capital = ThresholdSerializer(many=True, help_text="Each better level, the nearest first.")


class SpanSerializer(Shape):
    cause = serializers.ChoiceField([bridge.FORMULA, bridge.UNMATCHED, bridge.BUSINESS])
    title = serializers.CharField()
    capital_change = serializers.IntegerField()
    control_change = serializers.IntegerField()
    points = percentage_field(help_text="The change in the ratio.")


class PlaceSerializer(Shape):
    address = serializers.CharField()
    name = serializers.CharField(source="cell.key")


class BridgeSerializer(Shape):
    start = PositionSerializer()
    end = PositionSerializer()
    spans = SpanSerializer(many=True)
    only_earlier = PlaceSerializer(many=True, help_text="Entries with no match on this blank.")
    only_later = PlaceSerializer(many=True, help_text="Entries with no match on the earlier one.")


class DriversSerializer(Shape):
    summary = SummarySerializer()
    restated = serializers.BooleanField(
        help_text="A formula was corrected after submission; the what-ifs use the corrected one."
    )
    shares = RiskShareSerializer(many=True)
    exposures = ExposureSerializer(many=True)
    headroom = HeadroomSerializer()
    prior_filing = serializers.IntegerField(
        allow_null=True, help_text="Null too if the prior year is a report from other software."
    )
    prior_year = serializers.IntegerField(source="prior.year", allow_null=True)
    bridge = BridgeSerializer(allow_null=True, help_text="From `prior_year` to this one.")


class DriversView(ApiView):
    @extend_schema(summary="What drives a filing's ratio", responses=DriversSerializer)
    def get(self, request: Request, filing_id: int) -> Response:
        return Response(DriversSerializer(drivers_of(self.user, self.filing())).data)
