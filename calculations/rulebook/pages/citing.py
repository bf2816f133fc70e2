"""Cells that cite the annual statement's most used schedules, by the 2025 statement's numbers."""

from collections.abc import Iterable
from dataclasses import replace

from calculations.engine.cells import CellSpec, Kind, Place, statement

AVR_EQUITY = "AVR Equity Component"


def summed(schedule: str, lines: Iterable[int | str], columns: Iterable[int | str]) -> CellSpec:
    """The sum of these lines in these columns."""
    labels = [str(column) for column in columns]
    first, *others = (Place(schedule, str(line), label) for line in lines for label in labels)
    return statement(schedule, line=first.line, column=first.column, plus=others)


def avr_default(line: int) -> CellSpec:
    return summed("AVR Default Component", [line], [1])


def avr_equity(*lines: int) -> CellSpec:
    return summed(AVR_EQUITY, lines, [1])


def assets(line: str, column: str = "3") -> CellSpec:
    return statement("Page 2", line=line, column=column)


def liabilities(line: str, column: str = "1") -> CellSpec:
    return statement("Page 3", line=line, column=column)


def earned_premium(*columns: int) -> CellSpec:
    return summed("Schedule H Part 1", [2], columns)


def incurred_claims(*columns: int) -> CellSpec:
    return summed("Schedule H Part 1", [3], columns)


def in_part(whole: CellSpec) -> CellSpec:
    """The figure is not just what the line asks for, so no import fills the cell from it."""
    assert whole.citation
    return replace(whole, citation=replace(whole.citation, part=True))


def rest_of(whole: CellSpec, others: Iterable[str]) -> CellSpec:
    """A printed total less what `others` hold. Only for the dearest of the lines that split it."""
    assert whole.citation
    return replace(whole, citation=replace(whole.citation, shared_with=tuple(others)))


def from_records(printed: CellSpec, note: str = "") -> CellSpec:
    """A manual cell, whose figure the statement prints too."""
    return replace(printed, kind=Kind.MANUAL, note=note)
