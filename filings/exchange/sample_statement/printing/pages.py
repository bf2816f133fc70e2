"""Flows a sheet's tables and prose over pages."""

from dataclasses import dataclass, field

from filings.exchange.sample_statement.printing.blocks import Sheet, Table, Text
from filings.exchange.sample_statement.printing.ink import Ink, wrap
from filings.exchange.sample_statement.printing.layouts import Layout
from filings.exchange.sample_statement.printing.tables import TableSetter

_TOP, _FOOT, _INDENT = 42, 46, 17
_SHORT_TABLE = 26  # a note's table of up to so many rows is not split


@dataclass
class Page:
    sheet: Sheet
    folio: str
    ink: Ink
    schedules: set[str] = field(default_factory=set)


def paginate(sheet: Sheet, layout: Layout) -> list[Page]:
    flow = _Flow(sheet, layout)
    for position, block in enumerate(sheet.blocks):
        if isinstance(block, Table):
            flow.table(block)
        else:
            flow.keep_together(sheet.blocks[position : position + 3])
            flow.text(block)
    return flow.pages


class _Flow:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet, self.layout = sheet, layout
        self.width, self.height = layout.paper[::-1] if sheet.is_wide else layout.paper
        self.left = layout.margin + (22 if sheet.is_wide and layout.is_ruled else 0)
        self.right = self.width - layout.margin
        self.pages: list[Page] = []
        self.note: Text | None = None
        self.y = 0.0
        self.turn()

    @property
    def ink(self) -> Ink:
        return self.pages[-1].ink

    def turn(self) -> None:
        sheet, layout, count = self.sheet, self.layout, len(self.pages)
        folio = f"{sheet.folio}.{count}" if count else sheet.folio
        self.pages.append(Page(sheet, folio, Ink(self.width, self.height)))
        self.y = _TOP
        for position, title in enumerate(sheet.titles):
            if count and not position and (not layout.is_ruled or len(sheet.titles) > 2):
                title += " (Continued)"
            size = (13 if layout.is_ruled else 12) - 2 * bool(position)
            self.y += size + 2
            self.ink.centre(
                self.y, title if sheet.is_notes else layout.title(title), layout.bold, size
            )
        if sheet.subtitle:
            self.y += 10
            self.ink.centre(self.y, sheet.subtitle, layout.font, 7.5)
        self.y += 5
        if self.note and layout.is_ruled:
            self.text(Text(f"{self.note.words} (Continued)", self.note.label, style="heading"))

    def make_room(self, height: float) -> None:
        if self.y + height > self.height - _FOOT:
            self.turn()

    def keep_together(self, blocks: list[Table | Text]) -> None:
        """Keep a heading on the page where its table starts."""
        reach = 2
        if isinstance(blocks[0], Text) and blocks[0].style == "note title":
            self.note, reach = None, 3
        table = next((block for block in blocks[:reach] if isinstance(block, Table)), None)
        if table:
            is_whole = self.layout.is_ruled and len(table.rows) <= _SHORT_TABLE
            rows = len(table.rows) if is_whole else 4
            self.make_room((rows + 6 + 3 * reach) * self.layout.size * self.layout.leading)

    def text(self, text: Text) -> None:
        layout = self.layout
        size = {"title": 13, "small": layout.size - 0.5, "centred": 10}.get(
            text.style, layout.size + 1
        )
        font = layout.bold if text.style in ("note title", "heading", "title") else layout.font
        left = self.left + text.depth * _INDENT
        start = left + (_INDENT + 2 if text.label else 0)
        lines = wrap(text.words, font, (self.right - start) / size)
        self.y += text.space + (1 if text.style == "small" else 5)
        self.make_room((len(lines) + 2 * (font == layout.bold)) * size * 1.25)
        self.pages[-1].schedules.add(text.schedule)
        self.ink.write(left, self.y + size * 1.25, text.label, font, size)
        for line in lines:
            self.y += size * 1.25
            if text.style in ("title", "centred"):
                self.ink.centre(self.y, line, font, size)
            else:
                self.ink.write(start, self.y, line, font, size)
        self.y += 2
        if text.style == "note title":
            self.note = text

    def table(self, table: Table) -> None:
        indent = _INDENT if table.style == "note" and len(table.columns) < 9 else 0
        setter = TableSetter(table, self.layout, self.left + indent, self.right)
        self.y += 3
        self.make_room((12 if table.style == "grid" else 6) * setter.step)
        first_mark = self._open(setter)
        for row in table.rows:
            lines = setter.caption_lines(row)
            kept = 3 if row.kind in ("section", "label") else 0
            if self.y + (len(lines) + kept) * setter.step > self.height - _FOOT:
                setter.close(self.ink, first_mark, self.y)
                self.turn()
                first_mark = self._open(setter)
            self.y = setter.row(self.ink, row, lines, self.y) + 3 * (table.style == "questions")
        setter.close(self.ink, first_mark, self.y)
        self.y += 4

    def _open(self, setter: TableSetter) -> int:
        self.pages[-1].schedules.add(setter.table.schedule)
        first_mark = len(self.ink.marks)
        self.y = setter.headings(self.ink, self.y)
        return first_mark
