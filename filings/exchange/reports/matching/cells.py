"""Puts the figures of matched lines and columns in their cells."""

from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from calculations.engine.cells import Cell, Column, Location
from calculations.engine.errors import quoted
from calculations.engine.pages import Line
from calculations.engine.values import Value
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matches import Option
from filings.exchange.reports.matching.columns import TheirColumn, column_label
from filings.exchange.reports.matching.questions import Questions
from filings.exchange.reports.matching.their_lines import TheirLine
from filings.exchange.reports.matching.values import read_value
from filings.exchange.reports.matching.wording import wording


class Place(NamedTuple):
    line: Line
    row: int | None = None


class Cells:
    """One page's."""

    def __init__(self, edition: str, questions: Questions) -> None:
        self.values: dict[Location, Value] = {}
        self.figures: dict[Location, Figure] = {}
        self.has_unread = False  # so a cell with no value is not known to be blank
        self._edition, self._questions = edition, questions

    def fill(self, lines: Mapping[TheirLine, Place], columns: Mapping[TheirColumn, Column]) -> None:
        given: dict[Location, list[Figure]] = defaultdict(list)
        homeless: dict[tuple[Line, Column], list[tuple[int | None, Figure]]] = defaultdict(list)
        for theirs, (line, row) in lines.items():
            for figure in theirs.figures:
                if column := columns.get(TheirColumn.of(figure)):
                    if cell := line.cells.get(column.name) or line.borrowed.get(column.name):
                        given[Location(cell, row)].append(figure)
                    else:
                        homeless[line, column].append((row, figure))
        for (line, column), found in homeless.items():
            if cell := self._ask_for_cell(line, column, [figure for _, figure in found], given):
                for row, figure in found:
                    given[Location(cell, row)].append(figure)
        self._read(given)

    def _ask_for_cell(
        self,
        line: Line,
        column: Column,
        figures: list[Figure],
        given: Mapping[Location, list[Figure]],
    ) -> Cell | None:
        words = wording(figures[0].caption).key or self._edition
        return self._questions.ask(
            ("cell", line.page.code, line.name, column.name, words),
            f"{_label(line)}, column {column_label(column)}",
            "Our line has no cell in this column.",
            figures,
            partial(_free_cells, line, given),
        )

    def _read(self, given: Mapping[Location, list[Figure]]) -> None:
        # A question is about a line, or about a column of a list.
        faults: dict[Line | Cell, dict[Location, str]] = defaultdict(dict)
        for at, figures in given.items():
            try:
                self._read_cell(at, figures)
            except ValueError as error:
                faults[at.cell if at.cell.in_rows else at.cell.line][at] = str(error)
        for subject, causes in faults.items():
            self.has_unread = True
            figures = [figure for at in causes for figure in given[at]]
            first, *others = causes
            label = _label(first.cell.line)
            if isinstance(subject, Cell):
                label += f", column {column_label(subject.column)}"
            reason = causes[first] + f" {len(others):,} more cannot be read." * bool(others)
            # To leave these out says nothing of next year's figures.
            about = ("value", first.cell.key, *(figure.value for figure in figures))
            self._questions.ask(about, label, reason, figures)

    def _read_cell(self, at: Location, figures: list[Figure]) -> None:
        read: dict[Value, Figure] = {}
        for figure in figures:
            if (value := read_value(figure, at.cell)) is not None:
                read.setdefault(value, figure)
        if len(read) > 1:
            first, second, *_ = (
                quoted(figure.value) + f" in {figure.place}" * bool(figure.place)
                for figure in read.values()
            )
            raise ValueError(f"The report gives {at.address} as both {first} and {second}.")
        for value, figure in read.items():
            self.values[at], self.figures[at] = value, figure


def _label(line: Line) -> str:
    if line is line.page.rows:
        return f"{line.page.code} rows"
    return f"{line.page.code} line ({line.number}) {line.plain_caption}"


def _free_cells(line: Line, given: Mapping[Location, list[Figure]]) -> dict[Option, Cell]:
    taken = {at.cell for at in given}
    free = (cell for cell in line.cells.values() if cell not in taken)
    return {Option(cell.key, f"Column {column_label(cell.column)}"): cell for cell in free}
