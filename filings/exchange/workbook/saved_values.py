"""What someone typed in a worksheet cell, as the filing document takes it."""

from datetime import date, datetime
from decimal import Decimal

from openpyxl.utils.datetime import from_excel

from calculations.engine.errors import quoted
from calculations.engine.values import DATE, TEXT, Value, ValueType
from filings.exchange.workbook.saved_sheets import SavedCell

_LAST_DAY = 2_958_465  # 31 December 9999


def read_value(type: ValueType, cell: SavedCell, epoch: datetime) -> Value | None:
    """Raises ValueError with the cause."""
    if cell.is_uncalculated:
        raise ValueError(
            f"The formula {quoted(cell.formula)} was saved without its result. "
            "Type the figure, or calculate and save the workbook in Excel or LibreOffice."
        )
    if cell.is_error:
        raise ValueError(f"The cell shows the error {quoted(cell.value)}.")
    value = cell.value
    if isinstance(value, float):
        # A spreadsheet keeps 15 digits; any beyond them are binary noise.
        value = Decimal(f"{value:.15g}")
    if type is DATE and isinstance(value, int | Decimal) and 366 < value <= _LAST_DAY:
        value = from_excel(int(value), epoch)
    if type is TEXT and value is not None:
        value = _as_typed(value)
    return type.parse(value)


def _as_typed(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, bool):
        return str(value).upper()
    return f"{value:f}" if isinstance(value, Decimal) else str(value)
