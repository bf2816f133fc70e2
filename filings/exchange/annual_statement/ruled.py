"""Reads a schedule that has numbered columns: a page of fixed lines, or a list with totals."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise, takewhile

from calculations.rulebook.annual_statement import Form, Schedule
from filings.exchange.annual_statement.table import (
    Table,
    Unreadable,
    is_known_caption,
    recognised,
    wordings,
)
from filings.exchange.annual_statement.titles import (
    SAYS_SCALED,
    is_some_title,
    says_none,
    under_title,
)
from filings.exchange.printed.captions import squashed, terms
from filings.exchange.printed.columns import Columns, column_numbers, numbered_columns
from filings.exchange.printed.lines import NUMBERED, PrintedLine, leading_number, read_lines
from filings.exchange.printed.words import Row

_LIST_NUMBER = re.compile(r"(\d{7}|\d{10})\.?")
_DATE = re.compile(r"\b\d{1,2}/\d{1,2}/\d{2,4}\b")
_LIST_ROW = re.compile(rf"{_DATE.pattern}|\d,\d{{3}}\b|^\d{{7}}")
_IDENTIFIER = re.compile(r"\d{5}|[\dA-Z*@#]{6}-?[\dA-Z*@#]{2}-?\d")
_FOOTNOTE = re.compile(r"\([a-z]\) [A-Z]|NOTE:|\*")
_TALLEST_HEADER = 24  # rows

Piece = tuple[tuple[str, ...], list[PrintedLine]]  # some columns, and the lines under them


def read_ruled(schedule: Schedule, pages: Sequence[Sequence[Row]], year: int) -> Table | None:
    pieces: dict[tuple[str, ...], list[PrintedLine]] = defaultdict(list)
    numbers: list[int] = []
    for page in pages:
        for rows in under_title(schedule, page):
            found = [] if says_none(rows) else list(_pieces(schedule, rows, year))
            for columns, lines in found:
                pieces[columns] += lines
            if found or says_none(rows):
                numbers.append(rows[0].page)
                break
    if not numbers:
        return None
    printed = [column for columns in pieces for column in columns]
    if pieces and sorted(printed) != sorted(schedule.columns):
        raise Unreadable("its columns are not those of the 2025 statement", *numbers)
    for lines in pieces.values():
        _check_printed_once(lines, numbers)
    return Table(
        numbers, [recognised(lines, columns, schedule) for columns, lines in pieces.items()]
    )


def _check_printed_once(lines: Sequence[PrintedLine], pages: Sequence[int]) -> None:
    labels = [(line.number, terms(line.texts[0])) for line in lines if line.number and line.rows]
    if len(labels) - len(set(labels)) > 2:
        raise Unreadable("it is printed twice, with different figures", *pages)


def _pieces(schedule: Schedule, rows: Sequence[Row], year: int) -> Iterator[Piece]:
    if schedule.numbers_in_mid_row:
        rows = [_from_its_number(row) for row in rows]
    while rows:
        header = list(takewhile(_is_above_lines(schedule, rows), rows[:_TALLEST_HEADER]))
        columns = numbered_columns(header)
        wanted = tuple(name for name in schedule.columns if columns and name in columns.centres)
        if not columns or not wanted:
            return
        while not any(columns.of(word) for word in header[-1].words):
            header.pop()  # the first section's heading
        lines = _lines(schedule, rows[len(header) :], columns, wanted)
        if not _is_this_schedule(schedule, lines):
            return
        _check_header(schedule, header, columns, year)
        yield wanted, lines
        rows = _further_columns(rows[len(header) :], int(list(columns.centres)[-1]))


def _from_its_number(row: Row) -> Row:
    pairs = enumerate(pairwise(word.text for word in row.words))
    starts = (n for n, pair in pairs if re.match(r"\d{1,2}\.? [A-Z]", " ".join(pair)))
    return Row(row.page, row.words[next(starts, 0) :])


def _is_above_lines(schedule: Schedule, rows: Sequence[Row]) -> Callable[[Row], bool]:
    margin = min(row.words[0].left for row in rows)

    def is_above(row: Row) -> bool:
        if schedule.form is Form.LIST:
            return row is rows[0] or not _LIST_ROW.search(row.text)
        first = row.words[0]
        is_placed = "." in first.text or first.left < margin + 3 * first.size
        is_placed |= schedule.numbers_in_mid_row
        start = leading_number(row.words, None) if is_placed else None
        return not (start and any(word.text[0].isalpha() for word in start[1][:2]))

    return is_above


def _lines(
    schedule: Schedule, rows: Sequence[Row], columns: Columns, wanted: Sequence[str]
) -> list[PrintedLine]:
    body = list(takewhile(lambda row: not _is_below_lines(row), rows))
    # "NONE" is stamped across an empty table.
    body = [Row(row.page, [w for w in row.words if w.text != "NONE"]) for row in body]
    body = [row for row in body if row.words]
    if schedule.form is Form.LIST:
        return read_lines(body, columns, wanted, _LIST_NUMBER, _starts_a_row)
    lines = read_lines(body, columns, wanted, NUMBERED)
    if schedule.numbers_in_mid_row:
        for line in lines:
            del line.rows[1:]
    return _until_numbers_restart(lines)


def _is_below_lines(row: Row) -> bool:
    text = squashed(row.text)
    return (
        text.startswith(("detailsofwritein", "linebookadjusted", "bookadjustedcarryingvaluebynaic"))
        or bool(_FOOTNOTE.match(row.text))
        or (is_some_title(row) and row.words[0].text.isupper())
        or _has_column_numbers(row)
    )


def _has_column_numbers(row: Row) -> bool:
    numbers = [number for number, _ in column_numbers(row)]
    is_run = all(second == first + 1 for first, second in pairwise(numbers))
    return is_run and len(numbers) == len(row.words) > 2


def _starts_a_row(text: str) -> bool:
    return bool(_DATE.search(text) or _IDENTIFIER.fullmatch(text.partition(" ")[0]))


def _until_numbers_restart(lines: list[PrintedLine]) -> list[PrintedLine]:
    """Write-ins have numbers in the thousands, and footnotes start again from 1."""
    highest = 0
    for place, line in enumerate(lines):
        whole = line.number.partition(".")[0]
        if whole and (int(whole) < highest or len(whole) > 3 or whole.startswith("0")):
            return lines[:place]
        highest = int(whole or highest)
    return lines


def _is_this_schedule(schedule: Schedule, lines: Sequence[PrintedLine]) -> bool:
    if schedule.form is Form.LIST:
        return True
    cuts = (wordings(line, schedule) for line in lines if line.rows)
    known = (1 for wording in cuts if wording and is_known_caption(wording[0], schedule))
    needed = 3 if schedule.is_excerpt else min(3, len(lines) // 2 + 1)
    return sum(islice(known, needed)) == needed


def _further_columns(rows: Sequence[Row], last: int) -> Sequence[Row]:
    """A wide schedule goes on below itself."""
    for place, row in enumerate(rows):
        if _has_column_numbers(row) and column_numbers(row)[0][0] == last + 1:
            return rows[place:]
    return []


def _check_header(schedule: Schedule, header: Sequence[Row], columns: Columns, year: int) -> None:
    page = header[0].page
    if not schedule.in_thousands and any(SAYS_SCALED.search(row.text) for row in header):
        raise Unreadable("it is not in whole dollars", page)
    headings: dict[str, list[str]] = defaultdict(list)
    for word in (word for row in header for word in row.words):
        nearest = min(columns.centres, key=lambda name: abs(columns.centres[name] - word.centre))
        headings[nearest].append(word.text)
    years = [text for text in headings["1"] if re.fullmatch(r"20\d\d", text)]
    if schedule.name == "Five-Year Historical Data" and years and str(year) not in years:
        raise Unreadable(f"its first column is headed {years[0]}", page)
    if schedule.form is Form.LIST:
        for name, heading in schedule.columns.items():
            if name in headings and not set(terms(" ".join(headings[name]))) & set(terms(heading)):
                raise Unreadable(f'its column {name} is not headed "{heading}"', page)
