"""Impact studies, for regulators."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.rulebook.levels import ACTION_LEVELS
from filings.api.analysis.fields import FactorsField, PositionSerializer, Shape, percentage_field
from filings.api.base import ApiView, RequestSerializer
from filings.models.studies import Study
from filings.selectors.analysis import studies
from filings.services.analysis.studies import delete_study, start_study


class NewStudySerializer(RequestSerializer):
    name = serializers.CharField()
    year = serializers.IntegerField()
    proposals = serializers.ListField(child=serializers.CharField(), required=False)
    factors = FactorsField(required=False)


class StudySerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    year = serializers.IntegerField()
    proposals = serializers.ListField(child=serializers.CharField())
    factors = FactorsField()
    created_by = serializers.CharField(source="created_by.username")
    created_at = serializers.DateTimeField()


class StandingSerializer(PositionSerializer):
    action_level = serializers.ChoiceField(list(ACTION_LEVELS))


class EffectSerializer(Shape):
    filing = serializers.IntegerField(source="subject.filing")
    company = serializers.CharField(source="subject.company")
    company_name = serializers.CharField(source="subject.company_name")
    state = serializers.CharField(source="subject.state")
    before = StandingSerializer(source="start")
    after = StandingSerializer(source="end")
    control_change_percent = percentage_field()
    points = percentage_field(help_text="The change in the ratio.")


class BandSerializer(Shape):
    band = serializers.CharField(help_text="Of the change in ACL.")
    companies = serializers.IntegerField()


class ImpactSerializer(Shape):
    companies = serializers.IntegerField()
    before = PositionSerializer(source="start")
    after = PositionSerializer(source="end")
    control_change_percent = percentage_field()
    median_points = percentage_field()
    distribution = BandSerializer(many=True)
    movers = EffectSerializer(many=True)
    level_changes = EffectSerializer(many=True)


class LeftOutSerializer(Shape):
    reason = serializers.CharField()
    filings = serializers.IntegerField()


class StudyReportSerializer(StudySerializer):
    status = serializers.ChoiceField(["running", "complete"])
    filings = serializers.IntegerField(help_text="Those in the study that you may see.")
    finished = serializers.IntegerField()
    left_out = LeftOutSerializer(many=True)
    impact = ImpactSerializer(allow_null=True, help_text="Null until it is complete.")


class _StudyView(ApiView):
    def report(self, study: Study) -> dict[str, Any]:
        progress = studies.progress_of(self.user, study)
        impact = studies.impact_in(self.user, study) if progress.is_complete else None
        return {
            **StudySerializer(study).data,
            **vars(progress),
            "status": "complete" if progress.is_complete else "running",
            "left_out": studies.left_out_of(self.user, study),
            "impact": impact and ImpactSerializer(impact).data,
        }


class StudyListView(_StudyView):
    pagination_class = PageNumberPagination

    @extend_schema(summary="Your office's impact studies", responses=StudySerializer(many=True))
    def get(self, request: Request) -> Response:
        page = self.paginate_queryset(studies.studies_of(self.user))
        return self.get_paginated_response(StudySerializer(page, many=True).data)

    @extend_schema(
        summary="Start an impact study",
        request=NewStudySerializer,
        responses={201: StudyReportSerializer},
    )
    def post(self, request: Request) -> Response:
        study = start_study(self.user, **self.body(NewStudySerializer))
        return Response(self.report(study), status.HTTP_201_CREATED)


class StudyView(_StudyView):
    @extend_schema(summary="A study's progress and findings", responses=StudyReportSerializer)
    def get(self, request: Request, study_id: int) -> Response:
        return Response(self.report(studies.get_study(self.user, study_id)))

    @extend_schema(summary="Stop and delete a study", responses={204: None})
    def delete(self, request: Request, study_id: int) -> Response:
        delete_study(studies.get_study(self.user, study_id))
        return Response(status=status.HTTP_204_NO_CONTENT)
