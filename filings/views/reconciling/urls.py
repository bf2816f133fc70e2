from django.urls import include, path

from filings.views.reconciling import reports, results, using

_one_report = [
    path("", results.result, name="reconciliation"),
    path("progress/", results.progress, name="reconciliation_progress"),
    path("paper.pdf", results.paper, name="reconciliation_paper"),
    path("again/", reports.again, name="reconcile_again"),
    path("matches/", reports.match, name="match_report"),
    path("matches/take-back/", reports.take_back, name="take_back_match"),
    path("ours/", reports.vouch, name="vouch_for_report"),
    path("delete/", reports.delete, name="delete_reconciliation"),
    path("draft/", using.draft, name="draft_from_report"),
    path("keep/", using.keep, name="keep_report"),
    path("history/", using.fill_history, name="history_from_report"),
]

urlpatterns = [
    path("reconciliations/", reports.index, name="reconciliations"),
    path("reconciliations/new/", reports.upload, name="upload_report"),
    path("reconciliations/<int:report_id>/", include(_one_report)),
]
