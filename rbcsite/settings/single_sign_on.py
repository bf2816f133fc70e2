"""Single sign-on by OpenID Connect. It is off unless a provider is named."""

from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from rbcsite.settings.accounts import ACCOUNT_RATE_LIMITS
from rbcsite.settings.environment import env


def _text(name: str) -> str:
    # Not env.str, which reads a secret that starts with $ as another variable's name.
    return str(env.ENVIRON.get(name, "")).strip()


RBC_OIDC_ISSUER = _text("RBC_OIDC_ISSUER")
RBC_OIDC_CLIENT_ID = _text("RBC_OIDC_CLIENT_ID")
RBC_OIDC_CLIENT_SECRET = _text("RBC_OIDC_CLIENT_SECRET")
RBC_OIDC_NAME = _text("RBC_OIDC_NAME") or "your organization"
# Only a plain "no" turns it off: a mistyped "yes" must not leave the site unprotected.
RBC_OIDC_REQUIRED = _text("RBC_OIDC_REQUIRED").lower() not in ("", "0", "false", "no", "off")


def _is_issuer(address: str) -> bool:
    try:
        parts = urlsplit(address)
        if parts.port == 0 or not parts.hostname or parts.username is not None:
            return False
    except ValueError:
        return False
    if any(mark in address for mark in ("?", "#", " ", "/.well-known/")):
        return False
    is_local = parts.hostname in ("127.0.0.1", "localhost")
    return parts.scheme == "https" or (parts.scheme == "http" and is_local)


_NEEDED = ("RBC_OIDC_ISSUER", "RBC_OIDC_CLIENT_ID", "RBC_OIDC_CLIENT_SECRET")
_given = [name for name in (*_NEEDED, "RBC_OIDC_NAME") if _text(name)]
_given += ["RBC_OIDC_REQUIRED"] if RBC_OIDC_REQUIRED else []
if _given and (_missing := [name for name in _NEEDED if name not in _given]):
    raise ImproperlyConfigured(
        f"Single sign-on is half set up. Set {', '.join(_missing)}, or unset {', '.join(_given)}."
    )
if RBC_OIDC_ISSUER and not _is_issuer(RBC_OIDC_ISSUER):
    raise ImproperlyConfigured(
        "RBC_OIDC_ISSUER must be the provider's issuer, such as https://login.example.gov, "
        "without /.well-known/. Plain http:// is only for 127.0.0.1 or localhost."
    )

SOCIALACCOUNT_ADAPTER = "filings.views.single_sign_on.adapter.SocialAdapter"
SOCIALACCOUNT_AUTO_SIGNUP = False
SOCIALACCOUNT_EMAIL_AUTHENTICATION = False
SOCIALACCOUNT_STORE_TOKENS = False
SOCIALACCOUNT_REQUESTS_TIMEOUT = 5
# Each start calls the provider. The limit is wide, since a whole office shares an address.
ACCOUNT_RATE_LIMITS["single_sign_on"] = "120/m/ip"
