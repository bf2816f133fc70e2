"""Reads a table in the notes, which stands among prose and often has no column numbers."""

import re
from collections.abc import Sequence
from itertools import groupby, takewhile

from calculations.rulebook.annual_statement import Schedule
from filings.exchange.annual_statement.note_sections import LABEL, without_label
from filings.exchange.annual_statement.table import Table, Unreadable, recognised, wordings
from filings.exchange.printed.captions import says, terms
from filings.exchange.printed.columns import Columns, headed_columns, numbered_columns
from filings.exchange.printed.lines import LETTERED, PrintedLine, leading_number, read_lines
from filings.exchange.printed.words import Row

_BARE_TOTAL = re.compile(r"(?i)total( \$| \d|$)")
_LIST_TOTAL = re.compile(r"(?i)total\b(?! pledged)|amount of\b")
_YEAR = re.compile(r"(?:\d\d?/\d\d?/)?(20\d\d)")
_TALLEST_HEADER = 12


def read_table(
    schedule: Schedule, rows: Sequence[Row], above_title: Sequence[Row], year: int
) -> Table | None:
    first = next((n for n in range(len(rows)) if _opens_table(schedule, rows[n : n + 3])), None)
    if first is None:
        return None
    page = rows[first].page
    # A title may stand between the columns' headings and the first line.
    above = rows[:first] or _since_last_figure(above_title)
    header = _header([row for row in above if row.page == page], rows[first])
    columns = _columns(schedule, header)
    if not columns:
        raise Unreadable("its columns' headings are not the usual ones", page)
    _check_year(header, year, page)
    block = recognised(_lines(schedule, rows[first:], columns), list(schedule.columns), schedule)
    for name, line in block.known.items():
        line.number = name
    return Table(sorted({line.page for line in block.known.values()} | {page}), [block])


def _since_last_figure(rows: Sequence[Row]) -> list[Row]:
    return list(takewhile(lambda row: not re.search(r"\d,\d{3}|\$", row.text), rows[::-1]))[::-1]


def _check_year(header: Sequence[Row], year: int, page: int) -> None:
    words = (word for row in header for word in row.words)
    years = sorted((w.left, int(found[1])) for w in words if (found := _YEAR.fullmatch(w.text)))
    if years and years[0][1] != year:
        raise Unreadable(f"its first columns are headed {years[0][1]}", page)


def _lines(schedule: Schedule, rows: Sequence[Row], columns: Columns) -> list[PrintedLine]:
    # Not every table numbers its totals.
    starts_line = (_LIST_TOTAL if schedule.rows_total else _BARE_TOTAL).match
    lines: list[PrintedLine] = []
    for number, group in groupby(rows, lambda row: row.page):
        on_page = list(group)
        if number != rows[0].page:
            above = list(takewhile(lambda row: not LABEL.match(row.text), on_page))
            on_page = on_page[len(above) :]
            columns = (on_page and _columns(schedule, _header(above, on_page[0]))) or columns
        lines += read_lines(on_page, columns, schedule.columns, LETTERED, starts_line)
        if (last := _last_line(schedule, lines)) is not None:
            return lines[: last + 1]
    return lines


def _opens_table(schedule: Schedule, rows: Sequence[Row]) -> bool:
    row = rows[0]
    if schedule.rows_total:
        return any(
            word.text == "$" or re.fullmatch(r"\$?\d[\d,]{4,}", word.text) for word in row.words
        )
    start = leading_number(row.words, None, LETTERED)
    if not (start and start[1] and start[1][0].text[0].isalpha()):
        return False
    words = terms(" ".join([without_label(row), *(below.text for below in rows[1:])]))
    openings = (terms(line.wordings[0])[:3] for line in list(schedule.lines.values())[:2])
    return any(words[: len(opening)] == opening for opening in openings)


def _header(above: Sequence[Row], first_line: Row) -> list[Row]:
    """Without the prose, which starts at the margin."""
    margin = first_line.words[0].left + 6 * first_line.words[0].size
    kept = (
        Row(row.page, [word for words in row.phrases() if words[0].left > margin for word in words])
        for row in above[-_TALLEST_HEADER:]
    )
    return [row for row in kept if row.words]


def _columns(schedule: Schedule, header: Sequence[Row]) -> Columns | None:
    numbered = numbered_columns(header)
    if numbered and set(schedule.columns) <= set(numbered.centres):
        return numbered
    return headed_columns(header, schedule.columns)


def _last_line(schedule: Schedule, lines: Sequence[PrintedLine]) -> int | None:
    closing = list(schedule.lines.values())[-1].wordings
    for place, line in enumerate(lines):
        if line.rows and any(says(a, b) for a in wordings(line, schedule) for b in closing):
            return place
    return None
