"""The REST API and its OpenAPI document."""

import re

from django.core.exceptions import ImproperlyConfigured

from rbcsite.settings.environment import env

RBC_API_RATE = env.str("RBC_API_RATE", "").strip().lower()
if not re.fullmatch(r"([1-9][0-9]{0,8}/(s|sec|second|m|min|minute|h|hour|d|day))?", RBC_API_RATE):
    raise ImproperlyConfigured(
        "RBC_API_RATE must be a number of requests a second, minute, hour or day, "
        "such as 600/minute, or empty for no limit."
    )

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["filings.api.authentication.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["filings.api.throttling.ApiRate"],
    "DEFAULT_PARSER_CLASSES": ["filings.api.parsers.ExactJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "PAGE_SIZE": 100,
    "DEFAULT_SCHEMA_CLASS": "filings.api.schema.RouteSchema",
    "EXCEPTION_HANDLER": "drf_standardized_errors.handler.exception_handler",
    "URL_FORMAT_OVERRIDE": None,
    # A cell's text may hold any character, even one that UTF-8 cannot carry.
    "UNICODE_JSON": False,
}

DRF_STANDARDIZED_ERRORS = {"EXCEPTION_HANDLER_CLASS": "filings.api.errors.RefusalHandler"}

SPECTACULAR_SETTINGS = {
    "TITLE": "rbcsite",
    "DESCRIPTION": "File and review the NAIC Risk-Based Capital report. "
    "Cells are addressed as `PAGE:LINE:COLUMN`.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "COMPONENT_SPLIT_REQUEST": True,
    # Without the hook that names enums, each choice stays on its own field.
    "POSTPROCESSING_HOOKS": [],
}
