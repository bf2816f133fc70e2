"""Puts rows on a sheet of paper."""

from collections.abc import Sequence, Set
from functools import cache

from reportlab.lib.colors import Color, HexColor
from reportlab.pdfgen.canvas import Canvas

from filings.exchange import colours
from filings.exchange.pdf.rows import LEADING, MARGIN, PAD, Box, Row
from filings.exchange.pdf.text import width
from filings.exchange.report import OVERRIDDEN

_FILLS = {
    "manual": colours.MANUAL,
    "statement": colours.STATEMENT,
    OVERRIDDEN: colours.OVERRIDE_SOFT,
    "band": colours.GROUND,
    "caution": colours.WARNING_SOFT,
}
_OUTLINES = {"manual": colours.MANUAL_EDGE, OVERRIDDEN: colours.OVERRIDE}
_UNDERLINES = {"statement": colours.STATEMENT_EDGE, "heading": colours.NAVY, "listed": colours.LINE}
_INSET = 0.6
_SHARES = {"left": 0.0, "center": 0.5, "right": 1.0}


@cache
def colour(code: str) -> Color:
    return HexColor(f"#{code}")


def draw_rows(
    canvas: Canvas, rows: Sequence[Row], top: float, links: Set[str] = frozenset()
) -> None:
    """Shapes of one kind are drawn together, and all the text as one object, for speed."""
    shapes: dict[str, list[tuple[float, float, float, float]]] = {}
    text = canvas.beginText()
    pen: tuple[str, float, str] | None = None
    for row in rows:
        left: float = MARGIN
        for box, lines in zip(row.boxes, row.lines, strict=True):
            bottom = top - row.height
            if box.kind:
                shapes.setdefault(box.kind, []).append((left, bottom, box.width, row.height))
            if box.link in links:
                canvas.linkRect("", box.link, (left, bottom, left + box.width, top), thickness=0)
            for place, line in enumerate(filter(None, lines)):
                if pen != (pen := (box.font, box.size, box.colour)):
                    text.setFont(box.font, box.size)
                    text.setFillColor(colour(box.colour))
                baseline = top - row.pad / 2 - (place * LEADING + 0.95) * box.size
                text.setTextOrigin(round(left + _indent(box, line), 1), round(baseline, 1))
                text.textLine(line)
            left += box.width
        top -= row.height
    for kind, places in shapes.items():
        _draw_shapes(canvas, kind, places)
    canvas.drawText(text)


def _indent(box: Box, line: str) -> float:
    return PAD + (box.width - 2 * PAD - width(line, box.font) * box.size) * _SHARES[box.align]


def _draw_shapes(
    canvas: Canvas, kind: str, places: list[tuple[float, float, float, float]]
) -> None:
    canvas.saveState()
    canvas.setLineWidth(0.4)
    canvas.setStrokeColor(colour(_OUTLINES.get(kind) or _UNDERLINES.get(kind, colours.INK)))
    if kind in _FILLS:
        path = canvas.beginPath()
        for x, y, across, up in places:
            path.rect(x + _INSET, y + _INSET, across - 2 * _INSET, up - 2 * _INSET)
        if kind == OVERRIDDEN:
            canvas.setDash(2, 1)
        canvas.setFillColor(colour(_FILLS[kind]))
        canvas.drawPath(path, stroke=kind in _OUTLINES, fill=True)
    if kind in _UNDERLINES:
        inset = _INSET if kind in _FILLS else 0
        canvas.lines([(x + inset, y + inset, x + w - inset, y + inset) for x, y, w, _ in places])
    if kind == "total":
        canvas.lines(
            [(x + PAD, y + up, x + w, y + up) for x, y, w, h in places for up in (0.2, 1.0, h)]
        )
    canvas.restoreState()
