from django.urls import include, path

from filings.views.imports import bonds, downloads, pictures, previews, uploads

_one_filing = [
    path("imports/", uploads.imports_page, name="imports"),
    path("imports/new/", uploads.upload, name="upload"),
    path("imports/templates/<str:name>.csv", downloads.download_template, name="import_template"),
    path("imports/<int:import_id>/", previews.preview, name="import"),
    path("imports/<int:import_id>/progress/", previews.progress, name="import_progress"),
    path("imports/<int:import_id>/columns/", previews.map_columns, name="map_import"),
    path("imports/<int:import_id>/answer/", previews.answer, name="answer_import"),
    path("imports/<int:import_id>/apply/", previews.apply, name="apply_import"),
    path("imports/<int:import_id>/undo/", previews.undo, name="undo_import"),
    path("cells/<str:address>/bonds/", bonds.bonds, name="bonds"),
    path("cells/<str:address>/source/<int:number>.png", pictures.picture, name="source_picture"),
]

urlpatterns = [
    path("filings/<int:filing_id>/", include(_one_filing)),
    path("filings/new/<str:company_code>/", uploads.first_upload, name="first_upload"),
    path(
        "demo/<str:company_code>/statement.pdf",
        downloads.invented_statement,
        name="invented_statement",
    ),
]
