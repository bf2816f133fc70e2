"""The queue, and the home state's decisions."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.rulebook.levels import ACTION_LEVELS
from filings.api.base import ApiView, RequestSerializer
from filings.api.filings import FilingSerializer
from filings.api.results import SummarySerializer
from filings.api.review.common import (
    PagedView,
    words,
)
from filings.selectors.review import clocks
from filings.selectors.review.queue import (
    STATUS_FILTERS,
    UNASSIGNED,
    not_filed,
    queue_of,
    queue_rows,
    require_regulator,
)
from filings.selectors.review.roles import require_home_examiner
from filings.services.review.decisions import DECISIONS, assign, decide


class YearSerializer(serializers.Serializer[Any]):
    year = serializers.IntegerField(required=False, min_value=1990, max_value=2999)


class QueueFilterSerializer(YearSerializer):
    status = serializers.ChoiceField(list(STATUS_FILTERS), required=False)
    level = serializers.ChoiceField(list(ACTION_LEVELS), required=False)
    assignee = serializers.CharField(required=False, help_text=f"A username, or `{UNASSIGNED}`.")


class QueueRowSerializer(serializers.Serializer[Any]):
    filing = FilingSerializer()
    assignee = serializers.CharField(source="filing.assignee", allow_null=True)
    adjusted = SummarySerializer(allow_null=True, help_text="Of an adjusted report that stands.")
    due = serializers.DateField(source="filing.due_date", help_text="As it stood at signing.")
    days_late = serializers.IntegerField()


class QueueView(PagedView):
    @extend_schema(
        summary="Each report's latest submitted version, the worst action level first",
        parameters=[QueueFilterSerializer],
        responses=QueueRowSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        ids = queue_of(self.user, **self.query(QueueFilterSerializer))
        return self.paged(ids, QueueRowSerializer, queue_rows)


class NotFiledSerializer(serializers.Serializer[Any]):
    company = serializers.CharField(source="company.code")
    company_name = serializers.CharField(source="company.name")
    state = serializers.CharField(source="company.state_id")
    due = serializers.DateField()


class NotFiledView(PagedView):
    @extend_schema(
        summary="The companies that have not filed for a year; by default, for the last one",
        parameters=[YearSerializer],
        responses=NotFiledSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        asked = self.query(YearSerializer).get("year")
        year = asked or clocks.reporting_year(require_regulator(self.user).state)
        return self.paged(
            not_filed(self.user, year),
            NotFiledSerializer,
            lambda page: [{"company": one, "due": one.state.due_date(year)} for one in page],
        )


class DecisionSerializer(RequestSerializer):
    status = serializers.ChoiceField([status.value for status in DECISIONS])
    reason = words(required=False, allow_blank=True, help_text="Needed to return a filing.")


class DecideView(ApiView):
    @extend_schema(
        summary="Begin the review, accept or return, as the home state's examiner",
        request=DecisionSerializer,
        responses=FilingSerializer,
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        decide(filing, self.user, **self.body(DecisionSerializer))
        return Response(FilingSerializer(filing).data)


class AssignmentSerializer(RequestSerializer):
    assignee = serializers.CharField(allow_null=True, help_text="An examiner's username.")


class AssignView(ApiView):
    @extend_schema(
        summary="Assign the review", request=AssignmentSerializer, responses=AssignmentSerializer
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        require_home_examiner(self.user, filing)
        assign(filing, self.user, self.body(AssignmentSerializer)["assignee"])
        return Response(AssignmentSerializer(filing).data)
