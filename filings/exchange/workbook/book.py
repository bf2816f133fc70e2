"""A workbook being written: styled cells, and formulas that carry the engine's figure."""

import io
import re
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from html import escape
from textwrap import wrap
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles.cell_style import StyleArray
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.writer.excel import ExcelWriter

from calculations.engine.excel import choice_words
from calculations.engine.values import DATE, Choice, JsonValue, ValueType, day_number
from filings.exchange.csv_writing import set_text
from filings.exchange.report import CONFIDENTIAL, Report
from filings.exchange.workbook import looks
from filings.exchange.workbook.layout import FIRST_ROW
from filings.exchange.workbook.looks import Look

SheetValue = str | int | Decimal | None

_FORMULA_CELL = re.compile(r'<c r="(\w+)"([^>]*)>(<f>[^<]*</f>)<v(?: ?/>|></v>)')
_NUMBER_CELL = re.compile(r'(<c [^>]*) t="n"')
_LETTERS = 11  # that fit a unit of column width, at a size of one point
_LINE_HEIGHT, _TALLEST_ROW = 13, 409


def sheet_value(type: ValueType, stored: JsonValue) -> SheetValue:
    """A value in its JSON form, as a worksheet holds it."""
    if stored is None:
        return None
    if isinstance(stored, bool):
        return type.show(stored)
    if isinstance(stored, int):
        return stored
    if type is DATE:
        return day_number(date.fromisoformat(stored))
    if isinstance(type, Choice):
        return choice_words(stored)
    return Decimal(stored) if type.numeric else stored


class Book:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.sheets: list[Sheet] = []
        self._styles: dict[Look, Any] = {}

    def add_sheet(self, title: str, widths: Sequence[int]) -> "Sheet":
        self.sheets.append(Sheet(self, title, widths))
        return self.sheets[-1]

    def dress(self, cell: Any, look: Look) -> None:
        # openpyxl hashes each style that a cell is given; copying its indexes is far quicker.
        if (style := self._styles.get(look)) is None:
            cell.font, cell.fill, cell.border = look.font, look.pattern, look.border
            cell.alignment, cell.number_format = look.alignment, look.number_format
            style = self._styles[look] = cell._style
        cell._style = StyleArray(style)

    def save(self) -> bytes:
        """openpyxl writes a formula without a value, so the values are added afterwards."""
        bare, finished = io.BytesIO(), io.BytesIO()
        ExcelWriter(self.workbook, ZipFile(bare, "w")).save()
        figures = {sheet.worksheet.path.lstrip("/"): sheet.figures for sheet in self.sheets}
        with ZipFile(bare) as source, ZipFile(finished, "w", ZIP_DEFLATED) as target:
            for name in source.namelist():
                part = source.read(name)
                if name in figures:
                    part = _with_figures(part.decode(), figures[name]).encode()
                target.writestr(name, part)
        return finished.getvalue()


def _with_figures(xml: str, figures: Mapping[str, SheetValue]) -> str:
    def filled(found: re.Match[str]) -> str:
        coordinate, attributes, formula = found.groups()
        figure = figures[coordinate]
        if figure is None or isinstance(figure, str):
            attributes, figure = f'{attributes} t="str"', escape(figure or "")
        return f'<c r="{coordinate}"{attributes}>{formula}<v>{figure}</v>'

    # A number is the default type, and some readers take an empty cell so marked for a zero.
    return _FORMULA_CELL.sub(filled, _NUMBER_CELL.sub(r"\1", xml))


class Sheet:
    def __init__(self, book: Book, title: str, widths: Sequence[int]) -> None:
        self._book = book
        self.widths = widths
        self._lines: dict[int, int] = {}
        self.worksheet = book.workbook.create_sheet(title)
        self.figures: dict[str, SheetValue] = {}
        for column, width in enumerate(widths, 1):
            self.worksheet.column_dimensions[get_column_letter(column)].width = width
        self.worksheet.sheet_view.showGridLines = False
        self._set_up_printing()

    def _set_up_printing(self) -> None:
        sheet, width = self.worksheet, sum(self.widths)
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation = "landscape" if width > 200 else "portrait"
        sheet.page_setup.paperSize = sheet.PAPERSIZE_LETTER
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_margins.left = sheet.page_margins.right = 0.5
        sheet.page_margins.top, sheet.page_margins.bottom = 0.5, 0.8
        sheet.oddFooter.left.text = CONFIDENTIAL
        sheet.oddFooter.center.text = "DRAFT" if self._book.report.stamp.is_draft else None
        sheet.oddFooter.right.text = "&A, page &P of &N"

    def put(self, row: int, column: int, value: SheetValue, look: Look = looks.PLAIN) -> Cell:
        cell: Cell = self.worksheet.cell(row, column)
        self._book.dress(cell, look)
        if not isinstance(value, str):
            cell.value = value
        elif value:
            set_text(cell, value)
            if look.wrap and column <= len(self.widths):
                self._make_room(row, value, self.widths[column - 1] * _LETTERS // look.size)
        return cell

    def _make_room(self, row: int, text: str, letters: int) -> None:
        """LibreOffice does not size a row to its wrapped text on opening."""
        if len(text) > letters or "\n" in text:
            lines = sum(len(wrap(line, letters)) or 1 for line in text.split("\n"))
            self._lines[row] = max(self._lines.get(row, 1), lines)
            self.fit_height(row, self._lines[row])

    def formula(self, row: int, column: int, formula: str, figure: SheetValue, look: Look) -> None:
        cell = self.put(row, column, None, look)
        cell.value = f"={formula}"
        self.figures[cell.coordinate] = figure

    def link(self, row: int, column: int, text: str, target: str, look: Look = looks.LINK) -> None:
        cell = self.put(row, column, text, look)
        cell.hyperlink = Hyperlink(cell.coordinate, location=target)

    def band(self, row: int, text: str, look: Look = looks.SECTION) -> None:
        for column in range(1, len(self.widths) + 1):
            self.put(row, column, text if column == 1 else None, look)

    def paragraph(self, row: int, text: str, look: Look = looks.NOTE) -> None:
        """Text across the first columns. A merged row does not size itself."""
        widths = list(self.widths)
        while sum(widths[:-1]) > 110:
            widths.pop()
        self._book.dress(self.put(row, 1, text), look)
        # Not merge_cells, which spends a tenth of the export on borders that these do not have.
        self.worksheet.merged_cells.add(f"A{row}:{get_column_letter(len(widths))}{row}")
        self.fit_height(row, len(wrap(text, sum(widths))))

    def fit_height(self, row: int, lines: int) -> None:
        self.worksheet.row_dimensions[row].height = min(lines * _LINE_HEIGHT + 4, _TALLEST_ROW)

    def head(self, title: str, frozen_columns: int = 0) -> None:
        """The stamp and title, which stay in view with the headings under them."""
        stamp = self._book.report.stamp
        code = stamp.company_code and f"NAIC Company Code {stamp.company_code}"
        parts = (stamp.company_name, code, self._book.report.edition_words, CONFIDENTIAL)
        self.put(1, 1, "  \u00b7  ".join(filter(None, parts)), looks.SMALL)
        self.put(2, 1, title, looks.TITLE)
        self.worksheet.row_dimensions[2].height = 24
        self.worksheet.freeze_panes = f"{get_column_letter(frozen_columns + 1)}{FIRST_ROW}"
