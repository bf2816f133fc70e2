"""What was read from an annual statement's PDF, and where a cell was printed in it."""

from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from filings.api.base import ApiView
from filings.responses import picture_response
from filings.selectors.pages import locate_or_404
from filings.selectors.statement_sources import source_of


class StatementSerializer(serializers.Serializer[Any]):
    company = serializers.CharField(allow_blank=True)
    code = serializers.CharField(allow_blank=True, help_text="The NAIC code, if it was printed.")
    year = serializers.IntegerField()
    is_estimate = serializers.BooleanField(help_text="Whether it is last year's.")


class ScheduleReadSerializer(serializers.Serializer[Any]):
    schedule = serializers.CharField()
    pages = serializers.ListField(child=serializers.IntegerField())


class ScheduleUnreadSerializer(ScheduleReadSerializer):
    cause = serializers.CharField()


class StatementReadSerializer(StatementSerializer):
    pages = serializers.IntegerField()
    read = ScheduleReadSerializer(many=True)
    unread = ScheduleUnreadSerializer(many=True, help_text="These filled nothing.")


class FiledFigureSerializer(serializers.Serializer[Any]):
    statement = serializers.IntegerField(allow_null=True)
    report = serializers.IntegerField()
    difference = serializers.IntegerField(allow_null=True, help_text="Report less statement.")
    address = serializers.CharField(help_text="The cell that holds the statement's.")


class FiledFiguresSerializer(serializers.Serializer[Any]):
    """What the annual statement's five-year data print, beside the report's own."""

    year = serializers.IntegerField(allow_null=True, help_text="The statement's.")
    total_adjusted_capital = FiledFigureSerializer()
    authorized_control_level = FiledFigureSerializer()


class PrintedFigureSerializer(serializers.Serializer[Any]):
    page = serializers.IntegerField(help_text="Of the PDF, from 1.")
    schedule = serializers.CharField()
    line = serializers.CharField(allow_blank=True, help_text="As that statement prints it.")
    column = serializers.CharField(allow_blank=True)
    caption = serializers.CharField(allow_blank=True)
    sign = serializers.IntegerField(help_text="1 if the cell adds it, and -1 if it subtracts it.")
    amount = serializers.CharField(help_text="As printed.")


class PicturedFigureSerializer(PrintedFigureSerializer):
    picture = serializers.CharField(allow_null=True, help_text="The route of a PNG of it.")


class SourceSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    statement = StatementSerializer(allow_null=True, help_text="Null unless a PDF gave the cell.")
    figures = PicturedFigureSerializer(many=True)


class SourceView(ApiView):
    @extend_schema(summary="Where a cell was printed in the statement", responses=SourceSerializer)
    def get(self, request: Request, filing_id: int, address: str) -> Response:
        filing = self.filing()
        location = locate_or_404(filing, address)
        source = source_of(self.user, filing, location)
        figures = []
        for number, figure in enumerate(source.figures if source else [], 1):
            route = reverse("api:source_picture", args=[filing.pk, location.address, number])
            has_picture = source and source.has_pictures
            figures.append({**vars(figure), "picture": route if has_picture else None})
        about = source.statement.about if source else None
        answer = {"address": location.address, "statement": about, "figures": figures}
        return Response(SourceSerializer(answer).data)


class PictureView(ApiView):
    @extend_schema(
        summary="The piece of the statement's page that holds one of a cell's figures",
        responses={(200, "image/png"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, filing_id: int, address: str, number: int) -> HttpResponse:
        return picture_response(self.user, self.filing(), address, number)

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)
