"""The rulebook, described."""

from functools import lru_cache
from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from calculations import InputError, get_rulebook
from calculations.engine.cells import Kind
from calculations.engine.factors import Evidence
from calculations.rulebook.catalog import get_edition
from calculations.rulebook.description import describe_edition, describe_rulebook
from calculations.rulebook.editions import EDITIONS
from filings.api.base import ApiView

_Shape = serializers.Serializer[Any]
_described = lru_cache(maxsize=8)(describe_rulebook)


class ProposalSerializer(_Shape):
    name = serializers.CharField()
    title = serializers.CharField()
    standing = serializers.CharField()
    description = serializers.CharField()


class EditionSerializer(_Shape):
    name = serializers.CharField()
    title = serializers.CharField()
    year = serializers.IntegerField()
    caution = serializers.CharField(allow_blank=True, help_text="Provisional, or Summary only.")
    note = serializers.CharField(allow_blank=True)
    available_proposals = ProposalSerializer(many=True)


class FactorSerializer(_Shape):
    name = serializers.CharField()
    title = serializers.CharField()
    value = serializers.CharField()
    evidence = serializers.ChoiceField([mark.value for mark in Evidence])
    url = serializers.CharField(allow_blank=True)
    note = serializers.CharField(allow_blank=True)

    def get_fields(self) -> dict[str, Any]:
        # A serializer has its own attribute of this name.
        return {**super().get_fields(), "source": serializers.CharField()}


class CellDefinitionSerializer(_Shape):
    address = serializers.CharField(help_text="On a list page, that of the first row.")
    name = serializers.CharField(help_text="The same in every edition.")
    column = serializers.CharField()
    kind = serializers.ChoiceField([kind.value for kind in Kind])
    type = serializers.CharField()
    formula = serializers.CharField(required=False)
    factors = serializers.ListField(child=serializers.CharField(), required=False)
    citation = serializers.CharField(required=False)
    choices = serializers.DictField(child=serializers.CharField(), required=False)
    note = serializers.CharField(required=False)
    supplied = serializers.BooleanField(required=False)


class LineDefinitionSerializer(_Shape):
    number = serializers.CharField()
    caption = serializers.CharField(allow_blank=True)
    cells = CellDefinitionSerializer(many=True)


class PageDefinitionSerializer(_Shape):
    code = serializers.CharField()
    title = serializers.CharField()
    group = serializers.CharField()
    line_numbers_recalled = serializers.BooleanField()
    columns = serializers.ListField(child=serializers.DictField(child=serializers.CharField()))
    row = LineDefinitionSerializer(allow_null=True, help_text="A list page's repeating line.")
    lines = LineDefinitionSerializer(many=True)
    checks = serializers.ListField(child=serializers.DictField(child=serializers.CharField()))


class RulebookSerializer(EditionSerializer):
    proposals = serializers.ListField(child=serializers.CharField())
    fingerprint = serializers.CharField()
    pages = PageDefinitionSerializer(many=True)
    factors = FactorSerializer(many=True)


class ProposalsSerializer(_Shape):
    proposal = serializers.ListField(child=serializers.CharField(), required=False)


class EditionListView(ApiView):
    @extend_schema(summary="The editions", responses=EditionSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response([describe_edition(edition) for edition in EDITIONS.values()])


class EditionView(ApiView):
    @extend_schema(
        summary="An edition's pages, formulas and factors",
        parameters=[ProposalsSerializer],
        responses=RulebookSerializer,
    )
    def get(self, request: Request, edition: str) -> Response:
        try:
            get_edition(edition)
        except InputError as error:
            raise Http404 from error
        proposals = self.query(ProposalsSerializer).get("proposal")
        return Response(_described(get_rulebook(edition, proposals)))
