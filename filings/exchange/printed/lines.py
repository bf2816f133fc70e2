"""A table's rows as numbered lines, each with its caption and its figures by column."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from filings.exchange.printed.amounts import Amount, amount_in, with_signs
from filings.exchange.printed.columns import Columns
from filings.exchange.printed.words import Box, Row, Word, around

NUMBERED = re.compile(r"\(?(\d{1,10}(?:\.\d{1,3})?)\)?\.?")
LETTERED = re.compile(r"\(?(\d{1,2}|[a-z]{1,2}(?=[.)]))\)?\.?")

_RUN_ON = re.compile(r"(\d+\.(?:\d+\.?)?)([A-Z][a-z].*)")
_ENDS_IN_MID_REFERENCE = re.compile(r"(?i).*\b(lines?|cols?\.|columns?|through|to|and|page|part)$")
_DIGIT = re.compile(r"\d")


@dataclass
class PrintedLine:
    number: str  # empty for a row of a list
    page: int
    rows: list[list[Word]] = field(default_factory=list)  # of the caption, and what follows it
    figures: dict[str, Amount] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)

    @property
    def texts(self) -> list[str]:
        return [" ".join(word.text for word in row) for row in self.rows]

    @property
    def caption(self) -> str:
        return " ".join(self.texts)

    @property
    def fewest_rows(self) -> int:
        """How many of `rows` are surely its caption: those down to its figures."""
        last = max((figure.word.baseline for figure in self.figures.values()), default=0)
        return max(1, sum(row[0].baseline < last + row[0].size / 2 for row in self.rows))

    @property
    def is_unfinished(self) -> bool:
        text = self.caption
        return text.count("(") > text.count(")") or bool(_ENDS_IN_MID_REFERENCE.match(text))

    @property
    def box(self) -> Box:
        """Down to its last figure, and so without any heading that follows it."""
        ends = [figure.word.baseline for figure in self.figures.values()]
        last = max(ends, default=self.words[-1].baseline) + self.words[0].size / 2
        return around(word for word in self.words if word.baseline < last)

    def take(self, caption: Sequence[Word], cells: Sequence[tuple[str, Word]]) -> None:
        if caption:
            self.rows.append(list(caption))
        self.words += [*caption, *(word for _, word in cells)]
        for column, word in cells:
            value = amount_in(word.text)
            if value is None:
                self.doubts.append(f"column {column} holds {word.text[:24]!r}, which is no amount")
            elif column in self.figures:
                self.doubts.append(f"column {column} holds two amounts")
            else:
                self.figures[column] = Amount(value, word)


def split_row(
    row: Row, columns: Columns, wanted: Collection[str]
) -> tuple[list[Word], list[tuple[str, Word]]]:
    """The words left of the wanted columns, and those with a digit under any of them."""
    start = min(centre for name, centre in columns.centres.items() if name in wanted)
    caption: list[Word] = []
    cells: list[tuple[str, Word]] = []
    for word in with_signs(row.words):
        column = columns.of(word)
        if column is None or _runs_on(caption, word):
            caption.append(word)
        elif columns.centres[column] < start:
            if not caption or amount_in(word.text) is None:
                caption.append(word)
        elif column in wanted and _DIGIT.search(word.text):
            cells.append((column, word))
    return caption, cells


def _runs_on(caption: Sequence[Word], word: Word) -> bool:
    """A long caption may reach under a column."""
    is_close = bool(caption) and word.left - caption[-1].right < 0.5 * word.size
    return is_close and not ("," in word.text and amount_in(word.text) is not None)


def leading_number(
    words: Sequence[Word], before: PrintedLine | None, pattern: re.Pattern[str] = NUMBERED
) -> tuple[str, list[Word]] | None:
    """The number that starts a line, and the rest. A wrapped "113 + 120)" starts none."""
    if not words:
        return None
    first, rest = words[0], list(words[1:])
    if run_on := _RUN_ON.fullmatch(first.text):
        first, rest = first._replace(text=run_on[1]), [first._replace(text=run_on[2]), *rest]
    found = pattern.fullmatch(first.text)
    if not found or first.text.count("(") > first.text.count(")"):
        return None
    if before and before.is_unfinished:
        text = " ".join(word.text for word in words)
        opens_well = any(word.text[0].isupper() for word in rest[:2])
        is_marked = "." in first.text or first.text.startswith("(")
        if text.count(")") > text.count("(") or not opens_well:
            return None
        if not is_marked and before.words and first.left > before.words[0].right:
            return None
    return found[1], rest


def read_lines(
    rows: Sequence[Row],
    columns: Columns,
    wanted: Collection[str],
    pattern: re.Pattern[str] = NUMBERED,
    starts_line: Callable[[str], object] = lambda text: False,
) -> list[PrintedLine]:
    """A line with no number starts where `starts_line` says, or with a second row of figures."""
    lines: list[PrintedLine] = []
    for row in rows:
        caption, cells = split_row(row, columns, wanted)
        last = lines[-1] if lines else None
        if start := leading_number(caption, last, pattern):
            lines.append(PrintedLine(start[0], row.page, words=[caption[0]]))
            caption = start[1]
        elif not (caption or cells):
            continue
        elif last is None or starts_line(row.text) or _has_ended(last, caption, cells):
            lines.append(PrintedLine("", row.page))
        lines[-1].take(caption, cells)
    return lines


def _has_ended(
    line: PrintedLine, caption: Sequence[Word], cells: Sequence[tuple[str, Word]]
) -> bool:
    """A row is no part of a line that has its figures, is well above it, or starts right of it."""
    word = cells[0][1] if cells else caption[0]
    if cells and any(word.baseline - f.word.baseline > word.size for f in line.figures.values()):
        return True
    is_outdented = (
        bool(caption and line.number) and caption[0].left < line.words[0].left - word.size
    )
    return is_outdented or word.baseline - line.words[-1].baseline > 3 * word.size
