"""The printed numbers of a sheet's lines and columns. Excel takes a typed `(1)` for -1."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from filings.exchange.reports.sheets.cells import Cell, Row

_NUMBER = r"\d{1,7}(?:\.\d{1,3}){0,2}[a-zA-Z]?"
_LINE = re.compile(rf"(?:[Ll]ine\s*)?\(?\s*({_NUMBER})\s*[.)]{{0,2}}|\(([A-Za-z]\w{{0,19}})\)")
_LINE_AND_CAPTION = re.compile(rf"(?:\(({_NUMBER})\)|({_NUMBER})[.)](?=\s))\s*(\S.*)", re.DOTALL)
_COLUMN = re.compile(r"(?:col(?:umn|\.)?\s*)?\(?\s*(\d{1,2})\s*\)?|\((\d{4})\)", re.IGNORECASE)
_COLUMN_AND_HEADING = re.compile(r"\((\d{1,2})\)\s+(\D.*)|(\D.*?)\n\s*\((\d{1,2})\)", re.DOTALL)
_NAMED_COLUMN = re.compile(r"\(([a-z][a-z\d_]{2,30})\)")
_WIDE_BRACKETS = str.maketrans("\uff08\uff09", "()")
_LINE_HEADING = re.compile(r"line(?: no\.?| number| #)?", re.IGNORECASE)
_LIST_LINE = re.compile(r"\(?(0\d{6}|9{7})\)?")
_LONGEST = 300
_MOST_BEFORE_LINES = 4  # columns


class Label(NamedTuple):
    number: str
    words: str = ""  # the caption or heading, where it shares the number's cell


def _unsigned(cell: Cell) -> str:
    if cell.number is None:
        return cell.text.translate(_WIDE_BRACKETS).removeprefix("-")
    return f"{abs(cell.number):f}"


def line_label(cell: Cell) -> Label | None:
    text = _unsigned(cell)
    if found := _LINE.fullmatch(text[:_LONGEST]):
        return Label(found[1] or found[2])
    if found := _LINE_AND_CAPTION.fullmatch(text):
        return Label(found[1] or found[2], " ".join(found[3].split()))
    return None


def line_column(rows: Sequence[Row], hidden: Container[int]) -> int | None:
    """The column in which most rows begin with a line's number, unless another plainly has them."""
    if (plain := _plain_line_column(rows, hidden)) is not None:
        return plain
    counts: Counter[int] = Counter()
    first_words: Counter[int] = Counter()
    for row in rows:
        seen = [(column, cell) for column, cell in row.cells.items() if column not in hidden]
        if 1 < len(row.cells) == len(column_labels(row, None)):
            continue
        if seen and line_label(seen[0][1]):
            counts[seen[0][0]] += 1
        elif seen and any(cell.figure for _, cell in seen):
            first_words[seen[0][0]] += 1
    best = min(counts, key=lambda column: (-counts[column], column), default=None)
    # Where lines have no numbers, a column's number or a lone total begins a row or two.
    if best is None or counts[best] < sum(n for c, n in first_words.items() if c < best):
        return None
    return best


def _plain_line_column(rows: Sequence[Row], hidden: Container[int]) -> int | None:
    """The first that is headed `Line`, or has on most rows a number that no amount looks like."""
    labelled: Counter[int] = Counter()
    plain: Counter[int] = Counter()
    headed, lines = set(), 0
    for row in rows:
        if 1 < len(row.cells) == len(column_labels(row, None)):
            continue
        lines += any(cell.figure for cell in row.cells.values())
        for column, cell in islice(row.cells.items(), _MOST_BEFORE_LINES + 1):
            if _LINE_HEADING.fullmatch(cell.text):
                headed.add(column)
            elif line_label(cell):
                labelled[column] += 1
                after = row.cells.get(column + 1)
                is_captioned = cell.text[0] == "(" and after is not None and after.is_words
                plain[column] += is_captioned or bool(_LIST_LINE.fullmatch(cell.text))
    counts = {column: (labelled if column in headed else plain)[column] for column in labelled}
    return min((c for c in counts if 2 * counts[c] > lines and c not in hidden), default=None)


def _column_label(cell: Cell) -> Label | None:
    text = _unsigned(cell)
    if len(text) > _LONGEST or text == "0":
        return None
    if found := _COLUMN.fullmatch(text):
        return Label(found[1] or found[2])
    if found := _COLUMN_AND_HEADING.fullmatch(text):
        return Label(found[1] or found[4], " ".join((found[2] or found[3]).split()))
    return Label(found[1]) if (found := _NAMED_COLUMN.fullmatch(text)) else None


def column_labels(row: Row, lines_at: int | None) -> dict[int, Label]:
    """By the column's index. Empty unless the row holds rising numbers, and no other figure."""
    labels = {}
    for column, cell in row.cells.items():
        if label := _column_label(cell):
            labels[column] = label
        elif cell.figure or (column == lines_at and line_label(cell)):
            return {}
    numbers = [int(label.number) for label in labels.values() if label.number.isdigit()]
    if lines_at in labels:
        # Only a whole run of them tells column (1), over the captions, from line (1).
        is_run = numbers == list(range(1, len(row.cells) + 1)) and len(numbers) > 2
        return labels if is_run else {}
    # Years may fall from left to right.
    is_rising = all(left < right or left > 99 for left, right in pairwise(numbers))
    return labels if is_rising and (numbers or len(labels) > 1) else {}
