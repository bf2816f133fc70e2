"""A workbook's sheets, and what an xlsx says beyond their values: formats and hidden sheets."""

import io
import re
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple
from zipfile import ZipFile

from defusedxml import DefusedXmlException, ElementTree
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string

from filings.exchange import limits
from filings.exchange.archives import DAMAGED
from filings.exchange.importing.plan import Upload
from filings.exchange.packages import usual_package
from filings.exchange.tables.formats import sheets_of
from filings.exchange.tables.scanning import whole_cells
from filings.exchange.tables.sheet import Sheet
from filings.exchange.tables.worksheets import sheet_parts, worksheets
from filings.exchange.workbook import is_our_workbook

_STYLES = "xl/styles.xml"
_STYLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]{0,40}? s="(\d{1,7})"[^<>/]{0,40}>')
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_PLACES = re.compile(r"\.(0{1,15})")


class NumberFormat(NamedTuple):
    places: int = 0
    is_percent: bool = False


GENERAL = NumberFormat()
Formats = Mapping[tuple[int, int], NumberFormat]  # by a row's number and a column's index


class Book:
    """Raises InputError for a file that cannot be opened, or is beyond the limits."""

    def __init__(self, upload: Upload) -> None:
        self.is_ours = is_our_workbook(upload.data)
        package = usual_package(upload.data) if upload.data.startswith(b"PK\x03\x04") else None
        if package and self.is_ours:
            self.sheets = list(worksheets(package, trusts_zeros=True))
        else:
            self.sheets = list(sheets_of(package or upload.data, upload.name))
        self._archive = ZipFile(io.BytesIO(package)) if package else None
        self._parts: dict[str, str] = {}
        self.hidden: list[str] = []
        if self._archive and "xl/workbook.xml" in self._archive.namelist():
            for name, part, is_visible in sheet_parts(self._archive):
                self._parts[name] = part
                self.hidden += [name] * (not is_visible)

    def formats(self, sheet: Sheet) -> Formats:
        """Those of its cells that are shown with decimals or as a percentage."""
        if not self._archive or sheet.name not in self._parts or not self._styles:
            return {}
        return {
            (int(row), column_index_from_string(column.decode()) - 1): self._styles[style]
            for piece in whole_cells(self._archive, self._parts[sheet.name])
            for column, row, style in _STYLED_CELL.findall(piece)
            if style in self._styles
        }

    @cached_property
    def _styles(self) -> dict[bytes, NumberFormat]:
        if not self._archive or _STYLES not in self._archive.namelist():
            return {}
        try:
            styles = ElementTree.fromstring(self._archive.read(_STYLES))
        except (ElementTree.ParseError, DefusedXmlException) as error:
            raise limits.refusal(DAMAGED) from error
        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        for own in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[own.get("numFmtId", "")] = own.get("formatCode", "")
        used = (codes.get(xf.get("numFmtId", ""), "") for xf in styles.iterfind("{*}cellXfs/{*}xf"))
        formats = enumerate(map(_number_format, used))
        return {b"%d" % index: format for index, format in formats if format != GENERAL}


def _number_format(code: str) -> NumberFormat:
    positive = _LITERAL.sub("", code[:255]).partition(";")[0]
    places = _PLACES.search(positive)
    return NumberFormat(len(places[1]) if places else 0, "%" in positive)
