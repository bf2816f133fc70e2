from django.urls import include, path

urlpatterns = [
    path("api/v1/", include("filings.api.urls")),
    path("", include("filings.views.urls")),
]
