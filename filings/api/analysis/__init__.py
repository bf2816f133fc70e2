from django.urls import path

from filings.api.analysis import explanations

urlpatterns = [
    path(
        "filings/<int:filing_id>/explain/<str:address>/",
        explanations.ExplanationView.as_view(),
        name="explain",
    ),
]
