"""What every page has in common."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.cache import add_never_cache_headers
from django.utils.http import url_has_allowed_host_and_scheme

from calculations import InputError, stored_corrections
from filings.errors import Conflict


def count_stored_corrections(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        with stored_corrections.counted():
            return get_response(request)

    return middleware


class ConfidentialMiddleware:
    """Keeps reports out of caches, and takes a refused form back to its page with the reason."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        add_never_cache_headers(response)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if request.method != "POST" or not isinstance(error, InputError | Conflict):
            return None
        for fault in error.faults[:10]:
            messages.error(request, str(fault))
        return back(request)


def back(request: HttpRequest) -> HttpResponse:
    """A redirect to the page that the form was on."""
    referrer = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(referrer, {request.get_host()})
    return redirect(referrer if is_ours else "home")
