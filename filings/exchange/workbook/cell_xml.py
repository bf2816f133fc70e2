"""A sheet's cells as XML. openpyxl is slow at these, and writes no figure beside a formula."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from decimal import Decimal
from html import escape
from typing import Any, NamedTuple

from openpyxl.compat import safe_string
from openpyxl.utils import get_column_letter

from filings.exchange.csv_writing import cell_text, looks_like_a_formula
from filings.exchange.workbook.looks import Look

SheetValue = str | int | Decimal | None

_LONGEST_TEXT = 32_767  # Excel's limit
_DIMENSION = re.compile(r"<dimension [^>]*>")
_SHEET_DATA = re.compile(r"<sheetData ?/>|<sheetData>.*</sheetData>", re.DOTALL)


class Content(NamedTuple):
    xml: str = " />"  # all that follows the cell's place and style
    is_quoted: bool = False  # so that it is still text after an edit


Cells = Mapping[tuple[int, int], tuple[Look, Content]]


def constant(value: SheetValue) -> Content:
    if value is None or value == "":
        return Content()
    if not isinstance(value, str):
        return Content(f"><v>{safe_string(value)}</v></c>")
    text = cell_text(value)[:_LONGEST_TEXT]
    space = "" if text == text.strip() else ' xml:space="preserve"'
    xml = f' t="inlineStr"><is><t{space}>{escape(text, quote=False)}</t></is></c>'
    return Content(xml, looks_like_a_formula(value))


def calculated(formula: str, figure: SheetValue) -> Content:
    kind = ""
    if figure is None or isinstance(figure, str):
        kind, figure = ' t="str"', escape(figure or "")
    return Content(f"{kind}><f>{escape(formula, quote=False)}</f><v>{figure}</v></c>")


def with_cells(
    xml: str, cells: Cells, row_sizes: Mapping[int, Any], style_of: Callable[[Look, bool], int]
) -> str:
    """The sheet that openpyxl wrote, with these cells in place of its own."""
    rows: dict[int, list[str]] = defaultdict(list, {row: [] for row in row_sizes})
    for row, column in sorted(cells):
        look, content = cells[row, column]
        place, style = f"{get_column_letter(column)}{row}", style_of(look, content.is_quoted)
        rows[row].append(f'<c r="{place}" s="{style}"{content.xml}')
    data = ["<sheetData>"]
    for row in sorted(rows):
        size = "".join(f' {name}="{value}"' for name, value in row_sizes.get(row, ()))
        data += [f'<row r="{row}"{size}>', *rows[row], "</row>"]
    before, after = _SHEET_DATA.split(_DIMENSION.sub(f'<dimension ref="{_extent(cells)}" />', xml))
    return "".join([before, *data, "</sheetData>", after])


def _extent(cells: Cells) -> str:
    rows, columns = zip(*cells or [(1, 1)], strict=True)
    return ":".join(f"{get_column_letter(end(columns))}{end(rows)}" for end in (min, max))
