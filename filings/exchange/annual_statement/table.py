"""A schedule as it is printed, with each of its lines recognised or not."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from calculations.rulebook.annual_statement import Form, Schedule
from filings.exchange.printed.captions import Caption, align, says, wording_key
from filings.exchange.printed.lines import PrintedLine

# A designation in the reserve, or a count of treasury shares, stands before the caption.
_LEADING_FIGURE = re.compile(r"^\d[\d,]* (?=[A-Za-z])")


class Unreadable(Exception):
    def __init__(self, cause: str, *pages: int) -> None:
        super().__init__(cause)
        self.pages = sorted(set(pages))


@dataclass
class Block:
    """Lines under one set of columns. A wide schedule is printed as several."""

    columns: list[str]
    lines: list[PrintedLine]
    known: dict[str, PrintedLine]  # by the 2025 statement's numbers

    @property
    def unknown(self) -> list[PrintedLine]:
        recognised = set(map(id, self.known.values()))
        return [line for line in self.lines if id(line) not in recognised]


@dataclass
class Table:
    pages: list[int]
    blocks: list[Block] = field(default_factory=list)  # none, if it has nothing to report
    remarks: list[str] = field(default_factory=list)

    @property
    def amounts(self) -> dict[tuple[str, str], Decimal]:
        return {
            (number, column): figure.value
            for block in self.blocks
            for number, line in block.known.items()
            for column, figure in line.figures.items()
        }


def wordings(line: PrintedLine, schedule: Schedule) -> tuple[str, ...]:
    """Where the caption ends and a heading or a footnote begins is known only by its words."""
    texts = line.texts
    possible = range(len(texts), line.fewest_rows - 1, -1)
    ends = [end for end in possible if end == len(texts) or _may_start(texts[end])]
    cuts = tuple(_LEADING_FIGURE.sub("", " ".join(texts[:end])) for end in ends[-6:])
    return next(((cut,) for cut in cuts if is_known_caption(cut, schedule)), cuts)


def _may_start(text: str) -> bool:
    return not (text[0].islower() or text[0] == "-")


def is_known_caption(text: str, schedule: Schedule) -> bool:
    return any(says(text, known) for line in schedule.lines.values() for known in line.wordings)


def recognised(lines: Sequence[PrintedLine], columns: Sequence[str], schedule: Schedule) -> Block:
    sections = {wording_key(line.section): line.section for line in schedule.lines.values()}
    captions, section = [], ""
    for place, line in enumerate(lines):
        if place and line.page != lines[place - 1].page:
            section = ""
        captions.append(Caption(line.number, wordings(line, schedule), section))
        section = _section_after(line, sections, section)
    ours = [Caption(line.number, line.wordings, line.section) for line in schedule.lines.values()]
    places = align(captions, ours, may_shorten=schedule.form is Form.LIST)
    known = {ours[index].number: lines[place] for place, index in places.items()}
    return Block(list(columns), list(lines), known)


def _section_after(line: PrintedLine, sections: dict[str, str], current: str) -> str:
    below = line.texts[1:] if line.number else line.texts
    for start in range(len(below)):
        if section := sections.get(wording_key(" ".join(below[start:]))):
            return section
    is_heading = bool(below) and (below[-1].isupper() or below[-1].endswith(":"))
    return "" if is_heading else current
