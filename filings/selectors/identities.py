"""Who is linked to the identity provider."""

import hashlib
from typing import Any

from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.contrib.auth.models import User
from django.db.models import QuerySet


def provider_key() -> str:
    """A subject means something only to its issuer, so links are kept under the issuer's digest."""
    return f"oidc-{hashlib.sha256(settings.RBC_OIDC_ISSUER.encode()).hexdigest()}"


def links() -> QuerySet[Any]:
    """Those to today's provider."""
    found: QuerySet[Any] = SocialAccount.objects.filter(provider=provider_key())
    return found


def must_use_provider(user: User) -> bool:
    return bool(settings.RBC_OIDC_REQUIRED) and links().filter(user=user).exists()
