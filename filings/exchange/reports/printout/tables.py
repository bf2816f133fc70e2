"""Finds a sheet's tables, and the columns that each one's header names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from filings.exchange.reports.printout.phrases import (
    COLUMN_NUMBER,
    LINE_HEADING,
    SOURCE_HEADING,
    Phrase,
    Strip,
    unwrapped,
)
from filings.exchange.reports.printout.sheets import Sheet

FACTOR = "factor"
LIST_ROW = re.compile(r"(?!9999)\d{7}(?<!9999)")  # the nines are a list's totals

_FACTOR = re.compile(r"(?i)(?:rbc |tax )?factor")


@dataclass(eq=False)
class Column:
    number: str
    phrases: list[Phrase]  # its number, if it has one, and then its heading

    @property
    def heading(self) -> str:
        words = sorted(self.phrases[bool(self.number) :], key=lambda phrase: phrase.baseline)
        return unwrapped(phrase.text for phrase in words)

    @property
    def label(self) -> str:
        return self.number or FACTOR * bool(_FACTOR.fullmatch(self.heading))

    @property
    def centre(self) -> float:
        return self.phrases[0].centre

    @property
    def left(self) -> float:
        return min(phrase.left for phrase in self.phrases)

    @property
    def right(self) -> float:
        return max(phrase.right for phrase in self.phrases)


@dataclass
class Table:
    columns: list[Column] = field(default_factory=list)  # from left to right
    body: list[Strip] = field(default_factory=list)
    above: list[Strip] = field(default_factory=list)  # its header, and any subtitle
    source: Column | None = None


def tables_of(sheet: Sheet) -> list[Table]:
    """The first has no columns if the sheet starts with no header."""
    strips = sheet.body
    starts = [0]
    end = _header_end(strips, 0)
    ends = [end]
    for place in range(len(strips)):
        if place > end and _starts_header(strips, place, sheet.margin):
            end = _header_end(strips, place)
            starts.append(place)
            ends.append(end)
    return [
        _table(strips[start:end], strips[end:stop], sheet)
        for start, end, stop in zip(starts, ends, [*starts[1:], len(strips)], strict=True)
    ]


def _numbers(strip: Strip) -> list[tuple[str, Phrase]]:
    found = [(COLUMN_NUMBER.fullmatch(phrase.text), phrase) for phrase in strip.phrases]
    return [(number[1], phrase) for number, phrase in found if number]


def _header_end(strips: Sequence[Strip], start: int) -> int:
    return next((at for at in range(start, len(strips)) if strips[at].is_body), len(strips))


def _starts_header(strips: Sequence[Strip], place: int, margin: float) -> bool:
    """Small negative amounts, and the ends of wrapped sources, look like columns' numbers."""
    strip = strips[place]
    if strip.is_body:
        return False
    if LINE_HEADING.fullmatch(strip.phrases[0].text) and strip.phrases[0].left < margin:
        return len(strip.phrases) > 1
    numbers = _numbers(strip)
    if not numbers or any(int(b) <= int(a) for (a, _), (b, _) in pairwise(numbers)):
        return False
    if len(numbers) == len(strip.phrases) > 1:
        return True
    below = strips[place + 1 : min(place + 4, _header_end(strips, place))]
    headings = [phrase for other in below for phrase in other.phrases if phrase.left > margin]
    return all(
        any(
            abs(heading.left - number.left) > 1
            and min(abs(heading.centre - number.centre), abs(heading.right - number.right)) < 3
            for heading in headings
        )
        for _, number in numbers
    )


def _table(above: list[Strip], body: list[Strip], sheet: Sheet) -> Table:
    indent = min((s.phrases[0].left for s in body if s.label and s.phrases), default=sheet.margin)
    if not above or not (sheet.title or any(strip.may_be_header for strip in above)):
        return Table([], [*above, *body])
    first = next((place for place, strip in enumerate(above) if strip.has_column_numbers), 0)
    last = max(at for at, s in enumerate(above) if s.has_headings or at == first)
    stubs = (at for at in range(last + 1, len(above)) if _is_stub(above[at], sheet.margin))
    end = next(stubs, len(above) - bool(body and above[-1].is_half_above(body[0])))
    above, body = above[:end], [*above[end:], *body]
    while above and _is_section(above, indent):
        body.insert(0, above.pop())
    columns = _columns(above[first:], sheet.margin)
    if not any(column.heading for column in columns if column.number):
        columns = _columns(above, sheet.margin)
    numbers = [int(column.number) for column in columns if column.number]
    if len(set(numbers)) < len(numbers):
        return Table([], body, above)
    # The first section's heading may stand level with the last words of the header.
    for stub in above[-1].phrases[:1] if above else ():
        is_heading = any(column.number and stub in column.phrases for column in columns)
        if stub.left < indent + 1 and sheet.is_underlined(stub) and not is_heading:
            body.insert(0, Strip([stub], stub.baseline, stub.size))
    for place, column in enumerate(columns[:3]):
        if not column.number and SOURCE_HEADING.fullmatch(column.heading):
            return Table(columns[place + 1 :], body, above, column)
    return Table(_without_stubs(columns, body), body, above)


def _is_stub(strip: Strip, margin: float) -> bool:
    return len(strip.phrases) == 1 and strip.phrases[0].left < margin


def _is_section(above: Sequence[Strip], indent: float) -> bool:
    """Whether the last row above the first line is no part of the header."""
    first, *rest = above[-1].phrases
    if first.text.endswith(":") or ": " in first.text:
        return first.left < indent + 1
    if rest or _numbers(above[-1]):
        return False
    is_centred = any(abs(p.centre - first.centre) < 1 for s in above[:-1] for p in s.phrases)
    return first.left < indent + 1 and not is_centred


def _columns(header: Sequence[Strip], margin: float) -> list[Column]:
    """Words are gathered upwards. What spans several columns belongs to none."""
    columns = [Column(number, [phrase]) for strip in header for number, phrase in _numbers(strip)]
    for strip in reversed(header):
        for phrase in strip.phrases:
            if phrase.left < margin or COLUMN_NUMBER.fullmatch(phrase.text):
                continue
            under = [column for column in columns if any(map(phrase.overlaps, column.phrases))]
            if not under:
                columns.append(Column("", [phrase]))
            elif len(under) == 1:
                under[0].phrases.append(phrase)
    return sorted(columns, key=lambda column: column.centre)


def _without_stubs(columns: list[Column], body: Sequence[Strip]) -> list[Column]:
    """Without the headings that stand over captions."""
    if any(LIST_ROW.fullmatch(strip.label) for strip in body):
        return columns
    ends = [phrase.right for strip in body for phrase in strip.phrases if phrase.is_amount]
    for place, column in enumerate(columns):
        limit = columns[place + 1].left if place + 1 < len(columns) else float("inf")
        if column.number or any(column.centre < end < limit for end in ends):
            return columns[place:]
    return columns if any(s.label.endswith("99999") for s in body) else []
