"""The figures on a sheet's lines, each with its caption, section and heading."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from openpyxl.utils import get_column_letter

from calculations import Fault
from calculations.engine.errors import shortened
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.sheets.blocks import Block
from filings.exchange.reports.sheets.cells import ERROR, MOST_LETTERS, UNCALCULATED, Cell, Row
from filings.exchange.reports.sheets.heads import is_letterhead
from filings.exchange.tables.sheet import SHOWS_ERROR

_ZERO = re.compile(r"0(\.0+)?%?")
_FACTOR = re.compile(r"\bfactors?\b", re.IGNORECASE)
_LIST_ROW = re.compile(r"(?!\d\d?9999\d$)\d+")
_TOTAL = re.compile(r"(sub-?|grand )?totals?(\s*$|\s+[-(\u2013]|:)", re.IGNORECASE)
_CROSSCHECK = re.compile(r"\b(should|must) (equal|agree|be)\b", re.IGNORECASE)
_UNFINISHED = re.compile(r"(\b(and|or|of|for|to|in|on|with|the|by|after)|[-,/+])$", re.IGNORECASE)
_NEVER_CALCULATED = (
    "This formula was saved without its result. "
    "Open the workbook in Excel or LibreOffice, and save it again."
)


@dataclass
class _Line:
    number: str
    caption: str
    section: str
    rows: list[Row]
    values: dict[int, tuple[int, str]] = field(default_factory=dict)  # by column: row and value


class PageLines:
    """`is_verbatim` keeps text that another program's sheet would hold only as a mark."""

    def __init__(self, page: str, sheet: str, blocks: Sequence[Block], is_verbatim: bool) -> None:
        self.figures: list[Figure] = []
        self.faults: list[Fault] = []
        self.rows_read: set[int] = set()
        self._page, self._sheet, self._is_verbatim = page, shortened(sheet, 40), is_verbatim
        self._section = self._last_number = ""
        self._merged: dict[str, dict[tuple[int, str], bool]] = defaultdict(dict)
        for block in blocks:
            labels = _labels_of(block)
            for line in self._lines(block):
                if is_verbatim or not _is_spare_row(line):
                    self._add(line, block, labels)
        for cause, covered in self._merged.items():
            if len(covered) > 1 and any(covered.values()):
                self.faults.append(Fault(f"sheet {self._sheet}", cause, "merged"))

    def _lines(self, block: Block) -> list[_Line]:
        lines: list[_Line] = []
        for place, row in enumerate(block.rows):
            caption = " ".join(row.cells[at].words for at in block.captions if at in row.cells)
            if label := block.line_of(row):
                number = self._numbered(label.number, row, block)
                lines.append(_Line(number, label.words or caption, self._section, [row]))
                self._take_values(lines[-1], row, block)
                continue
            if is_letterhead(row):
                continue
            lead = row.cells.get(block.lines_at) if block.lines_at is not None else None
            caption = f"{lead.words} {caption}".strip() if lead else caption
            held = [row.cells[at] for at in block.values.keys() & row.cells.keys()]
            has_values = place >= block.heading_rows and (
                any(cell.figure for cell in held) or bool(held and caption.endswith(":"))
            )
            if lines and _carries_on(lines[-1], row, caption, has_values, block):
                if not _CROSSCHECK.search(caption):
                    lines[-1].caption = f"{lines[-1].caption} {caption}".strip()[:MOST_LETTERS]
                lines[-1].rows.append(row)
            elif has_values:
                lines.append(_Line("", caption, self._section, [row]))
            elif caption[:1].isupper() and not _CROSSCHECK.search(caption):
                self._section = row.filled_in or (lead.words if lead else caption)
            if has_values:
                self._take_values(lines[-1], row, block)
        return lines

    def _numbered(self, number: str, row: Row, block: Block) -> str:
        """Stored as a number, the line after 2.9 has lost the zero of 2.10."""
        whole, _, part = self._last_number.partition(".")
        if part.isdigit() and part.endswith("9") and block.lines_at is not None:
            stored, following = row.cells[block.lines_at].number, f"{whole}.{int(part) + 1}"
            number = following if stored and abs(stored) == Decimal(following) else number
        self._last_number = number
        return number

    def _take_values(self, line: _Line, row: Row, block: Block) -> None:
        for index, cell in row.cells.items():
            if index not in block.values or (cell.is_mark and not self._is_verbatim):
                continue
            if not line.caption and self._is_caption(cell, line, block):
                line.caption = cell.words
            else:
                value = cell.text if self._is_verbatim else cell.figure or cell.text
                line.values[index] = row.number, value

    def _is_caption(self, cell: Cell, line: _Line, block: Block) -> bool:
        """A list has no column for captions, so its totals put theirs in a column of values."""
        if block.captions or not cell.is_words:
            return False
        if self._is_verbatim:
            return not (len(line.number) == 7 and _LIST_ROW.fullmatch(line.number))
        is_row = not line.number or _LIST_ROW.fullmatch(line.number)
        return not is_row or bool(_TOTAL.match(cell.text))

    def _add(self, line: _Line, block: Block, labels: Mapping[int, str]) -> None:
        for index, (row, value) in line.values.items():
            column, place = block.values[index], f"{get_column_letter(index + 1)}{row}"
            place = f"{self._sheet}!{place}" if self._sheet else place
            if value == UNCALCULATED:
                self.faults.append(Fault(place, _NEVER_CALCULATED, "uncalculated"))
            self.rows_read.add(row)
            where = self._page, line.number, labels[index]
            words = line.caption[:MOST_LETTERS], line.section, column.heading[:MOST_LETTERS]
            figure = Figure(*where, value, *words, place)
            if value == ERROR:
                figure = replace(figure, fault=f"Cell {place} {SHOWS_ERROR}")
            self.figures.append(figure)
        for cause, spot, holds_figure in _merged_spots(line, block):
            self._merged[cause][spot] = self._merged[cause].get(spot) or holds_figure


def _labels_of(block: Block) -> dict[int, str]:
    """Of several unnumbered columns of factors, those with fuller headings go by them."""
    factors = [
        index
        for index, column in block.values.items()
        if not column.label
        and (_FACTOR.search(column.heading) or (column.multiplies and not column.heading))
    ]
    if len(factors) > 1:
        factors = [index for index in factors if _FACTOR.fullmatch(block.values[index].heading)]
    return {
        index: "factor" if index in factors else column.label
        for index, column in block.values.items()
    }


def _is_spare_row(line: _Line) -> bool:
    """A list has rows to spare, in which the formulas give zeros."""
    is_row = not line.caption and _LIST_ROW.fullmatch(line.number)
    return bool(is_row) and all(_ZERO.fullmatch(value) for _, value in line.values.values())


def _merged_spots(line: _Line, block: Block) -> Iterator[tuple[str, tuple[int, str], bool]]:
    """Each merged range, each line and column that it covers, and if its figure stands there."""
    for row in line.rows:
        for index, cause in row.merges.items():
            if (column := block.values.get(index)) and (column.label or column.figures):
                spot = line.rows[0].number, column.label or column.heading
                yield cause, spot, index in row.cells and bool(row.cells[index].figure)


def _carries_on(line: _Line, row: Row, caption: str, has_values: bool, block: Block) -> bool:
    """Whether a row with no number is more of the line above, and not a heading or a line."""
    if row.number != line.rows[-1].number + 1 or not line.number:
        return False
    if has_values:
        return not line.values and bool(block.captions or line.caption)
    if block.captions and block.lines_at in row.cells:
        return False  # a heading stands out to the left
    has_source = any(at not in block.captions and at != block.lines_at for at in row.cells)
    is_unfinished = _UNFINISHED.search(line.caption[-10:])
    return has_source or not caption[:1].isupper() or bool(is_unfinished)
