"""Holds each account, and each stranger's network address, to RBC_API_RATE."""

from allauth.account.adapter import get_adapter
from django.conf import settings
from rest_framework.request import Request
from rest_framework.throttling import UserRateThrottle


class ApiRate(UserRateThrottle):
    def get_rate(self) -> str | None:
        return settings.RBC_API_RATE or None

    def get_ident(self, request: Request) -> str:
        # DRF's own believes X-Forwarded-For, whoever wrote it.
        return str(get_adapter().get_client_ip(request._request))
