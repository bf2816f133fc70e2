"""Named what-ifs over a filing."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.analysis.fields import FactorsField, Shape
from filings.api.base import ApiView, OverridesField, RequestSerializer, ValueField, ValuesField
from filings.api.results import FindingSerializer, SummarySerializer
from filings.models.studies import Scenario
from filings.selectors.analysis.scenarios import compare, get_scenario, scenarios_of
from filings.services.analysis.scenarios import change_scenario, create_scenario, delete_scenario


class ScenarioSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    proposals = serializers.ListField(child=serializers.CharField())
    values = ValuesField()
    overrides = OverridesField()
    factors = FactorsField()
    created_by = serializers.CharField(source="created_by.username")
    created_at = serializers.DateTimeField()


class StepSerializer(Shape):
    code = serializers.CharField()
    title = serializers.CharField()
    change = serializers.IntegerField()


class MoveSerializer(Shape):
    address = serializers.CharField()
    before = ValueField(allow_null=True)
    after = ValueField(allow_null=True)


class ComparedSerializer(ScenarioSerializer):
    before = SummarySerializer()
    after = SummarySerializer()
    waterfall = StepSerializer(many=True, help_text="Adds up to the change in ACL.")
    moves = MoveSerializer(many=True, help_text="Every cell that differs.")
    findings = FindingSerializer(many=True, help_text="Under the scenario.")


class NewScenarioSerializer(RequestSerializer):
    name = serializers.CharField()
    proposals = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Beside the filing's own."
    )
    values = ValuesField(required=False, help_text="Null blanks the filing's entry.")
    overrides = OverridesField(required=False)
    factors = FactorsField(required=False)


class ScenarioChangeSerializer(NewScenarioSerializer):
    name = serializers.CharField(required=False)
    reset = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text="Addresses and factor names that go back to what the filing has.",
    )


def _compared(scenario: Scenario) -> dict[str, Any]:
    found = compare(scenario)
    return {
        **ScenarioSerializer(scenario).data,
        "before": found.before.summary,
        "after": found.after.summary,
        "waterfall": StepSerializer(found.waterfall, many=True).data,
        "moves": MoveSerializer(found.moves, many=True).data,
        "findings": [finding.as_dict() for finding in found.after.findings],
    }


class ScenarioListView(ApiView):
    @extend_schema(
        summary="Your company's or your office's scenarios on a filing",
        responses=ScenarioSerializer(many=True),
    )
    def get(self, request: Request, filing_id: int) -> Response:
        return Response(ScenarioSerializer(scenarios_of(self.user, self.filing()), many=True).data)

    @extend_schema(
        summary="Make a scenario",
        request=NewScenarioSerializer,
        responses={201: ComparedSerializer},
    )
    def post(self, request: Request, filing_id: int) -> Response:
        scenario = create_scenario(self.user, self.filing(), **self.body(NewScenarioSerializer))
        return Response(_compared(scenario), status.HTTP_201_CREATED)


class ScenarioView(ApiView):
    def scenario(self) -> Scenario:
        return get_scenario(self.user, self.filing(), self.kwargs["scenario_id"])

    @extend_schema(summary="A scenario beside its filing", responses=ComparedSerializer)
    def get(self, request: Request, filing_id: int, scenario_id: int) -> Response:
        return Response(_compared(self.scenario()))

    @extend_schema(
        summary="Change a scenario, all or nothing",
        request=ScenarioChangeSerializer,
        responses=ComparedSerializer,
    )
    def patch(self, request: Request, filing_id: int, scenario_id: int) -> Response:
        changed = change_scenario(self.user, self.scenario(), **self.body(ScenarioChangeSerializer))
        return Response(_compared(changed))

    @extend_schema(summary="Delete a scenario", responses={204: None})
    def delete(self, request: Request, filing_id: int, scenario_id: int) -> Response:
        delete_scenario(self.user, self.scenario())
        return Response(status=status.HTTP_204_NO_CONTENT)
