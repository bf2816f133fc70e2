"""What a CSV and a worksheet have in common."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

# A row's number as a spreadsheet shows it, and its cells: text, or what a workbook stores.
NumberedCells = tuple[int, list[Any]]


@dataclass(frozen=True)
class Unreadable:
    """Stands in for a cell whose value cannot be trusted. It is a fault only if it is read."""

    cause: str
    shown: Any = ""
    is_banner: bool = False  # words merged across one row

    def __str__(self) -> str:
        return str(self.shown)


@dataclass(frozen=True)
class Sheet:
    """`rows` starts afresh at each call and leaves out blank rows."""

    rows: Callable[[], Iterator[NumberedCells]]
    name: str = ""
    delimiter: str = ""  # empty for a worksheet
    length: int = 0  # about how many rows, for showing progress
    notes: list[str] = field(default_factory=list)


def is_filled(cell: Any) -> bool:
    if isinstance(cell, Unreadable):
        return bool(cell.shown != "")
    return not isinstance(cell, str) or bool(cell.strip())


def row_list(numbers: Sequence[int], most: int = 10) -> str:
    """`row 4`, or `rows 4, 9 and 120 more`."""
    listed = ", ".join(map(str, numbers[:most]))
    more = f" and {len(numbers) - most:,} more" if len(numbers) > most else ""
    return f"row{'s' * (len(numbers) > 1)} {listed}{more}"
