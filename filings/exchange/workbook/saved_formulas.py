"""Tells a formula that we wrote from one that was changed, however a spreadsheet respelled it."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache

from openpyxl.utils import column_index_from_string

from calculations.engine.cells import Cell
from calculations.engine.compiled import Rulebook
from calculations.engine.excel import excel_formula
from filings.exchange.workbook.saved_pages import SavedPage

_TOKEN = re.compile(
    r"""(?P<kept>"[^"]*"|\{[^{}]*\})
    |(?:(?:'(?P<quoted>(?:[^']|''){1,31})'|(?P<bare>[\w.]{1,31}))!)?
     \$?(?P<column>[A-Z]{1,3})\$?(?P<row>[0-9]{1,7})(?P<range>:\$?[A-Z]{1,3}\$?[0-9]+)?
    |(?P<number>[0-9]+\.[0-9]+)
    |(?P<truth>TRUE|FALSE)\(\)
    |\s+""",
    re.VERBOSE,
)
_SPARE_ROW_GUARD = re.compile(r'IF\(COUNTA\([^()]*\)=0,"",(.*)\)')
_LONGEST_FORMULA = 8192  # Excel's limit


class _LastingNames:
    """Places that do not move when rows are inserted."""

    def cell(self, cell: Cell) -> str:
        return f"{{{cell.key}}}"

    def column(self, cell: Cell) -> str:
        return f"{{every {cell.key}}}"

    def factor(self, name: str) -> str:
        return f"{{{name}}}"


@lru_cache(maxsize=4)
def _spellings(rulebook: Rulebook) -> dict[Cell, str]:
    """Our formulas in lasting names, as far as they have been needed. No workbook alters them."""
    return {}


class FormulaCheck:
    def __init__(
        self,
        rulebook: Rulebook,
        pages: list[SavedPage],
        factors: Mapping[tuple[str, int, int], str],
    ) -> None:
        self._rulebook = rulebook
        self._pages = {page.sheet.name: page for page in pages}
        self._factors = factors
        self._names = _LastingNames()
        self._expected = _spellings(rulebook)

    def is_ours(self, cell: Cell, formula: str, page: SavedPage, row: int) -> bool:
        if not formula or len(formula) > _LONGEST_FORMULA:
            return False
        if cell not in self._expected:
            ours = excel_formula(self._rulebook, cell, self._names)
            self._expected[cell] = self._respelled(ours, page, row)
        saved = self._respelled(formula.removeprefix("="), page, row)
        if cell.in_rows and (guarded := _SPARE_ROW_GUARD.fullmatch(saved)):
            saved = guarded[1]
        return saved == self._expected[cell]

    def _respelled(self, formula: str, own: SavedPage, own_row: int) -> str:
        def plain(token: re.Match[str]) -> str:
            if token["column"]:
                return self._named(token, own, own_row)
            if token["number"]:
                return f"{Decimal(token['number']).normalize():f}"
            return token["kept"] or token["truth"] or ""

        return _TOKEN.sub(plain, formula)

    def _named(self, token: re.Match[str], own: SavedPage, own_row: int) -> str:
        sheet = (token["quoted"] or token["bare"] or own.sheet.name).replace("''", "'")
        row, column = int(token["row"]), column_index_from_string(token["column"])
        if name := self._factors.get((sheet, row, column)):
            return self._names.factor(name)
        page = self._pages.get(sheet)
        if page and token["range"] and (found := page.list_column(column)):
            return self._names.column(found.cell)
        if page and (found := page.location(row, column)) and (found.row is None or row == own_row):
            return self._names.cell(found.cell)
        return token[0]
