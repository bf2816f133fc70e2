"""Rows of boxes, measured and dealt out to sheets of paper.

reportlab's own tables measure themselves again at each page break, which a long list cannot afford.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from reportlab.lib.pagesizes import landscape, letter

from filings.exchange import colours
from filings.exchange.pdf.text import REGULAR, font_for, settable, wrapped

PAPER = landscape(letter)
MARGIN = 30
WIDTH = PAPER[0] - 2 * MARGIN
TOP, BOTTOM = PAPER[1] - 58, 44
SIZE = 7.5
PAD = 3
LEADING = 1.2
_TIGHT_PAD = 1.0
_SHORT_SECTION = 6
_LINES_A_ROW = 30  # longer text runs on in another row, so that any row fits a sheet


class Box(NamedTuple):
    text: str = ""
    width: float = WIDTH
    font: str = REGULAR
    size: float = SIZE
    align: Literal["left", "center", "right"] = "left"
    colour: str = colours.INK
    kind: str = ""  # a kind of cell, "total", "heading" or "band": how it is shaded and ruled
    link: str = ""  # the key of the section that it leads to


@dataclass
class Row:
    boxes: Sequence[Box]
    lines: Sequence[Sequence[str]]
    height: float
    keep_with_next: bool = False
    pad: float = PAD


def rows_of(*boxes: Box, keep_with_next: bool = False) -> list[Row]:
    """One row, or several if its text is very long."""
    boxes = tuple(box if box.text.isascii() else _in_its_font(box) for box in boxes)
    lines = [
        wrapped(settable(box.text), box.font, (box.width - 2 * PAD) / box.size + 1e-6)
        for box in boxes
    ]
    rows = []
    for start in range(0, max(map(len, lines)), _LINES_A_ROW):
        part = [text[start : start + _LINES_A_ROW] for text in lines]
        height = max(len(text) * box.size for box, text in zip(boxes, part, strict=True))
        rows.append(Row(boxes, part, height * LEADING + PAD, keep_with_next))
    return rows


def _in_its_font(box: Box) -> Box:
    return box._replace(font=font_for(settable(box.text), box.font))


def gap(height: float) -> list[Row]:
    return [Row((), (), height)]


class Table(NamedTuple):
    body: list[Row]
    head: Sequence[Row] = ()  # repeated on each sheet


@dataclass
class Section:
    """What starts on a new sheet and has a bookmark."""

    key: str
    title: str
    tables: list[Table] = field(default_factory=list)
    is_nested: bool = False
    legend: bool = False

    def sheets(self) -> list[list[Row]]:
        """A short section's rows are set closer together if that saves a sheet."""
        roomy = list(self._dealt(self.tables))
        if not 1 < len(roomy) <= _SHORT_SECTION:
            return roomy
        tight = [Table([*map(_tightened, body)], head) for body, head in self.tables]
        return min(roomy, list(self._dealt(tight)), key=len)

    @staticmethod
    def _dealt(tables: list[Table]) -> Iterator[list[Row]]:
        sheet: list[Row] = []
        room = TOP - BOTTOM
        for body, head in tables:
            pending = list(head)
            for run in _runs(body):
                if sheet and _height([*pending, *run]) > room:
                    yield sheet
                    sheet, room, pending = [], TOP - BOTTOM, list(head)
                sheet += [*pending, *run]
                room -= _height([*pending, *run])
                pending = []
        yield sheet


def _tightened(row: Row) -> Row:
    return replace(row, height=row.height - row.pad + _TIGHT_PAD, pad=_TIGHT_PAD)


def _height(rows: Sequence[Row]) -> float:
    return sum(row.height for row in rows)


def _runs(rows: list[Row]) -> Iterator[list[Row]]:
    """The stretches of rows that no page break may divide."""
    run: list[Row] = []
    for row in rows:
        run.append(row)
        if not row.keep_with_next:
            yield run
            run = []
    if run:
        yield run
