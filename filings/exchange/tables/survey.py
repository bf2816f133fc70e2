"""One look through a file before its rows are read, for what bears on all of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from calculations.engine.errors import quoted
from filings.exchange.tables.headers import Header, heading_key
from filings.exchange.tables.sheet import Sheet, Unreadable, is_filled
from filings.exchange.tables.totals import TOTAL
from filings.exchange.tables.unit_words import is_only_a_unit

RULE = re.compile(r"[\s\-=_*+|:]*[-=_]{3}[\s\-=_*+|:]*|```\w*")
SHEET_NAME = "the sheet's name"
_SIGN = re.compile(r"[(\[]?(\$|%|-|usd|us\$|dollars|date|text|number|yyyy-mm-dd)[)\]]?", re.I)
_FIGURE = re.compile(r"(?!\W*000(,000)?\W*$)[-+($\s]*\d[\d.,\s]*[-)%]?")
_FOOTNOTE_MARK = re.compile(r"\(?-?\d(\.0)?[.)]?")
_TELLS_APART = ("description", "line", "column", "cell")  # besides the first column read
_MOST_REMARKS = 2000
_ROWS_OF_A_COVER = 60
_CELLS_OF_A_NOTE = 4  # a sentence's commas may have split it


class Remark(NamedTuple):
    """A title, a note or the sheet's name."""

    text: str
    place: str
    is_among_rows: bool = False  # so it may be about one section only
    is_title: bool = False


class Label(NamedTuple):
    """A column's heading, or what stands just over or under it."""

    text: str
    is_lone: bool = False  # alone in its row, so it may be meant for every column


@dataclass
class Group:
    """The rows that agree in every column watched."""

    rows: list[int] = field(default_factory=list)
    keys: set[tuple[Any, ...]] = field(default_factory=set)  # what they are about


class Survey:
    def __init__(self, header: Header, watched: Sequence[int] = ()) -> None:
        self.header = header
        self.watched = list(watched)
        self.groups: dict[tuple[Any, ...], Group] = {}
        self.remarks: list[Remark] = []
        self.elsewhere: list[Remark] = []  # on other sheets
        self.labels = {index: [Label(text)] for index, text in enumerate(header.headings)}
        self.figure_columns: set[int] = set()
        self._read = [*header.columns.values()]
        self._first_row = self._last_row = 0
        notes = self._look_through()
        if header.sheet.name:
            self.remarks.append(Remark(header.sheet.name, SHEET_NAME, is_title=True))
        for number, cells in header.titles:
            if number != header.titles[-1][0] or not self._take_labels(cells):
                self.remarks.append(Remark(_sentence(cells), f"row {number}", is_title=True))
        for number, cells in notes:
            is_above = not self._first_row or number < self._first_row
            if not (is_above and self._take_labels(cells)):
                is_among = not is_above and number < self._last_row
                self.remarks.append(Remark(_sentence(cells), f"row {number}", is_among))

    def values_of(self, cells: list[Any]) -> tuple[Any, ...]:
        return tuple([cells[index] if index < len(cells) else "" for index in self.watched])

    def is_data(self, cells: list[Any]) -> bool:
        """Roughly: enough to keep a total's label or a footer from counting as a company."""
        read = [i for i in self._read if i < len(cells) and is_filled(cells[i])]
        if len(read) < min(2, len(self._read)) or is_rule_or_units(cells):
            return False
        headings = self.header.headings
        if all(heading_key(cells[i]) == heading_key(headings[i]) for i in read):
            return False
        is_whole = len(read) >= min(4, len(self._read))
        first = str(next(filter(is_filled, cells))).strip()[:300]
        return is_whole or not TOTAL.fullmatch(first)

    def _look_through(self) -> list[tuple[int, list[Any]]]:
        notes: list[tuple[int, list[Any]]] = []
        columns = self.header.columns
        keys = [self._read[0], *(columns[name] for name in _TELLS_APART if name in columns)]
        for number, cells in self.header.body():
            is_sparse = len(cells) - cells.count("") <= _CELLS_OF_A_NOTE
            if (is_sparse and self._is_note(cells)) or (
                not self._first_row and is_rule_or_units(cells)
            ):
                notes[_MOST_REMARKS:] = []  # the last is kept, where a footer would be
                notes.append((number, cells))
                continue
            if not self._first_row:
                self._first_row = number
                self.figure_columns = {i for i, cell in enumerate(cells) if _is_figure(cell)}
            if self.watched:
                self._group(
                    number, cells, tuple([cells[i] if i < len(cells) else "" for i in keys])
                )
            if not is_sparse or not notes or self.is_data(cells):
                self._last_row = number
        return notes

    def _group(self, number: int, cells: list[Any], key: tuple[Any, ...]) -> None:
        values = self.values_of(cells)
        if (group := self.groups.get(values)) is None:
            if not self.is_data(cells):
                return
            group = self.groups[values] = Group()
        group.rows.append(number)
        group.keys.add(key)

    def _is_note(self, cells: list[Any]) -> bool:
        """Words alone, or words that commas have split, or a label and its value."""
        first = str(cells[0]).strip()
        if _is_figure(cells[-1]):  # as in the usual row, which is passed quickly
            return first.endswith(":")
        filled = [cell for cell in cells if is_filled(cell)]
        if len(filled) == 1 or is_rule_or_units(cells):
            return True
        if len(filled) == 2 and _FOOTNOTE_MARK.fullmatch(first) and " " in str(filled[1]).strip():
            return True
        is_label = str(filled[0]).rstrip().endswith(":")
        is_whole = len(filled) >= len(self._read) > 2
        return is_label or not (is_whole or any(map(_is_figure, filled)) or _has_code(filled))

    def _take_labels(self, cells: list[Any]) -> bool:
        """Whether this row, next to the headings, speaks column by column."""
        texts = _spread(cells)
        filled = [index for index, text in enumerate(texts) if text]
        is_lone = len(filled) == 1
        if not filled or (filled[0] == 0 and not is_rule_or_units(cells)):
            is_tier = len(set(texts) - {""}) > 2 and len(cells) >= len(self.header.headings)
            if not is_tier:
                return False
        elif (is_lone and filled[0] not in self.figure_columns) or texts[filled[0]].endswith(":"):
            return False
        if not set(filled) & self.figure_columns or filled == [0] or len(set(texts)) == 1:
            return False
        for index in filled:
            self.labels.setdefault(index, []).append(Label(texts[index], is_lone))
        return True


def covering_remarks(sheet: Sheet) -> list[Remark]:
    """What a short sheet of words alone says, such as a cover. A summary speaks for itself."""
    rows = [cells for _, cells in islice(sheet.rows(), _ROWS_OF_A_COVER)]
    if sum(any(map(_is_figure, cells)) for cells in rows) * 3 > len(rows):
        return []
    return [Remark(_sentence(cells), f"the sheet {quoted(sheet.name)}") for cells in rows]


def is_rule_or_units(cells: list[Any]) -> bool:
    texts = (str(cell).strip()[:300] for cell in cells if is_filled(cell))
    return all(RULE.fullmatch(t) or _SIGN.fullmatch(t) or is_only_a_unit(t) for t in texts)


def _is_figure(cell: Any) -> bool:
    if isinstance(cell, str):
        return bool(_FIGURE.fullmatch(cell.strip()[:100]))
    return isinstance(cell, int | float)


def _has_code(cells: list[Any]) -> bool:
    """Such as a CUSIP, a designation or a cell's address."""
    return any(
        re.fullmatch(r"[A-Z\d][\w.:*@#-]*\d[\w.:*@#-]*|\d\.?[A-G]", str(c)[:40]) for c in cells
    )


def _sentence(cells: list[Any]) -> str:
    texts = (f"{cell:.0f}" if isinstance(cell, float) else str(cell).strip() for cell in cells)
    return ", ".join(filter(None, texts)).replace(":,", ":")


def _spread(cells: list[Any]) -> list[str]:
    """A merged cell's text stands over each of its columns."""
    merged: dict[str, str] = {}
    return [
        merged.setdefault(cell.cause, str(cell))
        if isinstance(cell, Unreadable)
        else str(cell).strip()
        for cell in cells
    ]
