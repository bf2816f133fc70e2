"""A page of the blank as a section of the PDF."""

from collections.abc import Iterator, Sequence
from math import ceil

from calculations.engine.address import row_label
from calculations.engine.cells import Location
from calculations.engine.display import shown_text
from calculations.engine.pages import Line, Page
from calculations.engine.values import Text
from filings.exchange import colours
from filings.exchange.pdf.rows import PAD, SIZE, WIDTH, Box, Row, Section, Table, gap, rows_of
from filings.exchange.pdf.text import BOLD, ITALIC, REGULAR, settable, width
from filings.exchange.report import OVERRIDDEN, Report

_SMALLEST = 6.0
# Widths in multiples of the type size.
_NARROWEST, _WIDEST_TEXT, _LEAST_WORDS, _ROOMY_FIGURE = 4.5, 13.0, 34.0, 10.0
_CAPTION_SHARES = 0.55, 0.75
_KEPT_WITH_NOTES, _TALL_ROW = 4, 40  # so that footnotes never stand alone on a sheet


class BlankPage:
    """A page too wide for the paper is set smaller; if that is not enough, in several parts."""

    def __init__(self, report: Report, page: Page) -> None:
        self._report = report
        self._page = page
        self._sources = report.sources(page)
        self._lines: list[tuple[Line, int | None, str]] = [
            *((page.rows, n, f"({row_label(n)})") for n in report.rows(page) if page.rows),
            *((line, None, f"({line.number})") for line in page.lines),
        ]
        self._boxes = [
            {name: self._box(Location(cell, row)) for name, cell in line.cells.items()}
            for line, row, _ in self._lines
        ]
        self._number_width = 1 + max(2, *(width(label, REGULAR) for _, _, label in self._lines))
        self._needs = {name: self._need(name) for name in page.columns}
        self._lead = self._number_width + (0 if page.rows else _LEAST_WORDS)

    def section(self) -> Section:
        page = self._page
        tables = [self._table(names) for names in self._parts()]
        last = tables[-1].body
        for row in last[-_KEPT_WITH_NOTES:]:
            row.keep_with_next = row.height < _TALL_ROW
        for note in self._report.footnotes(page):
            last += rows_of(Box(note, size=7, colour=colours.MUTED), keep_with_next=True)
        if page.code in self._report.not_applicable:
            tables.insert(0, Table(rows_of(Box("This page does not apply.", font=BOLD)) + gap(4)))
        title = f"{page.code}  {page.title}"
        return Section(page.code, title, tables, is_nested=bool(page.parent), legend=True)

    def _box(self, location: Location) -> Box:
        cell, kind = location.cell, self._report.kind(location)
        text = shown_text(cell, self._report.cells.get(location.address))
        if kind == OVERRIDDEN:
            text += " *"
        elif mark := self._report.evidence_mark(cell):
            text += f" {mark}"
        if text and cell.column.times and cell.type.numeric:
            text = f"X  {text}  ="
        font = ITALIC if kind == OVERRIDDEN else BOLD if cell.line.is_total else REGULAR
        return Box(
            settable(text),
            font=font,
            align="right"
            if cell.type.numeric
            else "left"
            if isinstance(cell.type, Text)
            else "center",
            colour=colours.OVERRIDE if kind == OVERRIDDEN else colours.INK,
            kind="total" if kind == "calculated" and cell.line.is_total else kind,
        )

    def _need(self, name: str) -> float:
        """A figure is never wrapped; words are."""
        column = self._page.columns[name]
        needs = [width(word, BOLD) for word in settable(column.heading).split()]
        for box in (boxes[name] for boxes in self._boxes if name in boxes):
            need = width(box.text, box.font)
            needs.append(need if box.align == "right" else min(need, _WIDEST_TEXT))
        return max([_NARROWEST, *needs]) + 2 * PAD / _SMALLEST

    def _parts(self) -> Iterator[list[str]]:
        room, total = WIDTH / _SMALLEST - self._lead, sum(self._needs.values())
        share = total / ceil(total / room)
        part: list[str] = []
        used = 0.0
        for name, need in self._needs.items():
            if part and (used >= share or used + need > room):
                yield part
                part, used = [], 0.0
            part.append(name)
            used += need
        yield part

    def _widths(self, names: Sequence[str]) -> tuple[float, float, dict[str, float]]:
        """The type size, the room for caption and source, and each column's width."""
        needs = sum(self._needs[name] for name in names)
        size = min(SIZE, WIDTH / (self._lead + needs))
        spare = WIDTH - (self._lead + needs) * size
        if self._page.rows:
            return size, 0, {n: self._needs[n] * (size + spare / needs) for n in names}
        widths = {}
        for name in names:
            is_text = isinstance(self._page.columns[name].type, Text)
            wanted = max((40 if is_text else _ROOMY_FIGURE) - self._needs[name], 0) * size
            widths[name] = self._needs[name] * size + min(wanted, spare / len(names) / 2)
        return size, WIDTH - self._number_width * size - sum(widths.values()), widths

    def _table(self, names: Sequence[str]) -> Table:
        size, words, widths = self._widths(names)
        number = Box("", self._number_width * size, size=size, colour=colours.MUTED)
        caption = Box("", words * self._caption_share(), size=size)
        source = Box("", words - caption.width, size=max(size - 1, 5.5), colour=colours.MUTED)
        lead = [number] if self._page.rows else [number, caption, source]
        body: list[Row] = []
        if self._page.rows and not self._report.rows(self._page):
            body += rows_of(Box("No rows.", size=size, colour=colours.MUTED))
        for (line, row, label), boxes in zip(self._lines, self._boxes, strict=True):
            if boxes and boxes.keys().isdisjoint(names):
                continue  # its cells are all in another part
            if line.heading:
                band = Box(line.heading, font=BOLD, size=size, colour=colours.NAVY, kind="band")
                body += rows_of(band, keep_with_next=True)
            cells = [boxes.get(n, Box())._replace(width=widths[n], size=size) for n in names]
            titled = caption._replace(text=line.caption, font=BOLD if line.is_total else REGULAR)
            if not self._page.rows:
                cells[:0] = titled, source._replace(text=". ".join(self._sources[line]))
            elif row is None:
                # A list has no caption column, so a caption takes the empty cells that lead.
                empty = next((i for i, name in enumerate(names) if name in boxes), len(names))
                if empty:
                    cells[:empty] = [titled._replace(width=sum(c.width for c in cells[:empty]))]
                else:
                    body += rows_of(titled._replace(width=WIDTH), keep_with_next=True)
            body += rows_of(number._replace(text=label), *cells)
        return Table(body + gap(8), self._head(lead, widths, size))

    def _caption_share(self) -> float:
        """Of the room that captions and sources divide, by how much each has to say."""
        captions = sum(len(line.caption) for line in self._sources)
        sources = sum(len(part) for parts in self._sources.values() for part in parts)
        least, most = _CAPTION_SHARES
        return min(max(captions / (captions + sources or 1), least), most)

    def _head(self, lead: list[Box], widths: dict[str, float], size: float) -> list[Row]:
        columns = [self._page.columns[name] for name in widths]
        boxes = [Box("", box.width, BOLD, size) for box in lead]
        boxes += [Box("", room, BOLD, size, "center") for room in widths.values()]
        labels = [""] * len(lead) + [f"({c.label})" if c.is_numbered else "" for c in columns]
        headings = ["Line", "", "Source"][: len(lead)] + [c.heading for c in columns]
        return [
            row
            for texts, kind in ((labels, ""), (headings, "heading"))
            if any(texts)
            for row in rows_of(
                *(box._replace(text=t, kind=kind) for box, t in zip(boxes, texts, strict=True))
            )
        ]
