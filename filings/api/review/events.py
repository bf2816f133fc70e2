"""Action level events and RBC plans."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.status import HTTP_201_CREATED

from calculations.rulebook.levels import ACTION_LEVELS
from filings.api.base import ApiView, RequestSerializer
from filings.api.review.common import (
    PDF_REPLY,
    ClockSerializer,
    FileView,
    PdfSerializer,
    PdfUploadSerializer,
    ReasonsSerializer,
    words,
)
from filings.models import Role
from filings.models.review import ActionEvent
from filings.responses import pdf_download
from filings.selectors.access import require_role
from filings.selectors.review import clocks, lookups
from filings.selectors.review.roles import require_home_examiner
from filings.services.review.events import (
    DECLARED_LEVELS,
    answer_plan,
    close_event,
    declare_event,
    file_plan,
)


class PlanSerializer(PdfSerializer):
    answered_at = serializers.DateTimeField(allow_null=True)
    answer = serializers.CharField(allow_blank=True)
    rejection = serializers.IntegerField(
        source="rejection_id", allow_null=True, help_text="The notice that it is unsatisfactory."
    )


class ActionEventSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    level = serializers.ChoiceField(list(ACTION_LEVELS))
    notice = serializers.IntegerField(source="notice_id", allow_null=True)
    occurred_on = serializers.DateField(
        allow_null=True, help_text="Null while its notice is unreceived, challenged or withdrawn."
    )
    closed_at = serializers.DateTimeField(allow_null=True)
    closing_reason = serializers.CharField(allow_blank=True)
    plans = PlanSerializer(many=True)
    clock = serializers.SerializerMethodField()
    awaits_receipt = serializers.SerializerMethodField(
        help_text="Its clock has not started, and is null, until the company receives a notice."
    )

    def get_awaits_receipt(self, event: ActionEvent) -> bool:
        return clocks.awaits_receipt(event)

    @extend_schema_field(ClockSerializer(allow_null=True))
    def get_clock(self, event: ActionEvent) -> Any:
        clock = clocks.event_clock(event)
        return clock and ClockSerializer(clock).data


class DeclarationSerializer(ReasonsSerializer):
    level = serializers.ChoiceField(DECLARED_LEVELS)


class EventListView(ApiView):
    @extend_schema(
        summary="A filing's action level events",
        description="It does not show what a notice says, so it starts no clock.",
        responses=ActionEventSerializer(many=True),
    )
    def get(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        return Response(ActionEventSerializer(lookups.events_on([filing]), many=True).data)

    @extend_schema(
        summary="Declare an event for a cause other than the figures",
        request=DeclarationSerializer,
        responses={201: ActionEventSerializer},
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        event = declare_event(filing, self.user, **self.body(DeclarationSerializer))
        return Response(ActionEventSerializer(event).data, HTTP_201_CREATED)


class CloseEventView(ApiView):
    @extend_schema(
        summary="Close an event", request=ReasonsSerializer, responses=ActionEventSerializer
    )
    def post(self, request: Request, filing_id: int, event_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        event = close_event(filing, self.user, event_id, **self.body(ReasonsSerializer))
        return Response(ActionEventSerializer(event).data)


class FilePlanView(ApiView):
    parser_classes = (MultiPartParser,)

    @extend_schema(
        summary="File an RBC plan, as an officer",
        request=PdfUploadSerializer,
        responses={201: PlanSerializer},
    )
    def post(self, request: Request, filing_id: int, event_id: int) -> Response:
        filing = self.filing()
        require_role(self.user, filing.company_id, Role.OFFICER)
        plan = file_plan(filing, self.user, event_id, self.body(PdfUploadSerializer)["file"])
        return Response(PlanSerializer(plan).data, HTTP_201_CREATED)


class PlanView(FileView):
    @extend_schema(summary="Download an RBC plan", responses=PDF_REPLY)
    def get(self, request: Request, filing_id: int, plan_id: int) -> HttpResponse:
        return pdf_download(lookups.get_plan(self.filing(), plan_id))


class PlanAnswerSerializer(RequestSerializer):
    satisfactory = serializers.BooleanField()
    reasons = words(required=False, allow_blank=True, help_text="Needed if it is not.")


class AnswerPlanView(ApiView):
    @extend_schema(
        summary="Answer an RBC plan", request=PlanAnswerSerializer, responses=PlanSerializer
    )
    def post(self, request: Request, filing_id: int, plan_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        plan = answer_plan(filing, self.user, plan_id, **self.body(PlanAnswerSerializer))
        return Response(PlanSerializer(plan).data)
