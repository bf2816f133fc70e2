"""Data for the pages about people."""

from datetime import date

from django import template
from django.conf import settings

from filings.models import State

register = template.Library()


@register.simple_tag
def second_factor_is_required() -> bool:
    return settings.RBC_REQUIRE_MFA


@register.filter
def due(state: State) -> date:
    """For its month and day, which are the same every year."""
    return state.filing_date(2000)
