"""What the import templates need inside other pages."""

from decimal import Decimal
from typing import Any

from django import template
from django.contrib.auth.models import User

from calculations.engine.arithmetic import percentage
from calculations.engine.cells import Cell, Location
from calculations.engine.pages import Page
from filings.exchange import limits
from filings.exchange.annual_statement.wording import page_runs
from filings.exchange.importing.holdings import BONDS_PAGE
from filings.exchange.importing.list_rows import entered_cells
from filings.exchange.plain_summary import direction, roughly
from filings.models import Filing
from filings.selectors.imports import Behind, holdings_behind
from filings.selectors.pages import get_page
from filings.selectors.statement_sources import CellSource, source_of

register = template.Library()


@register.simple_tag
def upload_limit() -> int:
    return limits.MAX_UPLOAD


@register.simple_tag
def printed_source(user: User, filing: Filing, location: Location) -> CellSource | None:
    return source_of(user, filing, location)


@register.filter
def filed_ratio(filed: dict[str, Any]) -> Decimal | None:
    capital = filed["total_adjusted_capital"]["statement"]
    control = filed["authorized_control_level"]["statement"]
    return percentage(capital, control, 3) if capital is not None and control else None


register.filter(direction)
register.filter(roughly)


@register.filter
def unsigned(amount: int) -> int:
    return abs(amount)


@register.filter
def page_numbers(pages: list[int]) -> str:
    """Such as: pages 3, 7 to 9."""
    runs = page_runs(pages)
    named = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return f"page{'s' * (len(pages) > 1)} {', '.join(named)}"


@register.filter
def import_kind(page: Page) -> str:
    """The kind of import that fills a page best, if any does."""
    if entered_cells(page):
        return "rows"
    if page.code == BONDS_PAGE:
        return "holdings"
    return "statement" if any(cell.spec.citation for cell in page.cells()) else ""


@register.simple_tag
def bonds_behind(user: User, filing: Filing, cell: Cell) -> Behind | None:
    return holdings_behind(user, filing, cell)


@register.simple_tag
def edited_since_import(filing: Filing, behind: Behind) -> list[str]:
    """The cells that no longer hold what their bonds come to."""
    values = get_page(filing, BONDS_PAGE).values
    return sorted(part.address for part in behind.parts if values.get(part.address) != part.value)
