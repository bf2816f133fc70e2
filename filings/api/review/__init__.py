"""Signing, receipts and the review."""

from django.urls import include, path

from filings.api.review import signing

_one_filing = [
    path("submit/", signing.SubmitView.as_view(), name="submit"),
    path("receipt/", signing.ReceiptView.as_view(), name="receipt"),
]

urlpatterns = [path("filings/<int:filing_id>/", include(_one_filing))]
