"""The empty file for each kind of import."""

from calculations.engine.compiled import Rulebook
from filings.exchange.importing.holdings import holdings_template
from filings.exchange.importing.list_rows import list_page, rows_template
from filings.exchange.importing.statement_template import statement_template


def template(rulebook: Rulebook, name: str) -> tuple[str, bytes]:
    """A file name and its CSV, for `statement`, `holdings` or a list page's code."""
    edition = rulebook.edition.name
    if name == "statement":
        return f"statement-{edition}.csv", statement_template(rulebook)
    if name == "holdings":
        return "holdings.csv", holdings_template()
    page = list_page(rulebook, name)
    return f"{page.code}-{edition}.csv", rows_template(page)
