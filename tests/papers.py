"""Reads a working paper back."""

import io

from pypdf import PdfReader


def sheets_of(pdf):
    """Each sheet's words, on one line."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def text_of(pdf):
    return " ".join(sheets_of(pdf))
