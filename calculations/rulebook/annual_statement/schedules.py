"""Reads the `.toml` files beside this one, each table of which is a schedule.

`lines` has a line to a row, as `NUMBER Caption | Another year's caption = SUM`, and `# Heading`
starts a section. A caption that ends in an ellipsis may run on in print, and each `$` in it is an
inside amount. In a sum, `a..b` is the lines from a to b that are not sums themselves.
"""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any, NamedTuple

from calculations.engine.cells import Place

_MORE = "\N{HORIZONTAL ELLIPSIS}"


class Form(StrEnum):
    RULED = "ruled"  # fixed lines under numbered columns
    LIST = "list"  # any number of rows, with numbered totals
    ANSWERS = "answers"  # numbered questions, each with an amount at its end
    CATEGORIES = "categories"  # the footnote that splits a schedule's bonds by designation
    NOTE = "note"  # a table in the notes
    SENTENCE = "sentence"  # an amount in a note's prose


class Term(NamedTuple):
    sign: int
    first: str
    last: str  # the same as `first`, unless it is a range


def parse_sum(text: str) -> tuple[Term, ...]:
    found = re.findall(r"([+-]?)\s*([\w.]+)", text)
    return tuple(
        Term(-1 if sign == "-" else 1, term.partition("..")[0], term.rpartition("..")[2])
        for sign, term in found
    )


@dataclass(frozen=True)
class StatementLine:
    number: str
    wordings: tuple[str, ...]
    section: str = ""
    sum: tuple[Term, ...] = ()

    @property
    def caption(self) -> str:
        return self.wordings[0].removesuffix(_MORE)

    @property
    def inside_amounts(self) -> int:
        return self.caption.count("$")


@dataclass(frozen=True)
class Schedule:
    name: str  # as a citation gives it
    titles: tuple[str, ...]  # as printed; the first is the usual one
    form: Form
    columns: Mapping[str, str]
    lines: Mapping[str, StatementLine]
    across: Mapping[str, tuple[Term, ...]] = field(default_factory=dict)  # columns that are sums
    footed: tuple[str, ...] = ()  # the columns that are checked downwards, if not all
    note: str = ""  # the title of the note that it is in
    since: int = 0  # the first statement to have it
    is_excerpt: bool = False  # the print has other lines, which RBC does not use
    in_thousands: bool = False  # its amounts of insurance are
    numbers_in_mid_row: bool = False  # other captions stand to their left
    rows_total: str = ""  # the line that a list's rows add up to

    @property
    def title(self) -> str:
        title = self.titles[0].removesuffix(_MORE)
        if self.form in (Form.NOTE, Form.SENTENCE) or self.name.startswith("Page"):
            return f"{self.name}, {title}"
        return self.name

    def addends(self, line: StatementLine) -> list[tuple[int, str]]:
        """Each line in its sum, with the sign."""
        order = list(self.lines)
        return [
            (term.sign, number)
            for term in line.sum
            for number in order[order.index(term.first) : order.index(term.last) + 1]
            if term.first == term.last or not self.lines[number].sum
        ]


def _lines(text: str) -> dict[str, StatementLine]:
    lines, section = {}, ""
    for row in text.strip().splitlines():
        number, _, rest = row.partition(" ")
        if number == "#":
            section = rest
        else:
            captions, _, formula = rest.partition(" = ")
            wordings = tuple(captions.split(" | "))
            lines[number] = StatementLine(number, wordings, section, parse_sum(formula))
    return lines


def _schedule(name: str, data: dict[str, Any]) -> Schedule:
    return Schedule(
        name,
        tuple(data.pop("titles")),
        Form(data.pop("form", Form.RULED)),
        data.pop("columns", {"": ""}),
        _lines(data.pop("lines")),
        {column: parse_sum(text) for column, text in data.pop("across", {}).items()},
        tuple(data.pop("footed", ())),
        **data,
    )


def _read_all() -> dict[str, Schedule]:
    tables: dict[str, dict[str, Any]] = {}
    for path in sorted(Path(__file__).parent.glob("*.toml")):
        for name, data in tomllib.loads(path.read_text("utf-8")).items():
            tables[name] = {**tables[data.pop("like")], **data} if "like" in data else data
    return {name: _schedule(name, dict(data)) for name, data in tables.items()}


SCHEDULES = _read_all()


def describe(place: Place) -> str:
    """The place in words that fit no other. Empty if it is not a known one."""
    schedule = SCHEDULES.get(place.schedule)
    line = schedule.lines.get(place.line) if schedule else None
    if not schedule or not line:
        return ""
    caption = f"{line.section}: {line.caption}" if line.section else line.caption
    column = schedule.columns.get(place.column, place.column.replace("inside", "inside amount"))
    return f"{schedule.title}, line {line.number}, {caption}" + f" ({column})" * bool(column)
