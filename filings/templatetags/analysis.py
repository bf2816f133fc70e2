"""What the analysis pages, and the cell's side panel, ask of their templates."""

from decimal import Decimal

from django import template

from calculations.engine.arithmetic import to_places
from calculations.engine.cells import Location
from calculations.engine.explain import caption_of
from calculations.engine.values import JsonValue
from filings.amounts import NO_FIGURE, dollars
from filings.exchange.statistics_table import COUNT, DOLLARS, RATIO
from filings.selectors.agreeing_factors import agreeing_factors
from filings.selectors.analysis.explanations import explanation_of
from filings.templatetags.figures import percent

register = template.Library()

register.simple_tag(explanation_of)
register.simple_tag(agreeing_factors)
register.filter(caption_of)

_EVIDENCE = {
    "naic": ("good", "NAIC document"),
    "secondary": ("", "Secondary source"),
    "unconfirmed": ("caution", "Unconfirmed"),
}


@register.inclusion_tag("analysis/_evidence.html")
def evidence_mark(evidence: str) -> dict[str, str]:
    tone, words = _EVIDENCE[evidence]
    return {"tone": tone, "words": words}


@register.filter
def signed(change: int | Decimal | str | None, places: int = 0) -> str:
    """A change, with its direction: +1,234 or -1,234."""
    if not isinstance(change, int | Decimal):
        return NO_FIGURE
    size = to_places(Decimal(change).copy_abs(), places)
    return f"{'+' if change > 0 else '−' if change < 0 else ''}{size:,f}"


@register.filter
def size(change: int) -> int:
    return abs(change)


@register.filter
def shown_in(value: JsonValue, location: Location) -> str:
    return location.cell.type.show(value) or NO_FIGURE


@register.filter
def in_unit(figure: int | Decimal | None, unit: str) -> str:
    """A figure of the yearly statistics."""
    if unit in (COUNT, DOLLARS):
        return dollars(figure)
    return percent(None if figure is None else Decimal(figure), 1 if unit == RATIO else 2)


@register.filter
def in_full(number: Decimal | str) -> str:
    return f"{Decimal(number):,f}"
