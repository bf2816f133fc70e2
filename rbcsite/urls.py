from django.urls import include, path

from rbcsite import health

urlpatterns = [
    path(health.ROUTE, health.health, name="health"),
    path("api/v1/", include("filings.api.urls")),
    path("", include("filings.views.urls")),
]

handler404 = "filings.api.errors.no_such_route"
