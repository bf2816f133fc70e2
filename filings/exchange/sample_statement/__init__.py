"""Invented annual statements as PDFs, to try the import with and to test it."""

from filings.exchange.sample_statement.contents.renumbering import ExtraLine
from filings.exchange.sample_statement.invention import invented_figures
from filings.exchange.sample_statement.printing.layouts import LAYOUTS
from filings.exchange.sample_statement.statement import PARTS, draw_statement

__all__ = ["LAYOUTS", "PARTS", "ExtraLine", "draw_statement", "invented_figures"]
