"""What the review's views share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from calculations import InputError
from filings.errors import Conflict
from filings.responses import download as download
from filings.responses import pdf_download as pdf_download
from filings.selectors.access import get_filing
from filings.views.frame import SignedInRequest
from filings.views.middleware import back

ROWS_A_SCREEN = 50
LONGEST_ECHO = 10_000  # characters of refused typing that are given back
_WORDS = ("text", "reason", "reasons")


def step(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """A form's POST on a filing. A refusal goes back to the page, with what was typed."""

    @require_POST
    @wraps(view)
    def taken(request: SignedInRequest, filing_id: int, **keys: Any) -> HttpResponse:
        try:
            return view(request, get_filing(request.user, filing_id), **keys)
        except (InputError, Conflict) as refusal:
            messages.error(request, " ".join(fault.message for fault in refusal.faults))
            for typed in filter(str.strip, (request.POST.get(name, "") for name in _WORDS)):
                messages.info(request, f"You wrote: {typed[:LONGEST_ECHO]}")
            return back(request)

    return taken


def screen_of(request: HttpRequest, rows: Any, size: int = ROWS_A_SCREEN) -> Page[Any]:
    return Paginator(rows, size).get_page(request.GET.get("screen"))
