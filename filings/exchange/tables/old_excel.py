"""Reads an Excel 97-2003 workbook. calamine would give its errors as blanks, and no hidden rows."""

import io
from typing import Any

import xlrd

from calculations import InputError
from filings.exchange import limits
from filings.exchange.archives import DAMAGED, PROTECTED, check_unprotected
from filings.exchange.tables.grid import Grid
from filings.exchange.tables.sheet import SCALING_FORMAT, Sheet, error_cell


def old_excel_sheets(data: bytes) -> list[Sheet]:
    check_unprotected(data)
    try:
        book = xlrd.open_workbook(
            file_contents=data,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        scales = any(SCALING_FORMAT.search(f.format_str or "") for f in book.format_map.values())
        sheets, cells = [], 0
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            cells += sum(map(sheet.row_len, range(sheet.nrows)))
            limits.check_cell_count(cells)
            if not sheet.visibility:
                sheets.append(_grid(sheet, book.datemode).sheet(scales))
            book.unload_sheet(index)
    except InputError:
        raise
    except Exception as error:  # xlrd has no one error for a damaged file
        if "encrypted" in str(error):
            raise limits.refusal(PROTECTED, "protected") from error
        raise limits.refusal(DAMAGED) from error
    return sheets


def _grid(sheet: Any, datemode: int) -> Grid:
    grid = Grid(sheet.name)
    for index in range(sheet.nrows):
        cells = zip(sheet.row_types(index), sheet.row_values(index), strict=True)
        for column, (kind, value) in enumerate(cells):
            if kind == xlrd.XL_CELL_ERROR:
                value = error_cell(index + 1, column)
            elif kind == xlrd.XL_CELL_BOOLEAN:
                value = bool(value)
            elif kind == xlrd.XL_CELL_DATE and 1 <= value < 2_900_000:
                value = xlrd.xldate_as_datetime(value, datemode).date()
            grid.put(index + 1, column, value)
    for top, below, left, beyond in sheet.merged_cells:
        grid.merge(top + 1, left, below - top, beyond - left)
    grid.hidden_rows = {index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden}
    grid.hidden_columns = {index for index, column in sheet.colinfo_map.items() if column.hidden}
    return grid
