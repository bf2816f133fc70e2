"""A saved workbook's cells, each with both its formula and the value saved beside it."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple
from zipfile import ZipFile

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import get_column_letter
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, VALUE_TAG, WorkSheetParser
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import iterparse

from calculations.engine.errors import InputError, shortened
from filings.exchange.archives import DAMAGED
from filings.exchange.limits import MEGABYTE, refusal
from filings.exchange.packages import usual_package
from filings.exchange.tables import Progress
from filings.exchange.workbook.layout import CHOICES

_ROWS_A_REPORT = 500
_TEXT_TAG = f"{{{SHEET_MAIN_NS}}}t"
_OUR_SHEET = re.compile(rf"""<(\w+:)?sheet\s[^>]*name=["']{CHOICES}["']""".encode(), re.IGNORECASE)
# A program that writes formulas without calculating them asks for this, and may save a zero.
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")


class SavedCell(NamedTuple):
    value: object = None
    formula: str = ""
    is_error: bool = False
    is_uncalculated: bool = False

    @property
    def text(self) -> str:
        return "" if self.value is None else str(self.value).strip()


EMPTY = SavedCell()
SavedRow = Mapping[int, SavedCell]


class Merge(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int


@dataclass(eq=False)
class SavedSheet:
    name: str
    rows: dict[int, SavedRow]  # only the rows and cells that hold something
    merges: list[Merge]
    epoch: datetime
    hidden_rows: Set[int] = frozenset()
    hidden_columns: Sequence[range] = ()

    def is_hidden(self, row: int, column: int) -> bool:
        return row in self.hidden_rows or any(column in run for run in self.hidden_columns)

    def cell(self, row: int, column: int) -> SavedCell:
        return self.rows.get(row, {}).get(column, EMPTY)

    def place(self, row: int, column: int) -> str:
        return f"sheet {shortened(self.name)}, cell {get_column_letter(column)}{row}"

    def find(self, words: str) -> tuple[int, int] | None:
        """The row and column of the first cell that says just this."""
        for number, row in self.rows.items():
            for column, cell in row.items():
                if cell.text.lower() == words.lower():
                    return number, column
        return None


def _directory(data: bytes) -> bytes:
    with ZipFile(io.BytesIO(data)) as archive, archive.open("xl/workbook.xml") as part:
        return part.read(MEGABYTE)


def is_our_workbook(data: bytes) -> bool:
    """Whether this began as one of our exports. Safe and quick on any bytes."""
    try:
        return bool(_OUR_SHEET.search(_directory(usual_package(data))))
    except (InputError, KeyError):
        return False


def saved_sheets(data: bytes, progress: Progress | None = None) -> list[SavedSheet]:
    """Raises InputError if this is not a workbook that can be read."""
    data = usual_package(data)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that openpyxl would drop on saving
            return list(_sheets(data, progress))
    except Exception as error:  # openpyxl has no error of its own for a damaged part
        raise refusal(DAMAGED) from error


def _sheets(data: bytes, progress: Progress | None) -> Iterator[SavedSheet]:
    # load_workbook gives formulas or values, never both, and fills in every merged range.
    reader: Any = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
    reader.read_manifest()
    reader.read_workbook()
    book = reader.wb
    apply_stylesheet(reader.archive, book)
    strings, is_stale = list(_shared_strings(reader)), _NOT_CALCULATED.search(_directory(data))
    parts = {link.target: entry.name for entry, link in reader.parser.find_sheets()}
    size, done = sum(reader.archive.getinfo(part).file_size for part in parts), 0
    for part, name in parts.items():
        with reader.archive.open(part) as source:
            parser: Any = _Parser(source, strings, True, book.epoch, book._date_formats)
            rows: dict[int, SavedRow] = {}
            for number, cells in parser.parse():
                found = {cell["column"]: _saved(cell, bool(is_stale)) for cell in cells}
                if filled := {column: cell for column, cell in found.items() if cell != EMPTY}:
                    rows[number] = filled
                if progress and number % _ROWS_A_REPORT == 0:
                    progress(100 * (done + source.tell()) // size)
            done += source.tell()
            hidden = _hidden(parser)
        merged = parser.merged_cells.mergeCell if parser.merged_cells else []
        merges = [Merge(*map(int, merge.bounds)) for merge in merged]
        yield SavedSheet(name, dict(sorted(rows.items())), merges, book.epoch, *hidden)


def _hidden(parser: Any) -> tuple[set[int], list[range]]:
    rows, columns = parser.row_dimensions.items(), parser.column_dimensions.values()
    return (
        {int(number) for number, row in rows if row.get("hidden") in ("1", "true")},
        [
            range(int(run["min"]), int(run.get("max", run["min"])) + 1)
            for run in columns
            if run.get("hidden") in ("1", "true")
        ],
    )


def _shared_strings(reader: Any) -> Iterator[str]:
    """openpyxl's own table has half of the _x000D_ escapes undone, which loses text."""
    if part := reader.package.find(SHARED_STRINGS):
        with reader.archive.open(part.PartName.lstrip("/")) as source:
            for _, node in iterparse(source):
                if node.tag == f"{{{SHEET_MAIN_NS}}}si":
                    yield _text_in(node)
                    node.clear()


def _text_in(node: Any) -> str:
    if len(node) == 1 and node[0].tag == _TEXT_TAG:  # openpyxl's way is for runs of styled text
        return node[0].text or ""
    text = Text.from_tree(node)
    return text.content if text else ""


def _saved(cell: dict[str, Any], is_stale: bool) -> SavedCell:
    value, formula = cell["value"], cell.get("formula", "")
    if value is None and not formula and cell["data_type"] != "e":
        return EMPTY
    if isinstance(value, str):
        value = unescape(value) if value.strip() else None
    uncalculated = bool(formula) and (is_stale or not cell["has_value"])
    return SavedCell(value, formula, cell["data_type"] == "e", uncalculated)


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        inline = element.find(INLINE_STRING) if element.get("t") == "inlineStr" else None
        if inline is not None:
            element.remove(inline)
        cell: Any = super().parse_cell(element)
        if inline is not None:
            cell["value"] = _text_in(inline)
        if element.find(FORMULA_TAG) is not None:
            formula = self.parse_formula(element)
            cell["formula"] = formula if isinstance(formula, str) else getattr(formula, "text", "=")
            is_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
            cell["has_value"] = cell["value"] is not None or is_empty_text
        return cell
