"""Reads tables from the notes, which stand among prose and often have no column numbers."""

import re
from collections.abc import Sequence
from itertools import accumulate, groupby, takewhile

from calculations.rulebook.annual_statement import SCHEDULES, Form, Schedule
from filings.exchange.annual_statement.table import Block, Table, Unreadable, recognised, wordings
from filings.exchange.annual_statement.titles import IN_NOTES, SAYS_NONE, SAYS_SCALED, title_key
from filings.exchange.printed.amounts import Amount, after_dollar_signs
from filings.exchange.printed.captions import says, squashed, terms
from filings.exchange.printed.columns import Columns, headed_columns, numbered_columns
from filings.exchange.printed.lines import LETTERED, PrintedLine, leading_number, read_lines
from filings.exchange.printed.words import Row

NOTES_TITLES = {title_key(f"Notes to {the} Financial Statements") for the in ("", "the")}

_LABEL = re.compile(r"(?:Note )?(\(?(?:\d{1,2}|[A-Za-z]{1,2})[.)]\.?|\d{1,2} -) ")
_NOTHING = re.compile(r"(?i)\W*\b(none|not applicable|n/a)\W*$")
_BARE_TOTAL = re.compile(r"(?i)total( \$| \d|$)")
_LIST_TOTAL = re.compile(r"(?i)total\b(?! pledged)|amount of\b")
_LONGEST_SECTION = 120  # rows
_TALLEST_HEADER = 12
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


def is_dismissed(schedule: Schedule, text: str) -> bool:
    """Whether a page says that the whole note has nothing to report."""
    title = r"\W+".join(re.findall(r"\w+", schedule.note))
    return bool(re.search(rf"(?im)^\s*\d+\.\s*{title}\W+(none|not applicable)\W*$", text))


def read_note(schedule: Schedule, pages: Sequence[Sequence[Row]]) -> Table | None:
    rows = [row for page in pages for row in page if not _is_page_heading(row)]
    start = 0
    if _is_found_by_note(schedule):
        opening = _opening(schedule.note)
        starts = (n for n, row in enumerate(rows) if title_key(_words(row)).startswith(opening))
        start = next(starts, len(rows))
        rows = rows[start : start + 1] + list(_until_next_note(rows[start:]))
    for title in schedule.titles:
        for place in range(len(rows)):
            if height := _title_height(rows[place : place + 3], title):
                section = _section(rows[place:], height)
                if _says_nothing(section, height):
                    return Table([rows[place].page])
                read = _sentence if schedule.form is Form.SENTENCE else _table
                if table := read(schedule, section[height:]):
                    return table
    return None


def _is_page_heading(row: Row) -> bool:
    return title_key(row.text) in NOTES_TITLES or row.text.endswith("(Continued)")


def _words(row: Row) -> str:
    label = _LABEL.match(row.text)
    return row.text[label.end() :] if label else row.text


def _until_next_note(rows: Sequence[Row]) -> Sequence[Row]:
    number = re.search(r"\d+", rows[0].text) if rows else None
    following = re.compile(rf"(Note )?{int(number[0]) + 1}\b\.? ") if number else None
    return list(takewhile(lambda row: not (following and following.match(row.text)), rows[1:]))


def _title_height(rows: Sequence[Row], title: str) -> int:
    """How many rows the title takes, if they start with it."""
    text = _words(rows[0])
    if squashed(text)[:6] != squashed(title)[:6]:
        return 0
    for height in range(1, len(rows) + 1):
        if says(_NOTHING.sub("", text), title):
            return height
        text += " " + "".join(row.text for row in rows[height : height + 1])
    return 0


def _section(rows: Sequence[Row], height: int) -> Sequence[Row]:
    """Down to the next heading of the same rank, such as C after B."""
    label = _LABEL.match(rows[0].text)
    mark = label[1].strip("(). -") if label else ""
    following = str(int(mark) + 1) if mark.isdigit() else chr(ord(mark[-1:] or " ") + 1)
    sibling = label[1].replace(mark, following) + " " if label else "\n"
    indent = rows[0].words[0]

    def is_inside(row: Row) -> bool:
        is_aligned = abs(row.words[0].left - indent.left) < 2 * indent.size
        return not (is_aligned and row.text.startswith(sibling))

    return [*rows[:height], *takewhile(is_inside, rows[height:_LONGEST_SECTION])]


def _says_nothing(section: Sequence[Row], height: int) -> bool:
    """Whether its heading, which may wrap, ends in "None", or that is all that follows it."""
    below = takewhile(lambda row: not _LABEL.match(row.text), section[height : height + 2])
    texts = list(accumulate(f" {row.text}" for row in (*section[:height], *below)))
    return any(_NOTHING.search(text) and not re.search(r"\d,\d{3}", text) for text in texts)


def _table(schedule: Schedule, rows: Sequence[Row]) -> Table | None:
    first = next((n for n in range(len(rows)) if _opens_table(schedule, rows[n : n + 3])), None)
    if first is None:
        return None
    page = rows[first].page
    if any(SAYS_SCALED.search(row.text) for row in rows[:first]):
        raise Unreadable("it is not in whole dollars", page)
    columns = _columns(schedule, [row for row in rows[:first] if row.page == page], rows[first])
    if not columns:
        raise Unreadable("its columns' headings are not the usual ones", page)
    # Not every table numbers its totals.
    starts_line = (_LIST_TOTAL if schedule.rows_total else _BARE_TOTAL).match
    lines: list[PrintedLine] = []
    for number, group in groupby(rows[first:], lambda row: row.page):
        on_page = list(group)
        if number != page:
            header = list(takewhile(lambda row: not _LABEL.match(row.text), on_page))
            on_page = on_page[len(header) :]
            columns = (on_page and _columns(schedule, header, on_page[0])) or columns
        lines += read_lines(on_page, columns, schedule.columns, LETTERED, starts_line)
        if (last := _last_line(schedule, lines)) is not None:
            del lines[last + 1 :]
            break
    block = recognised(lines, list(schedule.columns), schedule)
    for name, line in block.known.items():
        line.number = name
    return Table(sorted({line.page for line in block.known.values()} | {page}), [block])


def _opens_table(schedule: Schedule, rows: Sequence[Row]) -> bool:
    row = rows[0]
    if schedule.rows_total:
        return any(
            word.text == "$" or re.fullmatch(r"\$?\d[\d,]{4,}", word.text) for word in row.words
        )
    start = leading_number(row.words, None, LETTERED)
    if not (start and start[1] and start[1][0].text[0].isalpha()):
        return False
    words = terms(" ".join([_words(row), *(below.text for below in rows[1:])]))
    openings = (terms(line.wordings[0])[:3] for line in list(schedule.lines.values())[:2])
    return any(words[: len(opening)] == opening for opening in openings)


def _columns(schedule: Schedule, above: Sequence[Row], first_line: Row) -> Columns | None:
    margin = first_line.words[0].left + 6 * first_line.words[0].size
    header = [
        Row(row.page, words)
        for row in above[-_TALLEST_HEADER:]
        if (
            words := [
                word for phrase in row.phrases() if phrase[0].left > margin for word in phrase
            ]
        )
    ]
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


def _sentence(schedule: Schedule, rows: Sequence[Row]) -> Table | None:
    """The one amount of the note's first item. With more than one, a person must choose."""
    first = next((n for n, row in enumerate(rows) if re.match(r"\(?1[.)] ", row.text)), None)
    if first is None:
        return None
    item, page = _section(rows[first:], 1), rows[first].page
    text = " ".join(row.text for row in item)
    amounts = _amounts(item)
    is_scaled = re.search(r"(?i)\b(thousand|million|billion)", text)
    if is_scaled or len(amounts) > 1 or not (amounts or SAYS_NONE.search(squashed(text))):
        raise Unreadable("its first item does not give one amount in dollars", page)
    line = PrintedLine("1", page, words=list(item[0].words))
    for row, amount in amounts:
        line = PrintedLine("1", row.page, figures={"": amount}, words=list(row.words))
    remarks = [
        f"{schedule.name} also mentions ${amount.value:,} on page {row.page}, which fills no cell. "
        "See whether it is a guarantee or a contingent liability for LR017."
        for row, amount in _amounts(rows[:first])[:3]
    ]
    return Table([line.page], [Block([""], [line], {"1": line})], remarks)


def _amounts(rows: Sequence[Row]) -> list[tuple[Row, Amount]]:
    return [(row, amount) for row in rows for amount in after_dollar_signs(row.words) if amount]
