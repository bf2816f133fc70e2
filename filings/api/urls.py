from django.urls import include, path

from filings.api import audit, checklist, editions, filings, reconciling, results, rules, statements
from filings.api.schema_view import SchemaView
from filings.api.unconfirmed import UnconfirmedFactorsView
from filings.responses import api_docs

app_name = "api"

_one_filing = [
    path("", filings.FilingView.as_view(), name="filing"),
    path("pages/<str:page>/", filings.PageView.as_view(), name="page"),
    path("values/", filings.ValuesView.as_view(), name="values"),
    path("results/", results.ResultView.as_view(), name="results"),
    path("checklist/", checklist.ChecklistView.as_view(), name="checklist"),
    path("unconfirmed-factors/", UnconfirmedFactorsView.as_view(), name="unconfirmed_factors"),
    path("rulebook/", rules.FilingRulebookView.as_view(), name="filing_rulebook"),
    path("rules/", rules.OtherRulesView.as_view(), name="filing_rules"),
    path("subsidiaries/", filings.SubsidiaryView.as_view(), name="subsidiaries"),
    path("cells/<str:address>/source/", statements.SourceView.as_view(), name="source"),
    path(
        "cells/<str:address>/source/<int:number>.png",
        statements.PictureView.as_view(),
        name="source_picture",
    ),
]

urlpatterns = [
    path("editions/", editions.EditionListView.as_view(), name="editions"),
    path("editions/<str:edition>/", editions.EditionView.as_view(), name="edition"),
    path("editions/<str:edition>/search/", rules.SearchView.as_view(), name="search"),
    path("filings/", filings.FilingListView.as_view(), name="filings"),
    path("filings/<int:filing_id>/", include(_one_filing)),
    path("audit/", audit.AuditView.as_view(), name="audit"),
    path("calculate/", results.CalculateView.as_view(), name="calculate"),
    path("reconcile/", reconciling.ReconcileView.as_view(), name="reconcile"),
    path("", include("filings.api.imports")),
    path("", include("filings.api.exports")),
    path("", include("filings.api.review")),
    path("", include("filings.api.analysis")),
    path("schema/", SchemaView.as_view(), name="schema"),
    path("docs/", api_docs, name="docs"),
]
