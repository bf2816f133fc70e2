"""Parts a sheet's body from its head, title and foot, and says which page it belongs to."""

import re
from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import dataclass, field, replace
from itertools import pairwise, takewhile

from filings.exchange.printed.words import Box, PageText
from filings.exchange.reports.printout.phrases import COLUMN_NUMBER, Phrase, Strip, strips_of

PAGE_CODE = r"[A-Z]{2}\d{3}(?:-[A-Z0-9]{1,3})?"
COMPANY_CODE = re.compile(r"(?i)\b(?:naic\s+(?:company\s+)?code|company\s+code|co-?code)\b")
COMPANY_NAME = re.compile(
    r"(?i)^company name\b|\b(?:insurance|assurance|life|annuity) (?:company|co\b|corp|society)"
    r"|\b(?:company|inc\.?|corporation|association)$"
)
FURNITURE = re.compile(
    rf"{COMPANY_CODE.pattern}|confidential|^draft$|^page \d|\bfor the year\b|\byear end"
    r"|^as of\b|december 31|\d/\d\d?/\d\d|\u00a9|^\d+$"
)

_CODE_ALONE = re.compile(
    rf"(?:Page:? )?({PAGE_CODE})(?:[., ]+(?:\d{{1,2}}|(?i:\(?cont\w*\.?\)?|page \d.*)))?"
)
_CODE_FIRST = re.compile(rf"({PAGE_CODE})[ :-]+(\S.*)")
_CODE_LAST = re.compile(rf"(.*\S) \(?({PAGE_CODE})\)?")
_WORD_FIRST = re.compile(r"([A-Z][A-Z0-9-]+) ([A-Z].*[a-z].*)")
_CONTINUED = re.compile(r"(?i)[ ,-]*\(?\b(?:continued|cont'?d?\b\.?)\)?$")
_MOST_HEAD_ROWS = 7
_SHORT_PRINT = 24  # sheets
_FOOT = 0.88  # of the sheet's height


@dataclass(eq=False)
class Sheet:
    number: int
    body: list[Strip] = field(default_factory=list)
    margin: float = 0  # where the lines' numbers end
    right: float = 0  # where its print ends
    rules: Sequence[Box] = ()
    head: list[Strip] = field(default_factory=list)
    foot: list[Strip] = field(default_factory=list)
    title: str = ""
    code: str = ""
    is_continued: bool = False
    fault: str = ""  # why it cannot be read

    @classmethod
    def of(cls, page: PageText) -> "Sheet":
        rows = page.rows()
        strips, margin = strips_of(rows)
        right = max((row.words[-1].right for row in rows), default=0)
        _bracket_column_numbers(list(takewhile(lambda strip: not strip.label, strips[:16])))
        end = _foot_start(strips, page.height)
        return cls(page.number, strips[:end], margin, right, page.rules(), foot=strips[end:])

    @property
    def top(self) -> list[Strip]:
        """The rows in which its head and title may stand."""
        rows = []
        for strip in takewhile(lambda strip: not strip.is_body, self.body[:_MOST_HEAD_ROWS]):
            rows.append(strip)
            if strip.has_column_numbers or strip.has_headings:
                break
        return rows

    def is_underlined(self, phrase: Phrase) -> bool:
        return any(
            abs(left - phrase.left) + abs(right - phrase.right) < phrase.size
            and -0.2 < (top - phrase.baseline) / phrase.size < 0.4
            for left, top, right, _ in self.rules
        )


def _bracket_column_numbers(header: Sequence[Strip]) -> None:
    """Some software prints them bare. They count up from left to right, over their headings."""
    phrases = [phrase for strip in header for phrase in strip.phrases]
    if any(COLUMN_NUMBER.fullmatch(phrase.text) for phrase in phrases):
        return
    numbers = sorted(
        (
            number
            for number in phrases
            if number.text.isdecimal()
            and len(number.text) < 3
            and any(
                p.baseline > number.baseline and abs(p.centre - number.centre) < 2 for p in phrases
            )
        ),
        key=lambda number: number.left,
    )
    if all(int(b.text) == int(a.text) + 1 for a, b in pairwise(numbers)):
        for strip in header:
            strip.phrases = [
                replace(p, text=f"({p.text})") if p in numbers else p for p in strip.phrases
            ]


def _foot_start(strips: Sequence[Strip], height: float) -> int:
    start = len(strips)
    for place in range(len(strips) - 1, 0, -1):
        strip = strips[place]
        if strip.is_body or strip.baseline < _FOOT * height:
            break
        if strip.baseline - strips[place - 1].baseline > 1.6 * strip.size:
            start = place
    return start


def name_pages(sheets: Sequence[Sheet]) -> None:
    """Gives each sheet its title and code, and moves them and its head out of its body."""
    # In a short print, a title too may be on every sheet.
    depth = None if len(sheets) > _SHORT_PRINT else 1
    counts = Counter(
        text
        for sheet in sheets
        for text in {phrase.text for strip in sheet.top[:depth] for phrase in strip.phrases}
    )
    running = {text for text, count in counts.items() if count > max(1, 0.8 * len(sheets))}
    for sheet in sheets:
        _name(sheet, running)
    # Where codes lead most titles, a word in capitals is one too.
    codes_lead = 2 * sum(bool(_CODE_FIRST.fullmatch(sheet.title)) for sheet in sheets) > len(sheets)
    for sheet in sheets:
        found = _CODE_FIRST.fullmatch(sheet.title)
        if found := found or (_WORD_FIRST.fullmatch(sheet.title) if codes_lead else None):
            sheet.code, sheet.title = found.groups()
        elif found := _CODE_LAST.fullmatch(sheet.title):
            sheet.title, sheet.code = found.groups()


def _name(sheet: Sheet, running: Set[str]) -> None:
    top = sheet.top
    found = (_CODE_ALONE.fullmatch(p.text) for strip in (*top, *sheet.foot) for p in strip.phrases)
    codes = {code[1] for code in found if code}
    sheet.code = codes.pop() if len(codes) == 1 else ""
    title = _title(top, running)
    has_header = any(strip.may_be_header for strip in top)
    if title and not (has_header or _is_in_capitals(title[0]) or _is_marked(title[0].text)):
        title = []  # where a page runs on with no head, this is a section or a wrapped source
    sheet.title = " ".join(phrase.text for phrase in title)
    sheet.is_continued = any(_CONTINUED.search(p.text) for strip in top for p in strip.phrases)
    sheet.title = _CONTINUED.sub("", sheet.title)
    last = max(
        (
            place
            for place, strip in enumerate(top)
            if any(phrase in title or FURNITURE.search(phrase.text) for phrase in strip.phrases)
            and not strip.has_headings
        ),
        default=-1,
    )
    sheet.head, sheet.body = sheet.body[: last + 1], sheet.body[last + 1 :]
    # The columns' numbers may stand level with the title.
    if sheet.head and sheet.head[-1].has_column_numbers:
        rest = [phrase for phrase in sheet.head[-1].phrases if phrase not in title]
        sheet.body.insert(0, replace(sheet.head[-1], phrases=rest))


def _title(top: Sequence[Strip], running: Set[str]) -> list[Phrase]:
    """The likeliest phrase, with the rest of it if it is in capitals and runs to a second row."""
    candidates = [
        phrase
        for strip in top
        if not COMPANY_CODE.search(strip.text) and not strip.has_headings
        for phrase in strip.phrases
        if phrase.text[0].isalpha()
        and not FURNITURE.search(phrase.text)
        and not _CODE_ALONE.fullmatch(phrase.text)
    ]
    if not candidates:
        return []
    first = max(
        candidates,
        key=lambda phrase: (
            not COMPANY_NAME.search(phrase.text),
            phrase.text not in running,
            round(phrase.size),
            bool(_CODE_FIRST.fullmatch(phrase.text)),
            _is_in_capitals(phrase),
        ),
    )
    title = [first]
    for phrase in candidates[candidates.index(first) + 1 :]:
        last = title[-1]
        is_below = 0 < phrase.baseline - last.baseline < 1.6 * last.size and phrase.overlaps(last)
        is_beside = phrase.baseline == last.baseline and phrase.left - last.right < 2 * last.size
        is_alike = abs(phrase.size - last.size) < 0.2 and _is_in_capitals(phrase)
        if is_alike and (is_below or is_beside) and _is_in_capitals(last):
            title.append(phrase)
    return title


def _is_marked(title: str) -> bool:
    return bool(_CONTINUED.search(title) or _CODE_FIRST.fullmatch(title))


def _is_in_capitals(phrase: Phrase) -> bool:
    return sum(map(str.isupper, phrase.text)) > 3 * sum(map(str.islower, phrase.text))
