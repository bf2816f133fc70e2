"""The whole report as a PDF that looks like the blank."""

from filings.exchange.pdf.document import write_pdf

__all__ = ["write_pdf"]
