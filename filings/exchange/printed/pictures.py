"""Pieces of a PDF: some of its pages, or a picture of one line. These run in the child process."""

import base64
import io
from collections.abc import Sequence

import pypdfium2 as pdfium
from PIL import ImageDraw

from filings.exchange import limits
from filings.exchange.printed.words import PageText

_WIDTH = 900  # pixels
_MARGIN = 6  # points
_LINES_AROUND = 16
_OUTLINE = "#c2410c"


def excerpt(document: pdfium.PdfDocument, pages: Sequence[int]) -> str:
    """Those pages as a PDF of their own, in base 64. Empty if it would be too large to keep."""
    if not pages:
        return ""
    stream = io.BytesIO()
    with pdfium.PdfDocument.new() as short:
        short.import_pages(document, [page - 1 for page in pages])
        short.save(stream)
    return base64.b64encode(stream.getvalue()).decode() * (stream.tell() <= limits.MAX_EXCERPT)


def draw(
    document: pdfium.PdfDocument, _progress: object, index: int, row: list[int], box: list[int]
) -> str:
    """A PNG, in base 64, of the line from its number to the figure, which is outlined."""
    with PageText(document, index + 1) as text:
        turn = text.turn
        text.page.set_rotation(-turn % 4 * 90)
    page = document[index]
    width, height = page.get_size()
    left, top = max(row[0] - _MARGIN, 0), max(row[1] - _LINES_AROUND, 0)
    right = min(max(box[2] + 2 * _MARGIN, left + 250), width)
    bottom = min(row[3] + _LINES_AROUND, top + 200, height)
    scale = _WIDTH / (right - left)
    image = page.render(scale, crop=(left, height - bottom, width - right, top)).to_pil()
    corners = (box[0] - 2 - left, box[1] - 1 - top, box[2] + 2 - left, box[3] + 1 - top)
    ImageDraw.Draw(image).rectangle([at * scale for at in corners], outline=_OUTLINE, width=3)
    stream = io.BytesIO()
    image.save(stream, "PNG")
    return base64.b64encode(stream.getvalue()).decode()
