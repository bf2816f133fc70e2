"""Reads a working paper back."""

import io

import pypdfium2 as pdfium
from pypdf import PdfReader


def sheets_of(pdf):
    """Each sheet's words, on one line."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def pages_of(pdf):
    """Each page's text, several times faster than pypdf gives it for a whole report."""
    with pdfium.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range() for page in document]


def text_of(pdf):
    return " ".join(sheets_of(pdf))
