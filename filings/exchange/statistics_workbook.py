"""The yearly statistics as a workbook."""

import io
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from calculations.analysis.statistics import Year
from filings.exchange.csv_writing import set_text
from filings.exchange.statistics_table import (
    COUNT,
    DOLLARS,
    FORMULAS,
    RATIO,
    SHARE,
    statistics_table,
)

_FORMATS = {
    COUNT: "#,##0",
    DOLLARS: "#,##0_);(#,##0)",
    RATIO: "#,##0.0%",
    SHARE: "0.00%",
}
_BOLD = Font(bold=True)
_SHADED = PatternFill("solid", fgColor="E7F0F9")
_HEADER_ROW = 4


def statistics_workbook(years: Sequence[Year], formula: str, scope: str) -> bytes:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Statistics"
    set_text(sheet["A1"], f"Aggregated RBC data: {FORMULAS[formula].lower()}")
    sheet["A1"].font = Font(bold=True, size=14)
    invented = " Includes invented companies." if any(year.invented for year in years) else ""
    set_text(sheet["A2"], f"Confidential. {scope}{invented}")
    sheet.column_dimensions["A"].width = 52
    for place, year in enumerate(years, start=2):
        title = sheet.cell(_HEADER_ROW, place, f"Year-end {year.year}")
        title.font, title.alignment = _BOLD, Alignment(horizontal="right")
        sheet.column_dimensions[get_column_letter(place)].width = 22
    sheet.freeze_panes = f"B{_HEADER_ROW + 1}"

    for heading, rows in statistics_table(years, formula).items():
        sheet.append([heading, *[None] * len(years)])
        for cell in sheet[sheet.max_row]:
            cell.font, cell.fill = _BOLD, _SHADED
        for row in rows:
            is_percentage = row.unit in (RATIO, SHARE)
            sheet.append([row.title, *(f / 100 if f and is_percentage else f for f in row.figures)])
            for cell in sheet[sheet.max_row]:
                cell.number_format = _FORMATS[row.unit]
                if row.is_total:
                    cell.font, cell.border = _BOLD, Border(top=Side("thin"))
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
