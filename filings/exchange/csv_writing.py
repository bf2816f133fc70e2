"""Writes CSV, and worksheet cells, so that text stays text in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable
from decimal import Decimal

from openpyxl.cell.cell import Cell

from calculations.engine.values import printable

GUARD = "'"
# Text that is already guarded is guarded again, so that removing one guard is always right.
_RISKY = re.compile(r"'*(\s|[=+\-@\uff1d\uff0b\uff0d\uff20])")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")
_UNWRITABLE = re.compile("[\x00\ud800-\udfff]")
# Excel reads _x000D_ in a cell's text as a character, and XML reads a bare return as a newline.
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|\r")


def _is_risky(text: str) -> bool:
    return bool(_RISKY.match(text)) and not _NEGATIVE_NUMBER.fullmatch(text)


def guarded(text: str) -> str:
    """Text that no spreadsheet takes for a formula. A negative number is left as it is."""
    return GUARD + text if _is_risky(text) else text


def unguarded(field: str) -> str:
    """The inverse of `guarded`. Any other leading apostrophe is the writer's own, and stays."""
    return field[1:] if field.startswith(GUARD) and _is_risky(field[1:]) else field


def csv_field(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "Yes" if value else "No"
        case Decimal():
            return f"{value:f}"
    return guarded(_UNWRITABLE.sub("\ufffd", str(value)))


def write_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8, with a byte-order mark only where Excel would misread the file without one."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(csv_field, row) for row in rows)
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def set_text(cell: Cell, text: str) -> None:
    """Put text in a cell. Left to itself, openpyxl takes `=1+1` for a formula."""
    cell.value = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", printable(text))
    cell.data_type = "s"
    if _RISKY.match(text):
        cell.quotePrefix = True  # so that it is still text after an edit
