"""Reads printed tables from a PDF by position. It knows no particular document."""

import base64
from collections.abc import Sequence

from filings.exchange.printed.process import run_bounded

_PICTURE_SECONDS = 15


def is_pdf(data: bytes) -> bool:
    start = data[:1024].find(b"%PDF-")
    # A few stray bytes may come first, but a table that mentions the mark is no PDF.
    return start == 0 or (start > 0 and b"%%EOF" in data[-1024:])


def picture(pdf: bytes, page_index: int, row: Sequence[int], box: Sequence[int]) -> bytes:
    """A PNG of one line of a page, with `box` outlined. Raises InputError."""
    arguments = {"index": page_index, "row": list(row), "box": list(box)}
    task = "filings.exchange.printed.pictures:draw"
    return base64.b64decode(run_bounded(task, pdf, arguments, seconds=_PICTURE_SECONDS))
