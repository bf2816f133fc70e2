"""The calls to the identity provider, and the checks that allauth leaves out."""

import logging
import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any
from urllib.parse import urlsplit

import requests
from allauth.socialaccount import app_settings
from allauth.socialaccount.models import SocialApp
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from filings.selectors.identities import provider_key

logger = logging.getLogger(__name__)


class ProviderDown(Exception):
    """The provider did not answer."""


class BadAnswer(Exception):
    """The provider's answer cannot be used. The message is the site's own, and holds no secret."""


def configured_app() -> SocialApp:
    issuer = settings.RBC_OIDC_ISSUER
    return SocialApp(
        provider=OpenIDConnectProvider.id,
        provider_id=provider_key(),
        name=settings.RBC_OIDC_NAME,
        client_id=settings.RBC_OIDC_CLIENT_ID,
        secret=settings.RBC_OIDC_CLIENT_SECRET,
        settings={"server_url": issuer.rstrip("/"), "oauth_pkce_enabled": True},
    )


class _Calls(OpenIDConnectOAuth2Adapter):
    @cached_property
    def openid_config(self) -> dict[str, Any]:
        config: dict[str, Any] = super().openid_config
        issuer = settings.RBC_OIDC_ISSUER
        # allauth believes whichever issuer the document names.
        if config["issuer"] != issuer:
            raise BadAnswer(f"It calls itself {config['issuer']!r:.200}, not RBC_OIDC_ISSUER.")
        # Only TLS to the token endpoint vouches for the ID token.
        for name in ("authorization_endpoint", "token_endpoint"):
            if urlsplit(config[name]).scheme not in ("https", urlsplit(issuer).scheme):
                raise BadAnswer(f"Its {name} is not an https:// address.")
        config.setdefault("token_endpoint_auth_methods_supported", ["client_secret_basic"])
        return config

    def get_callback_url(self, request: HttpRequest, app: SocialApp) -> str:
        return f"{settings.RBC_SITE_URL}{reverse('single_sign_on_callback')}"

    def claims(self, app: SocialApp, code_verifier: str) -> dict[str, Any]:
        """Trades the request's code for an ID token, and checks issuer, audience and expiry."""
        client = self.get_client(self.request, app)
        try:
            tokens = self.get_access_token_data(self.request, app, client, code_verifier)
        except OAuth2Error as error:
            message = "It gave no token. Check RBC_OIDC_CLIENT_ID and RBC_OIDC_CLIENT_SECRET."
            raise BadAnswer(message) from error
        try:
            return dict(self._decode_id_token(app, tokens["id_token"]))
        except OAuth2Error as error:
            cause = type(error.__cause__ or error).__name__
            raise BadAnswer(f"Its ID token is not valid ({cause}).") from error


class Provider(OpenIDConnectProvider):
    oauth2_adapter_class = _Calls

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request, app=configured_app())

    def address(self, process: str, *, next_url: str | None = None, **params: str) -> str:
        """Where to send the browser. What `subject` needs later waits in the session."""
        nonce = secrets.token_urlsafe(24)
        with _calling():
            response = self.redirect(
                self.request,
                process,
                next_url,
                data={"nonce": nonce, "user": self.request.user.pk},
                scope=["openid"],
                auth_params={**params, "nonce": nonce},
            )
        # allauth appends "?" even to an endpoint that has a query of its own.
        base, _, query = response.url.partition("?")
        return f"{base}?{query.replace('?', '&')}"

    def subject(self, state: Mapping[str, Any]) -> str:
        """Who the provider says came back. Its tokens and other claims go no further."""
        with _calling():
            calls = self.get_oauth2_adapter(self.request)
            claims = calls.claims(self.app, state["pkce_code_verifier"])
            if claims.get("nonce") != state["data"]["nonce"]:
                raise BadAnswer("Its ID token is for another sign-in.")
            if "exp" not in claims or claims.get("azp", self.app.client_id) != self.app.client_id:
                raise BadAnswer("Its ID token never expires, or is for another client.")
            subject = claims.get("sub")
            longest = app_settings.UID_MAX_LENGTH
            if not (isinstance(subject, str) and subject.isprintable() and subject):
                raise BadAnswer("Its ID token names no subject.")
            if len(subject) > longest:
                raise BadAnswer(f"Its ID token's subject is longer than {longest} characters.")
        return subject


@contextmanager
def _calling() -> Iterator[None]:
    """Logs the cause for the operator, but never the reply, which may hold a token."""
    try:
        yield
    except BadAnswer as fault:
        logger.warning("The identity provider's answer was refused. %s", fault)
        raise
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        # allauth takes the shape of each reply on trust.
        logger.warning("The identity provider's answer is malformed (%s).", type(error).__name__)
        raise BadAnswer("It is not OpenID Connect.") from error
    except requests.RequestException as error:
        logger.warning("The identity provider did not answer: %s", error)
        raise ProviderDown from error
