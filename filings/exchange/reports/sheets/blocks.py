"""Splits a sheet at each row of column numbers, and tells what each block's columns hold."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile

from filings.exchange.reports.sheets.cells import Row
from filings.exchange.reports.sheets.heads import is_letterhead
from filings.exchange.reports.sheets.numbering import Label, column_labels, line_column, line_label

_MOST_HEADING_ROWS = 6
_ASIDES = re.compile(
    r"(annual )?(statement )?(source|reference|note|comment|remark|formula|instruction)s?",
    re.IGNORECASE,
)
_OVER_CAPTIONS = re.compile(r"\b(type|category|item|caption)\b", re.IGNORECASE)
_CODE = re.compile(r"\d{5,6}")
_YEAR = re.compile(r"(19|20)\d\d")


@dataclass
class Column:
    label: str = ""
    heading: str = ""
    figures: int = 0
    words: int = 0
    marks: int = 0
    multiplies: bool = False

    @property
    def is_aside(self) -> bool:
        return not self.label and bool(_ASIDES.fullmatch(self.heading))


@dataclass
class Block:
    lines_at: int | None
    labels: dict[int, Label] = field(default_factory=dict)
    above: list[Row] = field(default_factory=list)  # the sheet's head, and the row of labels
    rows: list[Row] = field(default_factory=list)
    heading_rows: int = 0  # how many of `rows` begin it with headings
    values: dict[int, Column] = field(default_factory=dict)  # the columns that hold values
    captions: Sequence[int] = ()  # the columns that hold captions

    def line_of(self, row: Row) -> Label | None:
        cell = None if self.lines_at is None else row.cells.get(self.lines_at)
        return line_label(cell) if cell else None

    @cached_property
    def lines(self) -> list[Label]:
        return [label for label in map(self.line_of, self.rows) if label]

    def is_head(self, row: Row) -> bool:
        """Whether the row could stand above the lines. A year there is a heading, or a date."""
        figures = (cell.figure for cell in row.cells.values())
        has_amount = any(figure and not _YEAR.fullmatch(figure) for figure in figures)
        return not self.line_of(row) and (not has_amount or is_letterhead(row))


def blocks_of(rows: Sequence[Row], hidden_columns: Container[int]) -> list[Block]:
    """The first block's `above` is the sheet's head."""
    blocks = list(_split(rows, line_column(rows, hidden_columns)))
    for block in blocks:
        _settle(block, hidden_columns)
    return blocks


def _split(rows: Sequence[Row], lines_at: int | None) -> Iterator[Block]:
    block = Block(lines_at)
    for row, below in zip(rows, [*rows[1:], None], strict=True):
        labels = column_labels(row, lines_at)
        if labels and _heads_columns(labels, block, row, below):
            if block.labels or block.rows:
                yield block
                block = Block(lines_at)
            block.labels = labels
            block.above.append(row)
        elif block.labels or block.rows or not block.is_head(row):
            block.rows.append(row)
        else:
            block.above.append(row)
    yield block


def _heads_columns(labels: dict[int, Label], block: Block, row: Row, below: Row | None) -> bool:
    """Small amounts on a row with no number look the same, but have no headings under them."""
    if is_letterhead(row) and any(row.cells[column].number is not None for column in labels):
        return False
    is_at_top = not block.labels and not block.rows
    is_repeated = len(labels) > 1 and labels == block.labels
    if is_at_top or is_repeated or any(label.words for label in labels.values()):
        return True
    if below is None or block.line_of(below):
        is_typed = all(row.cells[column].text.startswith("(") for column in labels)
        return is_typed and (len(labels) > 1 or not block.labels)
    return any(below.cells[column].is_words for column in labels.keys() & below.cells.keys())


def _settle(block: Block, hidden: Container[int]) -> None:
    columns: dict[int, Column] = defaultdict(Column)
    for index, label in block.labels.items():
        for covered in range(index, index + block.above[-1].cells[index].width):
            columns[covered] = Column(label.number, label.words)
    if block.labels:
        block.heading_rows = len(list(takewhile(block.is_head, block.rows[:_MOST_HEADING_ROWS])))
    _add_headings(block, columns)
    for row in block.rows[block.heading_rows :]:
        is_line = block.line_of(row) or any(cell.figure for cell in row.cells.values())
        for index, cell in row.cells.items() if is_line and not is_letterhead(row) else ():
            column = columns[index]
            column.multiplies |= cell.multiplies
            if cell.figure:
                column.figures += 1
            elif cell.is_mark:
                column.marks += 1
            else:
                column.words += 1
    first = -1 if block.lines_at is None else block.lines_at
    # A list with no line numbers is numbered by its first column's codes, which are entries too.
    is_coded = all(_CODE.fullmatch(line.number) and not line.words for line in block.lines)
    kept = {
        index: column
        for index, column in sorted(columns.items())
        if (index != first or is_coded)
        and (column.label or (index > first and index not in hidden))
    }
    _pass_on_marks(kept)
    _choose(block, kept)


def _add_headings(block: Block, columns: dict[int, Column]) -> None:
    """They stand under the columns' numbers, or else over them or over the first line."""
    level = block.above[-1:] if block.labels else []
    under = [row for row in block.rows[: block.heading_rows] if not row.filled_in]
    over = [row for row in block.above[: -1 if block.labels else None][-2:] if _is_spread(row)]
    is_headed_under = any(block.labels.keys() & row.cells.keys() for row in under)
    for row in [*level, *under] if is_headed_under else [*over, *level, *under]:
        for index, cell in row.cells.items():
            covered = range(index, index + cell.width)
            is_label = row in level and index in block.labels
            is_over_several = len({columns[place].label for place in covered} - {""}) > 1
            for place in () if is_label or is_over_several or cell.is_mark else covered:
                columns[place].heading = f"{columns[place].heading} {cell.words}".strip()


def _is_spread(row: Row) -> bool:
    return len(row.cells) > 1 and not is_letterhead(row)


def _pass_on_marks(columns: dict[int, Column]) -> None:
    """A number or heading over an `X` or a `$` is that of the figure beside it."""
    for index, marks in columns.items():
        beside = columns.get(index + 1)
        if beside and marks.marks and not marks.figures and not marks.words:
            beside.multiplies |= marks.multiplies
            if not beside.label and (not beside.heading or marks.heading in ("", beside.heading)):
                beside.label, beside.heading = marks.label, beside.heading or marks.heading
                marks.label = marks.heading = ""


def _choose(block: Block, columns: dict[int, Column]) -> None:
    is_list = any(map(_is_of_a_list, block.lines))
    leading = next(iter(columns.values()), None)
    if leading and not is_list and _holds_captions(block, leading):
        leading.label = ""
    holding = [
        index
        for index, column in columns.items()
        if not column.is_aside
        and (column.label or column.figures > column.words or (is_list and column.heading))
    ]
    start = min(holding, default=None)
    for index, column in columns.items():
        is_after = start is not None and index > start and not column.is_aside
        if index in holding or (is_after and (column.heading or column.figures)):
            block.values[index] = column
    before = [i for i in columns if start is None or i < start]
    asides = [index for index in before if columns[index].is_aside]
    if asides:
        block.captions = [index for index in before if index < asides[0]]
    elif not _has_captions_by_numbers(block):
        block.captions = _up_to_the_usual(block, before)


def _is_of_a_list(line: Label) -> bool:
    """Stored as a number, row 0000001 is 1; but the list's total still has its seven digits."""
    return len(line.number) > 4 and line.number.isdigit()


def _holds_captions(block: Block, column: Column) -> bool:
    """The blank gives a number to some pages' column of captions. A list's holds its names."""
    return (
        column.words > column.figures
        and bool(_OVER_CAPTIONS.search(column.heading))
        and not _has_captions_by_numbers(block)
    )


def _has_captions_by_numbers(block: Block) -> bool:
    return 2 * sum(bool(line.words) for line in block.lines) > len(block.lines)


def _up_to_the_usual(block: Block, before: Sequence[int]) -> Sequence[int]:
    """With no heading over the sources, captions end in the last column that many begin in."""
    starts: Counter[int] = Counter()
    for row in block.rows[block.heading_rows :]:
        if block.lines_at is None or block.line_of(row):
            starts.update([index for index in before if index in row.cells][:1])
    usual = [index for index, count in starts.items() if 4 * count >= max(starts.values())]
    return [index for index in before if index <= max(usual, default=-1)]
