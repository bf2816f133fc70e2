"""Recognises a schedule's title, and the words that say it has nothing to report."""

import re
from collections.abc import Iterator, Sequence

from calculations.rulebook.annual_statement import SCHEDULES, Form, Schedule
from filings.exchange.printed.captions import MORE, squashed
from filings.exchange.printed.words import Row

IN_NOTES = (Form.NOTE, Form.SENTENCE)
ENDS_IN_NONE = re.compile(r"(?i)[^\w)]*\b(none|not applicable|n/a)\W*$")
SAYS_SCALED = re.compile(
    r"(?i)(?<![\d,])000\W?s?(\)| omitted)|\b(in|\$) ?(thousands|millions|000\W?s)\b"
    r"|\((\$ ?)?(thousands|millions)|(thousands|millions) of dollars|\$ ?(000|mm)\b"
)

_ENDING = re.compile(r"(none|notapplicable|continued)$")
_BRACKETS = re.compile(r"\([^()]*\)")


def title_key(text: str) -> str:
    return _ENDING.sub("", squashed(_BRACKETS.sub("", text)))


_TITLES = [
    (title_key(title), title.endswith(MORE), schedule.name)
    for schedule in SCHEDULES.values()
    if schedule.form not in IN_NOTES
    for title in schedule.titles
]
_OPENINGS = tuple({key[:6] for key, _, _ in _TITLES})


def titled(text: str, following: str) -> set[str]:
    """The schedules whose title this line of text is, alone or with the next."""
    key = title_key(text)
    if not key.startswith(_OPENINGS):
        return set()
    return {
        name
        for found in (key, key + title_key(following))
        for title, may_run_on, name in _TITLES
        if (found.startswith(title) if may_run_on else found == title)
    }


def under_title(schedule: Schedule, rows: Sequence[Row]) -> Iterator[Sequence[Row]]:
    """The page from each of the schedule's titles down."""
    texts = [row.text for row in rows]
    for place, text in enumerate(texts):
        # Other schedules have sections headed "Assets".
        if schedule.name.startswith("Page") and any(map(is_some_title, rows[:place])):
            return
        if schedule.name in titled(text, "".join(texts[place + 1 : place + 2])):
            yield rows[place:]


def is_some_title(row: Row) -> bool:
    text = row.text
    is_named = re.match(r"(?i)(exhibit|schedule|part) (of\b|\w{1,2}\.? ?(-|$))", text)
    return bool(is_named) and is_whole(text)


def is_whole(text: str) -> bool:
    """A caption that wraps inside its brackets can look like a title: "Schedule E - Part 2)"."""
    return ")" not in _BRACKETS.sub("", text)


def says_none(rows: Sequence[Row]) -> bool:
    """A title with "None" after it, in place of its table."""
    return any(squashed(row.text) == "none" for row in rows[1:2]) or (
        squashed(rows[0].text).endswith("none")
    )
