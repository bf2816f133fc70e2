"""Reads OpenDocument and Excel 2003 XML, in which one cell may stand for millions."""

from datetime import date
from typing import IO, Any
from xml.parsers import expat

from calculations import InputError
from filings.exchange import limits
from filings.exchange.archives import DAMAGED
from filings.exchange.tables.grid import Grid, check_column
from filings.exchange.tables.sheet import SCALING_FORMAT, Sheet, Unreadable, error_cell

Attributes = dict[str, str]

_MOST_SPACES = 100
_UNCALCULATED = Unreadable(
    "This cell holds a formula that was never calculated. "
    "Open the workbook in Excel or LibreOffice and save it, or type the value.",
    "#",
)


class _Reader:
    """Tags and attributes go by their names without a prefix."""

    asides: tuple[str, ...] = ()  # tags whose text is no part of a cell's

    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self.grid = Grid()
        self.row = self.column = 0
        self.has_scaling_format = False
        self.cell: Attributes | None = None
        self.texts: list[str] = []
        self._depth_aside = self._cells = 0

    def read(self, stream: IO[bytes]) -> list[Sheet]:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = _refuse_doctype
        try:
            parser.ParseFile(stream)
        except InputError:
            raise
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise limits.refusal(DAMAGED) from error
        return [grid.sheet(self.has_scaling_format) for grid in self.grids]

    def begin_sheet(self, name: str, is_visible: bool = True) -> None:
        self.grid, self.row, self.column = Grid(name), 0, 0
        self.grids += [self.grid] * is_visible

    def put(self, row: int, column: int, value: Any) -> None:
        self._cells += 1
        limits.check_cell_count(self._cells)
        self.grid.put(row, column, value)

    def opened(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def closed(self, tag: str) -> None:
        raise NotImplementedError

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag = tag.rpartition(":")[2]
        if self._depth_aside or tag in self.asides:
            self._depth_aside += 1
        else:
            self.opened(tag, {name.rpartition(":")[2]: v for name, v in attributes.items()})

    def _end(self, tag: str) -> None:
        if self._depth_aside:
            self._depth_aside -= 1
        else:
            self.closed(tag.rpartition(":")[2])

    def _text(self, text: str) -> None:
        if self.cell is not None and not self._depth_aside:
            self.texts.append(text)


def _refuse_doctype(*_: object) -> None:
    raise ValueError("A document type could define entities.")


class OpenDocument(_Reader):
    asides = ("annotation", "frame", "shapes", "tracked-changes", "dde-links")

    def __init__(self) -> None:
        super().__init__()
        self._rows = range(0)
        self._is_hidden_row = False
        self._style = ""
        self._hiding_styles: set[str] = set()

    def opened(self, tag: str, attributes: Attributes) -> None:
        is_hidden = attributes.get("visibility", "visible") != "visible"
        if tag in ("table-cell", "covered-table-cell"):
            self.cell, self.texts = attributes, []
        elif tag == "table-row":
            first = self.row + 1
            self.row += max(1, int(attributes.get("number-rows-repeated", 1)))
            self._rows, self.column, self._is_hidden_row = range(first, self.row + 1), 0, is_hidden
        elif tag == "table-column":
            count = int(attributes.get("number-columns-repeated", 1))
            self.grid.hide_columns(self.column, count * is_hidden)
            self.column += max(1, count)
        elif tag == "table":
            is_visible = attributes.get("style-name") not in self._hiding_styles
            self.begin_sheet(attributes.get("name", ""), is_visible)
        elif tag == "s":
            self.texts.append(" " * min(int(attributes.get("c", 1)), _MOST_SPACES))
        elif tag in ("tab", "line-break"):
            self.texts.append("\t" if tag == "tab" else "\n")
        elif tag == "style":
            self._style = attributes.get("name", "")
        elif tag == "table-properties" and attributes.get("display") == "false":
            self._hiding_styles.add(self._style)
        elif tag == "number" and "display-factor" in attributes:
            self.has_scaling_format = True

    def closed(self, tag: str) -> None:
        if tag == "p":
            self.texts.append("\n")
        elif tag in ("table-cell", "covered-table-cell") and self.cell is not None:
            cell, self.cell, first = self.cell, None, self.column
            self.column += max(1, int(cell.get("number-columns-repeated", 1)))
            if tag == "table-cell" and (value := self._value(cell, first)) != "":
                self._fill(range(first, self.column), value)
                spans = (int(cell.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
                self.grid.merge(self._rows[0], first, *spans)

    def _fill(self, columns: range, value: Any) -> None:
        check_column(columns[-1])
        limits.check_row_count(self._rows.stop - self._rows.start)
        limits.check_cell_count(len(self._rows) * len(columns))
        for row in self._rows:
            for column in columns:
                self.put(row, column, value)
        if self._is_hidden_row:
            self.grid.hidden_rows.update(self._rows)

    def _value(self, cell: Attributes, column: int) -> Any:
        kind, text = cell.get("value-type"), "".join(self.texts).strip()
        if kind == "error" or ("formula" in cell and text.startswith(("#", "Err:"))):
            return error_cell(self._rows[0], column)
        if kind in ("float", "percentage", "currency"):
            currency = cell.get("currency", "USD")
            return float(cell["value"]) if currency == "USD" else f"{cell['value']} {currency}"
        if kind == "date":
            return date.fromisoformat(cell["date-value"][:10])
        if kind == "boolean":
            return cell["boolean-value"] == "true"
        is_uncalculated = "formula" in cell and not kind and not self.texts
        # A format may show other text than the cell holds, or none.
        return _UNCALCULATED if is_uncalculated else cell.get("string-value", text)


class Excel2003(_Reader):
    asides = ("Comment", "PhoneticText")

    def opened(self, tag: str, attributes: Attributes) -> None:
        is_hidden, span = attributes.get("Hidden") == "1", int(attributes.get("Span", 0))
        if tag == "Cell":
            self.cell, self.texts = attributes, []
            self.column = int(attributes.get("Index", self.column + 1))
        elif tag == "Data" and self.cell is not None:
            self.cell["Type"], self.texts = attributes.get("Type", ""), []
        elif tag == "Row":
            self.row, self.column = int(attributes.get("Index", self.row + 1)) + span, 0
            if is_hidden:
                self.grid.hidden_rows.add(self.row)
        elif tag == "Column":
            first = int(attributes.get("Index", self.column + 1))
            self.grid.hide_columns(first - 1, (span + 1) * is_hidden)
            self.column = first + span
        elif tag == "Worksheet":
            self.begin_sheet(attributes.get("Name", ""))
        elif tag == "Visible":
            self.cell, self.texts = {}, []
        elif tag == "NumberFormat" and SCALING_FORMAT.search(attributes.get("Format", "")):
            self.has_scaling_format = True

    def closed(self, tag: str) -> None:
        if tag not in ("Cell", "Visible") or self.cell is None:
            return
        cell, self.cell, text = self.cell, None, "".join(self.texts).strip()
        if tag == "Cell":
            across, down = (int(cell.get(way, 0)) for way in ("MergeAcross", "MergeDown"))
            self.put(self.row, self.column - 1, self._value(cell, text))
            self.grid.merge(self.row, self.column - 1, down + 1, across + 1)
            self.column += across
        elif text.endswith("Hidden") and self.grid in self.grids:
            self.grids.remove(self.grid)

    def _value(self, cell: Attributes, text: str) -> Any:
        kind = cell.get("Type")
        if kind == "Error":
            return error_cell(self.row, self.column - 1)
        if kind == "Number" and text:
            return float(text)
        if kind == "DateTime" and text:
            return date.fromisoformat(text[:10])
        if kind == "Boolean":
            return text == "1"
        return _UNCALCULATED if "Formula" in cell and kind != "String" else text
