"""What a CSV and a worksheet have in common."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from openpyxl.utils import get_column_letter

# A row's number as a spreadsheet shows it, and its cells: text, or what a workbook stores.
NumberedCells = tuple[int, list[Any]]

SHOWS_ERROR = "shows an error. Mend its formula or type the value."
# A comma that ends a format's digits divides what is shown by a thousand.
SCALING_FORMAT = re.compile(r"[0#],+(?![,#0?])")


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
    notes: list[str] = field(default_factory=list)  # complete once the rows have been read
    hidden_rows: Container[int] = ()
    hidden_columns: Container[int] = ()  # by index
    has_scaling_format: bool = False  # a number format shows 1,200,000 as 1,200


def error_cell(row: int, column: int) -> Unreadable:
    """`row` is its number, and `column` its index."""
    return Unreadable(f"Cell {get_column_letter(column + 1)}{row} {SHOWS_ERROR}", "#")


def is_filled(cell: Any) -> bool:
    if isinstance(cell, Unreadable):
        return bool(cell.shown != "")
    return not isinstance(cell, str) or bool(cell.strip())


def as_text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{Decimal(repr(cell)).normalize():f}"
    return cell.isoformat() if isinstance(cell, date) else str(cell)


def row_list(numbers: Sequence[int], most: int = 10) -> str:
    """`row 4`, or `rows 4, 9 and 120 more`."""
    listed = ", ".join(map(str, numbers[:most]))
    more = f" and {len(numbers) - most:,} more" if len(numbers) > most else ""
    return f"row{'s' * (len(numbers) > 1)} {listed}{more}"
