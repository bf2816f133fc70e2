"""What an earlier release offered can still be imported from where it was."""

from importlib import import_module

import pytest

MOVES = [
    ("exchange.setup_tables", "services.accounts.setup_tables", "COMPANIES STATES USERS load"),
    ("exchange.setup_tables", "services.accounts.setup_tables", "Cells Column Layout Loaded"),
    ("exchange.setup_tables", "services.accounts.setup_tables", "MOST_ROWS"),
    ("exchange.tables.splits", "exchange.filer", "Filer"),
    ("selectors.analysis.industry", "exchange.statistics_table", "COUNT DOLLARS RATIO SHARE"),
    ("selectors.analysis.industry", "exchange.statistics_table", "FORMULAS Row risks_of"),
    ("selectors.analysis.industry", "exchange.statistics_table", "statistics_table"),
    ("services.errors", "errors", "Conflict"),
    ("templatetags.figures", "amounts", "NO_FIGURE dollars money"),
    ("views.accounts.public", "responses", "api_docs"),
    ("views.analysis.statistics", "responses", "workbook_response"),
    ("views.cells", "selectors.pages", "locate_or_404"),
    ("views.exports.downloads", "responses", "export_response"),
    ("views.imports.downloads", "responses", "template_response"),
    ("views.imports.pictures", "responses", "picture_response"),
    ("views.review.common", "responses", "download pdf_download"),
    ("views.review.signing", "responses", "record_download"),
    ("views.single_sign_on.policy", "views.accounts.provider_policy", "refusal"),
]


@pytest.mark.parametrize(("old", "new", "names"), MOVES)
def test_an_old_name_is_the_same_object(old, new, names):
    was, now = import_module(f"filings.{old}"), import_module(f"filings.{new}")
    for name in names.split():
        assert getattr(was, name) is getattr(now, name)
