"""Data for the pages that offer single sign-on."""

from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def provider_name() -> str:
    """Empty where single sign-on is off."""
    return settings.RBC_OIDC_NAME if settings.RBC_OIDC_ISSUER else ""
