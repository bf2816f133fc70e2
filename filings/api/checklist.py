"""What is left to do in a draft."""

from typing import Any

from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.base import ApiView
from filings.api.schema import RefusalSerializer
from filings.api.statements import FiledFiguresSerializer
from filings.errors import Conflict
from filings.selectors.checklists import what_is_left


class ChecklistItemSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    title = serializers.CharField()
    detail = serializers.CharField()
    address = serializers.CharField(help_text="Where to enter it.")
    amount = serializers.IntegerField(
        allow_null=True, help_text="The statement's figure that shows there is such business."
    )
    weight = serializers.IntegerField(allow_null=True, help_text="The rough change in ACL.")
    supposition = serializers.CharField(allow_blank=True, help_text="What the weight supposes.")


class ChecklistSerializer(serializers.Serializer[Any]):
    items = ChecklistItemSerializer(many=True, help_text="The heaviest first.")
    filed = FiledFiguresSerializer(allow_null=True)


class ChecklistView(ApiView):
    @extend_schema(
        summary="What a draft still needs that the annual statement cannot give",
        responses={
            200: ChecklistSerializer,
            409: OpenApiResponse(RefusalSerializer, "The filing has been submitted."),
        },
    )
    def get(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        if not filing.is_draft:
            raise Conflict.because("Only a draft has a checklist.", "locked")
        return Response(ChecklistSerializer(what_is_left(filing)).data)
