"""Why a cell holds its figure."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.engine.cells import Kind
from calculations.models import Calculation
from filings.api.base import ApiView, ValueField
from filings.api.editions import FactorSerializer
from filings.selectors.analysis.explanations import explanation_of
from filings.selectors.pages import get_page, locate_or_404
from filings.selectors.results import outcome_of


class FigureSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    caption = serializers.CharField(allow_blank=True)
    column = serializers.CharField(allow_blank=True)
    kind = serializers.ChoiceField([kind.value for kind in Kind])
    value = ValueField(allow_null=True)
    overridden = serializers.BooleanField()


class DecisionSerializer(serializers.Serializer[Any]):
    test = serializers.CharField()
    worked = serializers.CharField()
    outcome = serializers.CharField()


class ReplacedSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField()
    calculated = ValueField(allow_null=True, help_text="What the formula gives.")


class ExplanationSerializer(FigureSerializer):
    status = serializers.ChoiceField(Calculation.Status.values, help_text="Of these figures.")
    revision = serializers.IntegerField(allow_null=True)
    formula = serializers.CharField(allow_blank=True, help_text="In words; empty for an entry.")
    citation = serializers.CharField(allow_blank=True, help_text="Its place in the statement.")
    worked = serializers.CharField(allow_blank=True, help_text="The branch taken, in numbers.")
    decisions = DecisionSerializer(many=True)
    override = ReplacedSerializer(allow_null=True)
    factors = FactorSerializer(many=True)
    inputs = FigureSerializer(many=True)
    rows_left_out = serializers.IntegerField(help_text="A list's smaller rows, not in `inputs`.")
    used_by = FigureSerializer(many=True)
    trail = FigureSerializer(many=True, help_text="The way up to `destination`.")
    destination = serializers.CharField(allow_null=True, help_text="ACL or TAC.")


class ExplanationView(ApiView):
    @extend_schema(summary="Why a cell holds its figure", responses=ExplanationSerializer)
    def get(self, request: Request, filing_id: int, address: str) -> Response:
        filing = self.filing()
        location, outcome = locate_or_404(filing, address), outcome_of(filing, wait=1)
        why, address = explanation_of(filing, outcome, location), location.address
        entry = get_page(filing, location.cell.line.page.code).overrides.get(address)
        answer = {
            **vars(why),
            **vars(why.cell),
            "status": outcome.status,
            "revision": outcome.revision,
            "worked": why.worked,
            "override": entry and {**entry, "calculated": outcome.displaced.get(address)},
            "factors": [factor.as_dict() for factor in why.factors],
        }
        return Response(ExplanationSerializer(answer).data)
