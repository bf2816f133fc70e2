from django.urls import path

from filings.exchange.exports import FORMATS
from filings.views.exports import downloads

urlpatterns = [
    path("filings/<int:filing_id>/export/", downloads.exports, name="exports"),
    *(
        path(
            f"filings/<int:filing_id>/export.{ending}",
            downloads.download,
            {"ending": ending},
            name=f"export_{ending}",
        )
        for ending in FORMATS
    ),
]
