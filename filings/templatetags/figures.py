"""How figures print, in every template."""

from decimal import Decimal

from django import template
from django.urls import reverse

from calculations.engine import values
from calculations.engine.arithmetic import to_places
from calculations.rulebook.levels import ACTION_LEVELS, TREND_OUTCOMES
from filings.amounts import NO_FIGURE, dollars, money
from filings.models import Filing

register = template.Library()
register.filter(dollars)
register.filter(money)


@register.filter
def percent(number: Decimal | str | None, places: int = 3) -> str:
    """A figure that is already a percentage, such as a summary's `rbc_ratio`."""
    if number is None or number == "":
        return NO_FIGURE
    return f"{to_places(Decimal(number), places):,f}%"


@register.filter
def level_name(level: str) -> str:
    return "No action" if level == "none" else ACTION_LEVELS.get(level, NO_FIGURE)


@register.filter
def trend_name(outcome: str) -> str:
    return TREND_OUTCOMES.get(outcome, NO_FIGURE)


@register.filter
def printable(text: object) -> str:
    """A cell's text may hold characters that a page cannot carry."""
    return values.printable(str(text))


@register.simple_tag
def cell_url(filing: Filing, address: str) -> str:
    """The cell in its place on its page."""
    code, line, _ = address.split(":")
    row = f"?row={int(line)}" if len(line) == 7 and line.isdigit() else ""
    return f"{reverse('page', args=[filing.pk, code])}{row}#{address}"
