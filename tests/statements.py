"""Draws invented annual statements, and reads them without starting a process."""

import io
import json
from functools import cache

import pypdfium2 as pdfium

from filings.exchange.annual_statement.reading import read
from filings.exchange.annual_statement.statement import as_statement
from filings.exchange.sample_statement import draw_statement, invented_figures

LAYOUTS = ("ruled", "plain")
FIGURES = invented_figures()


def read_here(pdf):
    with pdfium.PdfDocument(pdf) as document:
        return as_statement(json.loads(json.dumps(read(document, lambda percent: 0))))


def drawn(*only, changes=None, **options):
    return draw_statement({**FIGURES, **(changes or {})}, only=only or None, **options)


@cache
def whole(layout):
    return read_here(drawn(layout=layout))


def amounts(statement, schedule):
    """What was read of a schedule, without its blanks."""
    found = statement.figures.items()
    return {at: figure.amount for at, figure in found if figure and at.schedule == schedule}


def causes(statement):
    return {unread.schedule: unread.cause for unread in statement.unread if unread.pages}


def bound(*parts):
    """A PDF of others, each whole or as (pdf, indexes of pages)."""
    stream = io.BytesIO()
    with pdfium.PdfDocument.new() as document:
        for part in parts:
            pdf, pages = part if isinstance(part, tuple) else (part, None)
            with pdfium.PdfDocument(pdf) as source:
                document.import_pages(source, pages)
        document.save(stream)
    return stream.getvalue()
