"""One statement's figures and choices, and its schedules as rows."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from random import Random

from calculations.engine.cells import Place
from calculations.rulebook.annual_statement import SCHEDULES, Form, Schedule
from filings.exchange.sample_statement.arithmetic import footed_across, footed_down
from filings.exchange.sample_statement.contents.renumbering import (
    ExtraLine,
    with_line,
    without_lines,
)
from filings.exchange.sample_statement.contents.wording import caption_with_sum, printed_schedules
from filings.exchange.sample_statement.printing.blocks import CAPTION, LINE, Cell, Column, Row
from filings.exchange.sample_statement.printing.layouts import Layout

STUB = (Column(LINE, kind="text"), Column(CAPTION, kind="text"))
_EQUITY = "AVR Equity Component"
_HEADINGS_ABOVE = {
    "In Good Standing": "Mortgage Loans",
    "Investments with the Underlying Characteristics of Bonds": "Other Invested Assets",
    "In Good Standing Affiliated": (
        "Investments with the Underlying Characteristics of Mortgage Loans"
    ),
}
_REWORDED_IN_2025 = ("AVR Default Component", _EQUITY, "Note 5S")


@dataclass
class Book:
    figures: dict[Place, int]
    company: str
    code: str
    year: int
    seed: int
    layout: Layout
    kind: str
    parts: Collection[str]  # those that are printed
    none: Collection[str]
    schedules: dict[str, Schedule] = field(default_factory=lambda: dict(printed_schedules()))
    _numbers: dict[str, dict[str, str]] = field(default_factory=dict)

    def random(self, purpose: str) -> Random:
        """Its own for each purpose, so that leaving a schedule out changes no other."""
        return Random(f"{self.seed} {purpose}")

    def total(self, name: str, lines: str, columns: str = "1") -> int:
        places = (Place(name, n, c) for n in lines.split() for c in columns.split(" "))
        return sum(self.figures.get(place, 0) for place in places)

    def numbers(self, name: str) -> dict[str, str]:
        return self._numbers.get(name) or {number: number for number in self.schedules[name].lines}

    def insert(self, extra: ExtraLine) -> None:
        name = extra.schedule
        key = f"extra {len(self.schedules[name].lines)}"
        schedule, self._numbers[name] = with_line(
            self.schedules[name], self.numbers(name), extra, key
        )
        self.schedules[name] = schedule
        for column, amount in {**footed_across(schedule, extra.amounts), **extra.amounts}.items():
            for line, more in footed_down(schedule, {key: amount}).items():
                if more:
                    place = Place(name, line, column)
                    self.figures[place] = self.figures.get(place, 0) + more

    def use_the_blank_of_2024(self) -> None:
        for name in _REWORDED_IN_2025:
            lines = self.schedules[name].lines
            older = {n: replace(line, wordings=line.wordings[-1:]) for n, line in lines.items()}
            self.schedules[name] = replace(self.schedules[name], lines=older)
        self.insert(ExtraLine(_EQUITY, "78", "All other low income housing tax credit", {}))
        surplus_notes = [str(number) for number in range(93, 100)]
        if not self.total(_EQUITY, " ".join(surplus_notes)):
            self.schedules[_EQUITY], self._numbers[_EQUITY] = without_lines(
                self.schedules[_EQUITY], self.numbers(_EQUITY), surplus_notes
            )

    def columns(self, name: str, groups: Mapping[str, str] | None = None) -> list[Column]:
        """`groups` gives each spanning heading's columns, with spaces between."""
        over = {n: heading for heading, numbers in (groups or {}).items() for n in numbers.split()}
        return [
            Column(
                number,
                heading.removeprefix(over.get(number, "")).lstrip(", "),
                number,
                over.get(number, ""),
            )
            for number, heading in self.schedules[name].columns.items()
        ]

    def rows(self, name: str) -> list[Row]:
        schedule, numbers = self.schedules[name], self.numbers(name)
        rows, section, parent = [], "", None
        order = list(schedule.lines)
        for key, following in zip(order, [*order[1:], ""], strict=True):
            line = schedule.lines[key]
            if line.section not in ("", section):
                heading = line.section
                if above := _HEADINGS_ABOVE.get(heading):
                    rows.append(Row("", self.layout.title(above), kind="section"))
                is_capitals = schedule.form in (Form.RULED, Form.LIST) and "(" not in heading
                rows.append(
                    Row("", self.layout.title(heading) if is_capitals else heading, kind="section")
                )
            section = line.section or section
            caption = caption_with_sum(schedule, line, numbers, self.layout.is_ruled)
            row = Row(self.number(numbers[key]), self._caption(name, key, caption), key=key)
            row.cells = self.cells(name, key)
            if line.sum:
                row.kind = "total"
            elif _is_under(following, key) and not row.cells:
                row.kind, row.caption, parent = "label", f"{row.caption}:", key
            if parent and _is_under(key, parent):
                row.indent = 2
            rows.append(row)
        return rows

    def cells(self, name: str, line: str) -> dict[str, Cell]:
        places = (Place(name, line, column) for column in self.schedules[name].columns)
        return {place.column: self.figures[place] for place in places if place in self.figures}

    def number(self, number: str) -> str:
        return f"{number}." if number.isdigit() and self.layout.is_ruled else number

    def _caption(self, name: str, line: str, caption: str) -> str:
        positions = count(1)

        def inside(_: re.Match[str]) -> str:
            place = Place(name, line, f"inside {next(positions)}")
            return self.layout.inside_amount(self.figures.get(place))

        return re.sub(r"\$", inside, self.layout.caption(caption.replace("YEAR", str(self.year))))

    def fill(self, name: str, rows: list[Row], column: str, amounts: Mapping[str, int]) -> None:
        """Put in amounts that RBC does not use, with their totals. No given figure is replaced."""
        footed = footed_down(self.schedules[name], amounts)
        known = _given_lines(name, column)
        for row in rows:
            if footed.get(row.key) and row.key not in known:
                row.cells.setdefault(column, footed[row.key])

    def write_ins(self, rows: list[Row]) -> list[Row]:
        """The details that follow a page's last line."""
        details = [Row("", self.layout.title("Details of Write-Ins"), kind="section")]
        for row in rows:
            if not re.match("aggregate (write|other|or other)", row.caption.lower()):
                continue
            line = row.number.removesuffix(".")
            stem = line.zfill(4 if "." in line else 2)
            ends = (
                ("001", "002", "003", "998", "999")
                if row.key == "58"
                else ("01", "02", "03", "98", "99")
            )
            first, second, third, rest, total = (stem + end for end in ends)
            amounts = {c: cell for c, cell in row.cells.items() if isinstance(cell, int)}
            name = "ZZZ Other alien" if row.key == "58" else "Sundry balances"
            overflow = f"Summary of remaining write-ins for Line {line} from overflow page"
            summed = f"Totals (Lines {first} through {third} plus {rest}) (Line {line} above)"
            details += [
                Row(self.number(first), name if amounts else "", dict(amounts)),
                Row(self.number(second)),
                Row(self.number(third)),
                Row(self.number(rest), self.layout.caption(overflow)),
                Row(self.number(total), self.layout.caption(summed), dict(amounts), "total"),
            ]
        return details if len(details) > 1 else []


def _given_lines(name: str, column: str) -> Collection[str]:
    """The lines whose figures in this column are the caller's to give."""
    schedule = SCHEDULES.get(name)
    return schedule.lines if schedule and column in schedule.columns else ()


def _is_under(number: str, parent: str) -> bool:
    return re.fullmatch(rf"{re.escape(parent)}(\.\d+|[a-z])", number) is not None or (
        "." in parent and number != parent and number.startswith(parent)
    )


def cross_out(rows: list[Row], columns: str, lines: Collection[str] | None = None) -> None:
    """Print XXX in these columns, wherever no figure is given."""
    for row in rows:
        if lines is None or row.key in lines:
            for column in columns.split():
                row.cells.setdefault(column, "XXX")


def percent(part: int, whole: int, layout: Layout) -> str:
    if not part or not whole:
        return ""
    tenths = (abs(part) * 2000 // abs(whole) + 1) // 2
    digits = f"{tenths // 10}.{tenths % 10}"
    if part * whole > 0:
        return digits
    return f"({digits})" if layout.is_ruled else f"-{digits}"


def amount_in(row: Row, column: str) -> int:
    cell = row.cells.get(column)
    return cell if isinstance(cell, int) else 0
