from django.urls import include, path

from filings.views.single_sign_on import linking, trip

# None of allauth's own routes: they would sign people up, and link without a confirmation.
_routes = [
    path("", linking.overview, name="single_sign_on"),
    path("link/", linking.link, name="single_sign_on_link"),
    path("unlink/", linking.unlink, name="single_sign_on_unlink"),
    path("start/", trip.start, name="single_sign_on_start"),
    path("callback/", trip.callback, name="single_sign_on_callback"),
]

urlpatterns = [path("accounts/single-sign-on/", include(_routes))]
