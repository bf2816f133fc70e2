"""Fits allauth's social accounts to the site: one provider, and only accounts that are linked."""

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialApp, SocialLogin
from django.conf import settings
from django.http import HttpRequest

from filings.views.single_sign_on.problems import DEACTIVATED, UNKNOWN, refuse
from filings.views.single_sign_on.provider import configured_app


class SocialAdapter(DefaultSocialAccountAdapter):
    def list_apps(
        self, request: HttpRequest, provider: str | None = None, client_id: str | None = None
    ) -> list[SocialApp]:
        # Never one from the database: only the operator chooses the provider.
        app = configured_app()
        is_wanted = provider in (None, app.provider, app.provider_id)
        is_ours = client_id in (None, app.client_id)
        return [app] if settings.RBC_OIDC_ISSUER and is_wanted and is_ours else []

    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        if not sociallogin.is_existing:
            raise ImmediateHttpResponse(refuse(request, UNKNOWN))
        if not sociallogin.user.is_active:
            raise ImmediateHttpResponse(refuse(request, DEACTIVATED, sociallogin.user))
