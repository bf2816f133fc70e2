"""Gathers a page's figures into the lines that they stood on."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal

from calculations.engine.errors import shortened
from calculations.engine.pages import Page
from calculations.engine.reading import read_number
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matching.labels import spelled
from filings.exchange.reports.matching.wording import wording

MOST_COLUMNS = 200

_TOTAL = re.compile(r"(grand |sub-?)?totals?\b", re.IGNORECASE)
_TOTALS_NUMBER = "99999"


@dataclass(eq=False)
class TheirLine:
    number: str  # as `spelled`
    caption: str  # empty if it has no words
    section: str
    figures: list[Figure] = field(default_factory=list)

    @property
    def label(self) -> str:
        number = shortened(self.figures[0].line, 20)
        return " ".join(filter(None, (number and f"({number})", shortened(self.caption, 120))))


def their_lines(figures: Iterable[Figure]) -> list[TheirLine]:
    """In the file's order. A caption on any row of a line holds for those that have none."""
    lines: list[TheirLine] = []
    by_number: dict[str, dict[tuple[str, str], TheirLine]] = defaultdict(dict)
    figures = list(figures)
    said: dict[str, dict[tuple[str, str], Figure]] = defaultdict(dict)
    for figure in figures:
        if (key := _words_of(figure))[0]:
            said[spelled(figure.line)].setdefault(key, figure)
    for figure in figures:
        number, worded = spelled(figure.line), figure
        if number and not wording(figure.caption).key and len(said[number]) == 1:
            (worded,) = said[number].values()
        key = _words_of(worded)
        line = by_number[number].get(key)
        if line is None or not (number or _runs_on(line, figure, lines[-1])):
            line = TheirLine(number, worded.caption.strip() if key[0] else "", worded.section)
            by_number[number][key] = line
            lines.append(line)
        line.figures.append(figure)
    return lines


def _words_of(figure: Figure) -> tuple[str, str]:
    return wording(figure.caption).key, wording(figure.section).key


def _runs_on(line: TheirLine, figure: Figure, last: TheirLine) -> bool:
    """A line with no number ends where a column comes round again."""
    columns = ((other.column, other.heading) for other in line.figures[:MOST_COLUMNS])
    return line is last and (figure.column, figure.heading) not in columns


def list_rows(lines: Iterable[TheirLine], page: Page) -> dict[TheirLine, int]:
    """Those that are rows of a list, with our number for each. A total is never taken for one."""
    if not page.rows:
        return {}
    fixed = {wording(line.caption).key for line in page.lines}
    numbers = {spelled(line.number) for line in page.lines}
    rows = {
        line: int(line.number)
        for line in lines
        if re.fullmatch(r"[0-9]{1,12}", line.number)
        and not (line.number in numbers or line.number.endswith(_TOTALS_NUMBER))
        and not (wording(line.caption).key in fixed or any(map(_TOTAL.fullmatch, _texts(line))))
    }
    in_order = sorted(rows, key=rows.__getitem__)
    if in_order and _adds_up(in_order[-1], in_order[:-1]):
        del rows[in_order[-1]]
    if all(row < page.row_numbers.start for row in rows.values()):
        rows = {line: row + page.row_numbers.start - 1 for line, row in rows.items()}
    return {line: row for line, row in rows.items() if row in page.row_numbers}


def _texts(line: TheirLine) -> list[str]:
    """A total's caption may stand in a column of names."""
    return [text.strip(" :") for text in (line.caption, *(f.value for f in line.figures))]


def _adds_up(last: TheirLine, above: Sequence[TheirLine]) -> bool:
    """Tells `Total Ceded` from a row for a `Total Return Swap`."""
    if not any(map(_TOTAL.match, _texts(last))):
        return False
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for line in above:
        for column, amount in _amounts(line):
            sums[column] += amount
    return any(amount and amount == sums[column] for column, amount in _amounts(last))


def _amounts(line: TheirLine) -> Iterator[tuple[str, Decimal]]:
    for figure in line.figures:
        with suppress(ValueError):
            yield figure.column or figure.heading, read_number(figure.value)
