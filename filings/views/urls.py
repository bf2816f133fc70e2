from django.urls import include, path

from filings.views import audit, cells, checklist, home, pages, rulebooks, saving, search, summary

_one_filing = [
    path("", summary.summary, name="summary"),
    path("pages/<str:code>/", pages.page, name="page"),
    path("pages/<str:code>/applicable/", pages.applicable, name="applicable"),
    path("pages/<str:code>/rows/<int:row>/delete/", pages.remove_row, name="remove_row"),
    path("subsidiaries/", pages.subsidiary, name="subsidiary"),
    path("cells/<str:address>/", cells.cell, name="cell"),
    path("cells/<str:address>/override/", cells.override, name="override"),
    path("checklist/", checklist.checklist, name="checklist"),
    path("search/", search.search, name="search"),
    path("rules/", rulebooks.of_filing, name="filing_rules"),
    path("discard/", home.discard, name="discard"),
    path("save/", saving.save, name="save"),
    path("state/", saving.state, name="state"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("filings/new/", home.new_filing, name="new_filing"),
    path("filings/<int:filing_id>/", include(_one_filing)),
    path("audit/", audit.trail, name="audit"),
    path("audit/export.csv", audit.export, name="audit_export"),
    path("rulebooks/", rulebooks.compare, name="rulebooks"),
    path("", include("filings.views.accounts.urls")),
    path("", include("filings.views.single_sign_on.urls")),
    path("", include("filings.views.mail.urls")),
    path("administration/factors/", include("filings.views.factors.urls")),
    path("", include("filings.views.imports.urls")),
    path("", include("filings.views.reconciling.urls")),
    path("", include("filings.views.exports.urls")),
    path("", include("filings.views.review.urls")),
    path("", include("filings.views.analysis.urls")),
]
