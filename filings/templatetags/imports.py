"""What the import templates need inside other pages."""

from django import template
from django.contrib.auth.models import User

from calculations.engine.cells import Cell
from calculations.engine.pages import Page
from filings.exchange.importing.holdings import BONDS_PAGE
from filings.exchange.importing.list_rows import entered_cells
from filings.models import Filing
from filings.selectors.imports import Behind, holdings_behind
from filings.selectors.pages import get_page

register = template.Library()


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
