"""Puts pages into a PDF, with their running heads, page numbers and bookmarks."""

from collections.abc import Collection, Iterable
from io import BytesIO

import pypdfium2
from reportlab import rl_config
from reportlab.graphics.barcode.code39 import Standard39
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from filings.exchange.sample_statement.printing.ink import Ink, ems, literal
from filings.exchange.sample_statement.printing.layouts import Layout
from filings.exchange.sample_statement.printing.pages import Page

LABEL = "Invented for demonstration. No such company exists, and nothing here was filed."
_SCAN_SCALE = 1.5

# Without its optional accelerator, reportlab takes longer over this encoding than over the rest.
rl_config.useA85 = 0


def bind(pages: Iterable[Page], layout: Layout, head: str, scanned: Collection[str]) -> bytes:
    file = BytesIO()
    canvas = Canvas(file, invariant=True, pageCompression=True)
    canvas.setTitle(f"Invented: {head}")
    sheet = None
    for position, page in enumerate(pages):
        width, height = page.ink.width, page.ink.height
        is_turned = page.sheet.is_wide and not layout.is_ruled
        canvas.setPageSize((width, height))
        canvas.setPageRotation(90 if is_turned else 0)
        if is_turned:
            canvas.transform(0, 1, -1, 0, height, 0)
        if layout.is_ruled and page.sheet is not sheet and page.sheet.titles:
            canvas.bookmarkPage(str(position))
            canvas.addOutlineEntry(" - ".join(page.sheet.titles), str(position))
        sheet = page.sheet
        if page.schedules.isdisjoint(scanned):
            _draw(canvas, page, layout, head)
        else:
            canvas.drawImage(_scan(page, layout, head), 0, 0, width, height)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _draw(canvas: Canvas, page: Page, layout: Layout, head: str) -> None:
    width, height = page.ink.width, page.ink.height
    margins = Ink(width, height)
    if page.sheet.has_head and layout.is_ruled:
        if page.sheet.is_notes:
            head = head.replace("ANNUAL STATEMENT FOR THE YEAR", "Annual Statement for the Year", 1)
            head = head.replace(" OF THE ", " of the ", 1)
        margins.centre(38, head, layout.font, 9)
    elif page.sheet.has_head:
        size = min(9, (width - 2 * layout.margin) / ems(head, layout.font))
        margins.write(layout.margin, 32, head, layout.font, size)
    margins.centre(height - 14, LABEL, layout.font, 6.5)
    if page.sheet.bar_code and layout.is_ruled:
        bars = Standard39(page.sheet.bar_code, barWidth=0.5, barHeight=14, checksum=0, quiet=0)
        bars.drawOn(canvas, 48, height - 20)
        margins.write(48, 27, f"*{page.sheet.bar_code}*", layout.font, 6.5)
    margins.draw(canvas)
    page.ink.draw(canvas)
    _page_number(canvas, page, layout)


def _page_number(canvas: Canvas, page: Page, layout: Layout) -> None:
    canvas.setFont(layout.font, 9)
    shown, middle = literal(page.folio), page.ink.width / 2
    if not layout.is_ruled:
        canvas.drawRightString(page.ink.width - layout.margin, 26, page.folio)
    elif page.sheet.is_wide:
        canvas.addLiteral(f"BT 0 -1 1 0 20 {page.ink.height // 2 + 8} Tm {shown} Tj ET")
    elif page.sheet.is_notes:
        # In filed statements the notes' page numbers look right and extract as other characters.
        wrong = "".join(f"FF{ord(character):02X}" for character in page.folio)
        canvas.addLiteral(
            f"/Span <</ActualText <FEFF{wrong}>>> BDC BT {middle - 8} 26 Td {shown} Tj ET EMC"
        )
    else:
        canvas.drawCentredString(middle, 26, page.folio)


def _scan(page: Page, layout: Layout, head: str) -> ImageReader:
    file = BytesIO()
    canvas = Canvas(file, (page.ink.width, page.ink.height), pageCompression=False)
    canvas.rotate(0.2)  # paper never lies quite straight
    _draw(canvas, page, layout, head)
    canvas.save()
    document = pypdfium2.PdfDocument(file.getvalue())
    try:
        picture = document[0].render(scale=_SCAN_SCALE, grayscale=True).to_pil().convert("L")
    finally:
        document.close()
    return ImageReader(picture)
