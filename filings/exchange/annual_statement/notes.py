"""Finds a schedule among the notes, by its title."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, takewhile

from calculations.rulebook.annual_statement import SCHEDULES, Form, Schedule
from filings.exchange.annual_statement.note_sections import LABEL, section_at, without_label
from filings.exchange.annual_statement.note_sentences import read_sentence
from filings.exchange.annual_statement.note_tables import read_table
from filings.exchange.annual_statement.table import Table, Unreadable
from filings.exchange.annual_statement.titles import ENDS_IN_NONE, IN_NOTES, SAYS_SCALED, title_key
from filings.exchange.printed.captions import says, squashed
from filings.exchange.printed.words import Row

NOTES_TITLES = {title_key(f"Notes to {the} Financial Statements") for the in ("", "the")}

_DISTINCTIVE = 60  # letters in a note's title


def _opening(title: str) -> str:
    return title_key(title)[:28]


def _is_found_by_note(schedule: Schedule) -> bool:
    """Its own title, such as "General Account", could stand anywhere."""
    return len(schedule.note) > _DISTINCTIVE


_MENTIONS = {
    _opening(schedule.note if _is_found_by_note(schedule) else schedule.titles[0])
    for schedule in SCHEDULES.values()
    if schedule.form in IN_NOTES
}


def mentions_a_table(text: str) -> bool:
    plain = title_key(text)
    return any(mention in plain for mention in _MENTIONS)


def _number(schedule: Schedule) -> int:
    return int(re.findall(r"\d+", schedule.name)[0])


def is_dismissed(schedule: Schedule, text: str) -> bool:
    """Whether a page says that the whole note has nothing to report."""
    title = r"\W+".join([str(_number(schedule)), *re.findall(r"\w+", schedule.note)])
    return bool(re.search(rf"(?im)^\s*(note\s+)?{title}\W+(none|not applicable)\W*$", text))


def read_note(schedule: Schedule, pages: Sequence[Sequence[Row]], year: int) -> Table | None:
    rows = [row for page in pages for row in page if not _is_page_heading(row)]
    if _is_found_by_note(schedule):
        rows = _its_note(schedule, rows)
    for title in schedule.titles:
        tables = _tables(schedule, title, rows, year)
        if table := next(tables, None):
            _check_dollars(table, pages)
            _check_printed_once(table, tables)
            return table
    return None


def _is_page_heading(row: Row) -> bool:
    return title_key(row.text) in NOTES_TITLES or row.text.endswith("(Continued)")


def _its_note(schedule: Schedule, rows: Sequence[Row]) -> list[Row]:
    opening, following = _opening(schedule.note), _number(schedule) + 1
    kept, is_inside = [], False
    for row in rows:
        if title_key(without_label(row)).startswith(opening):
            is_inside = True
        elif re.match(rf"(?i)(note )?{following}\b[-:. ]+[a-z]", row.text):
            is_inside = False
        kept += [row] * is_inside
    return kept


def _tables(schedule: Schedule, title: str, rows: Sequence[Row], year: int) -> Iterator[Table]:
    for place in range(len(rows)):
        if height := _title_height(rows[place : place + 3], title):
            section = section_at(rows[place:], height)
            if _says_nothing(section, height, title):
                table: Table | None = Table([rows[place].page])
            elif schedule.form is Form.SENTENCE:
                table = read_sentence(schedule, section[height:])
            else:
                table = read_table(schedule, section[height:], rows[:place], year)
            if table:
                yield table


def _title_height(rows: Sequence[Row], title: str) -> int:
    """How many rows the title takes, if they start with it."""
    text = without_label(rows[0])
    if squashed(text)[:6] != squashed(title)[:6]:
        return 0
    for height in range(1, len(rows) + 1):
        if _is_title(text, title):
            return height
        text += " " + "".join(row.text for row in rows[height : height + 1])
    return 0


def _is_title(text: str, title: str) -> bool:
    return says(ENDS_IN_NONE.sub("", text), title)


def _says_nothing(section: Sequence[Row], height: int, title: str) -> bool:
    """Whether its heading, which may wrap, is followed by "None" and nothing else."""
    below = takewhile(lambda row: not LABEL.match(row.text), section[height : height + 2])
    rest = (f" {row.text}" for row in (*section[1:height], *below))
    return any(
        ENDS_IN_NONE.search(text) and _is_title(text, title) and not re.search(r"\$|\d,\d", text)
        for text in accumulate(rest, initial=without_label(section[0]))
    )


def _check_dollars(table: Table, pages: Sequence[Sequence[Row]]) -> None:
    """A unit that is stated anywhere above a table on its page may be meant for it."""
    lines = [line for block in table.blocks for line in block.known.values() if line.figures]
    if not lines:
        return
    number, end = lines[0].page, lines[0].box[3]
    above = (row for page in pages for row in page if row.page == number and row.baseline < end)
    if any(SAYS_SCALED.search(row.text) for row in above):
        raise Unreadable("its page says that amounts are not in whole dollars", number)


def _check_printed_once(table: Table, later: Iterator[Table]) -> None:
    try:
        others = [other for other in later if other.blocks and other.amounts != table.amounts]
    except Unreadable:
        return  # such as last year's copy of the table
    if others:
        raise Unreadable(
            "it is printed twice, with different figures", *table.pages, *others[0].pages
        )
