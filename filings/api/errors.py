"""Gives the services' refusals the API's one error shape."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.defaults import page_not_found
from drf_standardized_errors.handler import ExceptionHandler
from rest_framework import exceptions, status

from calculations import Fault, InputError
from filings.errors import Conflict


class ConflictError(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT
    default_code = "conflict"


class RefusalHandler(ExceptionHandler):
    def convert_known_exceptions(self, exc: Exception) -> Exception:
        if isinstance(exc, InputError):
            return exceptions.ValidationError(_by_place(exc.faults))
        if isinstance(exc, Conflict):
            return ConflictError(_by_place(exc.faults))
        if isinstance(exc, PermissionDenied):
            return exceptions.PermissionDenied(str(exc) or None)
        return super().convert_known_exceptions(exc)


def no_such_route(request: HttpRequest, exception: Exception) -> HttpResponse:
    """A program that asks for an unknown route gets the API's error shape, not a page."""
    if not request.path.startswith("/api/"):
        return page_not_found(request, exception)
    error = {"code": "not_found", "detail": "There is no such route.", "attr": None}
    return JsonResponse({"type": "client_error", "errors": [error]}, status=404)


def _by_place(faults: Iterable[Fault]) -> dict[str, Any]:
    details: dict[str, list[exceptions.ErrorDetail]] = {}
    for fault in faults:
        detail = exceptions.ErrorDetail(fault.message, fault.code)
        details.setdefault(fault.place or "non_field_errors", []).append(detail)
    return details
