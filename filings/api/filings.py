"""Filings, their pages and their values."""

from typing import Any

import django_filters
from django.db.models import Q, QuerySet
from django.http import Http404
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response

from calculations import InputError
from calculations.engine.values import COMPANY_CODE
from calculations.models import Calculation
from filings.api.base import ApiView, OverridesField, RequestSerializer, ValuesField
from filings.api.results import FindingSerializer, SummarySerializer
from filings.models import Filing, Route
from filings.selectors.access import companies_of, get_filing, visible_filings
from filings.selectors.pages import get_page
from filings.selectors.results import outcome_of
from filings.services.creating import create_filing
from filings.services.discarding import discard_draft
from filings.services.entries import write_entries
from filings.services.subsidiaries import copy_subsidiary


class FilingSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    company = serializers.CharField(source="company.code")
    company_name = serializers.CharField(source="company.name")
    state = serializers.CharField(
        source="home_state_id", help_text="The company's domicile; once signed, as it was then."
    )
    edition = serializers.CharField()
    edition_label = serializers.CharField(source="blank.label", allow_blank=True)
    year = serializers.IntegerField()
    proposals = serializers.ListField(child=serializers.CharField())
    version = serializers.IntegerField()
    status = serializers.ChoiceField(Filing.Status.values)
    revision = serializers.IntegerField()
    result_status = serializers.ChoiceField(Calculation.Status.values, source="calculation.status")
    summary = SummarySerializer(source="calculation.summary")
    updated_at = serializers.DateTimeField()


class NewFilingSerializer(RequestSerializer):
    company = serializers.CharField(help_text="The five-digit NAIC code.")
    edition = serializers.CharField()
    proposals = serializers.ListField(child=serializers.CharField(), required=False)
    roll_forward_from = serializers.IntegerField(
        required=False, help_text="An earlier filing's id."
    )


class FilingFilter(django_filters.FilterSet):
    company = django_filters.CharFilter("company__code")
    state = django_filters.CharFilter(method="filed_with")

    class Meta:
        model = Filing
        fields = ["edition", "year", "status", "version"]

    def filed_with(self, filings: QuerySet[Filing], name: str, code: str) -> QuerySet[Filing]:
        return filings.filter(Q(domicile=code) | Q(domicile=None, company__state=code))


class FilingListView(ApiView):
    queryset = Filing.objects.none()
    filter_backends = (DjangoFilterBackend,)
    filterset_class = FilingFilter
    pagination_class = PageNumberPagination

    def get_queryset(self) -> QuerySet[Filing]:
        filings = visible_filings(self.user).select_related("company", "calculation")
        return filings.order_by("-year", "company__code", "-version")

    @extend_schema(summary="The filings that you may see", responses=FilingSerializer(many=True))
    def get(self, request: Request) -> Response:
        page = self.paginate_queryset(self.filter_queryset(self.get_queryset()))
        return self.get_paginated_response(FilingSerializer(page, many=True).data)

    @extend_schema(
        summary="Start a filing", request=NewFilingSerializer, responses={201: FilingSerializer}
    )
    def post(self, request: Request) -> Response:
        body = self.body(NewFilingSerializer)
        try:
            code = COMPANY_CODE.parse(body["company"])
        except ValueError as error:
            raise InputError.at("company", str(error)) from error
        company = companies_of(self.user).filter(code=code).first()
        if company is None:
            raise Http404
        earlier = body.get("roll_forward_from")
        filing = create_filing(
            self.user,
            company,
            body["edition"],
            body.get("proposals"),
            roll_from=None if earlier is None else get_filing(self.user, earlier),
        )
        created = FilingSerializer(get_filing(self.user, filing.pk))
        return Response(created.data, status.HTTP_201_CREATED)


class FilingView(ApiView):
    @extend_schema(summary="One filing", responses=FilingSerializer)
    def get(self, request: Request, filing_id: int) -> Response:
        return Response(FilingSerializer(self.filing()).data)

    @extend_schema(summary="Discard a report that was never submitted", responses={204: None})
    def delete(self, request: Request, filing_id: int) -> Response:
        discard_draft(self.filing(), self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class PageSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    title = serializers.CharField()
    revision = serializers.IntegerField()
    status = serializers.ChoiceField(
        Calculation.Status.values, help_text="Of the calculated cells."
    )
    not_applicable = serializers.BooleanField()
    cells = ValuesField(help_text="Every calculated cell and every cell entered.")
    values = ValuesField(help_text="What was entered, as in the filing document.")
    overrides = OverridesField()
    findings = FindingSerializer(many=True)


class PageView(ApiView):
    @extend_schema(summary="One page's cells", responses=PageSerializer)
    def get(self, request: Request, filing_id: int, page: str) -> Response:
        filing = self.filing()
        stored, outcome = get_page(filing, page), outcome_of(filing)
        code = stored.page.code
        cells = ((at, stored.value(at, outcome)) for at in stored.locations(stored.rows))
        return Response(
            {
                "code": code,
                "title": stored.page.title,
                "revision": stored.revision,
                "status": outcome.status_at(stored.revision),
                "not_applicable": stored.not_applicable,
                "cells": {
                    at.address: v for at, v in cells if v is not None or not at.cell.is_entered
                },
                "values": stored.values,
                "overrides": stored.overrides,
                "findings": outcome.findings_on(code),
            }
        )


class EntriesSerializer(RequestSerializer):
    values = ValuesField(required=False, allow_null=True)
    overrides = OverridesField(required=False, allow_null=True)
    base_revision = serializers.IntegerField(
        required=False,
        allow_null=True,
        min_value=0,
        help_text="Refuse with 409 if one of these cells changed after this revision.",
    )


class WrittenSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="Unchanged if no cell differed.")
    changed = serializers.IntegerField()


class ValuesView(ApiView):
    @extend_schema(
        summary="Set values and overrides, all or nothing",
        request=EntriesSerializer,
        responses=WrittenSerializer,
    )
    def patch(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        written = write_entries(filing, self.user, Route.REST, **self.body(EntriesSerializer))
        return Response({"revision": written.revision, "changed": len(written.edits)})


class SubsidiarySerializer(RequestSerializer):
    subsidiary = serializers.IntegerField(help_text="The id of the subsidiary's filing.")


class CopiedSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    row = serializers.IntegerField()


class SubsidiaryView(ApiView):
    @extend_schema(
        summary="Copy a life subsidiary's figures into the affiliate page",
        request=SubsidiarySerializer,
        responses=CopiedSerializer,
    )
    def post(self, request: Request, filing_id: int) -> Response:
        filing = self.filing()
        source = get_filing(self.user, self.body(SubsidiarySerializer)["subsidiary"])
        row = copy_subsidiary(filing, self.user, source)
        return Response({"revision": filing.revision, "row": row})
