"""Reads amounts that stand in running text: the interrogatories, and a footnote of categories."""

import re
from collections.abc import Sequence
from decimal import Decimal

from calculations.rulebook.annual_statement import Schedule
from filings.exchange.annual_statement.table import Block, Table, Unreadable, recognised
from filings.exchange.annual_statement.titles import says_none, under_title
from filings.exchange.printed.amounts import with_signs
from filings.exchange.printed.captions import squashed
from filings.exchange.printed.lines import PrintedLine, leading_number
from filings.exchange.printed.words import Row, Word

_QUESTION = re.compile(r"\d{1,2}\.\d{1,3}\.?")
_CATEGORY = re.compile(r"([1-5])\.?([A-G])|6")


def read_answers(schedule: Schedule, pages: Sequence[Sequence[Row]]) -> Table | None:
    lines: list[PrintedLine] = []
    for page in pages:
        rows = next(under_title(schedule, page), [])
        # "None" at the top of a page of interrogatories is only the answer to one of them.
        if rows and says_none(rows) and schedule.name.startswith("Schedule"):
            return Table([rows[0].page])
        lines += _questions(rows[1:])
    block = recognised(lines, [""], schedule)
    # A line or two may be alike by chance, among hundreds of other questions.
    if len(block.known) * 2 <= len(schedule.lines):
        return None
    numbers = sorted({line.page for line in block.known.values()})
    answers = {_question(line): _answer(line) for line in block.known.values()}
    for line in block.unknown:
        if answers.get(_question(line), _answer(line)) != _answer(line):
            raise Unreadable("it is printed twice, with different figures", line.page, *numbers)
    return Table(numbers, [block])


def _question(line: PrintedLine) -> tuple[str, ...]:
    return line.number, *line.texts[:1]


def _answer(line: PrintedLine) -> list[Decimal]:
    return [figure.value for figure in line.figures.values()]


def _questions(rows: Sequence[Row]) -> list[PrintedLine]:
    lines: list[PrintedLine] = []
    for row in rows:
        words, answer = _without_answer(with_signs(row.words))
        firsts = {phrase[0] for phrase in row.phrases()}
        # A question's first part may stand beside it, in the same row.
        parts = (n for n, w in enumerate(words) if w in firsts and _QUESTION.fullmatch(w.text))
        words = words[max(parts, default=0) :]
        if start := leading_number(words, lines[-1] if lines else None):
            lines.append(PrintedLine(start[0], row.page, words=[words[0]]))
            words = start[1]
        if lines:
            lines[-1].take(_up_to_a_gap(words), [("", word) for word in answer])
    return lines


def _without_answer(words: list[Word]) -> tuple[list[Word], list[Word]]:
    """The answer is what follows the last dollar sign, or else a figure that stands apart."""
    signs = [place for place, word in enumerate(words) if word.text.startswith("$")]
    start = len(words)
    if signs and len(words) - signs[-1] <= 3:
        start = signs[-1]
    elif len(words) == 1 or words[-1].left - words[-2].right > words[-1].size:
        start -= bool(re.fullmatch(r"[(-]?\d[\d,]*\)?", words[-1].text))
    return words[:start], [word for word in words[start:] if re.search(r"\d", word.text)]


def _up_to_a_gap(words: list[Word]) -> list[Word]:
    for place in range(1, len(words)):
        if words[place].left - words[place - 1].right > 3 * words[place].size:
            return words[:place]
    return words


def read_categories(schedule: Schedule, pages: Sequence[Sequence[Row]]) -> Table | None:
    """Each category is followed by a dollar sign, and then by its amount or the next category."""
    for page in pages:
        rows = next(under_title(schedule, page), [])
        if rows and says_none(rows):
            return Table([rows[0].page])
        for place, row in enumerate(rows):
            if "bynaicdesignationcategory" in squashed(row.text):
                lines = [line for below in rows[place + 1 :] for line in _categories(below)]
                known = {line.number: line for line in lines}
                if len(known) == len(lines) and set(known) == set(schedule.lines):
                    return Table([row.page], [Block([""], lines, known)])
    return None


def _categories(row: Row) -> list[PrintedLine]:
    lines: list[PrintedLine] = []
    words = with_signs(row.words)
    for word, following in zip(words, [*(word.text for word in words[1:]), ""], strict=True):
        category = _CATEGORY.fullmatch(word.text.rstrip(".:"))
        if category and following.startswith("$"):
            number = f"{category[1]}.{category[2]}" if category[1] else "6"
            lines.append(PrintedLine(number, row.page, words=[word]))
        elif lines and re.search(r"\d", word.text):
            lines[-1].take([], [("", word)])
    return lines
