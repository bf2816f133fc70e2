"""Makes a drawn-up blank whole: expands named rules, and proves that every reference holds."""

from collections.abc import Mapping

from calculations.engine.address import label_spelling
from calculations.engine.blank import Blank
from calculations.engine.cells import Cell
from calculations.engine.checks import Check, Severity
from calculations.engine.errors import RulebookError
from calculations.engine.expressions import Across, Expr, Ref, Rule, Sum
from calculations.engine.factors import FactorValue
from calculations.engine.formulas import is_blank
from calculations.engine.pages import Page


class Linker:
    def __init__(self, blank: Blank, factors: Mapping[str, FactorValue]) -> None:
        self._blank = blank
        self._factors = factors
        self.cells: dict[str, Cell] = {}
        self.used_factors: set[str] = set()
        for page in blank.pages.values():
            _refuse_repeats(page)
            self.cells.update((cell.key, cell) for cell in page.cells())
        self._removed = blank.removed_keys() - self.cells.keys()

    def link_pages(self) -> None:
        for cell in self.cells.values():
            if cell.formula is not None:
                cell.formula = self.link(cell.formula, cell)
        for page in self._blank.pages.values():
            added = [] if self._blank.was_linked else _required_columns(page)
            page.checks = [self._link_check(check) for check in (*page.checks, *added)]

    def _link_check(self, check: Check) -> Check:
        if check.at.key not in self.cells:
            raise RulebookError(f"{check.code} points at {check.at.key}, which does not exist.")
        at = self.cells[check.at.key]
        amounts = {name: self.link(amount, at) for name, amount in check.amounts.items()}
        fails = self.link(check.fails, at)
        return Check(check.code, check.severity, check.at, fails, check.message, amounts)

    def link(self, formula: Expr, home: Cell | None = None) -> Expr:
        contents = formula.contents
        if contents.has_rules or not self._removed.isdisjoint(contents.references):
            formula = formula.rewrite(self._expand)
        self._verify(formula, home)
        return formula

    def _expand(self, node: Expr) -> Expr:
        if isinstance(node, Rule):
            arguments = dict(zip(node.parameters, node.args, strict=True))
            return self._blank.rules[node.name](**arguments).rewrite(self._expand)
        if isinstance(node, Sum) and self._removed:
            kept = [
                place
                for place, term in enumerate(node.args)
                if not (isinstance(term, Ref) and term.key in self._removed)
            ]
            if len(kept) < len(node.args):
                return Sum(tuple(node.args[i] for i in kept), tuple(node.signs[i] for i in kept))
        return node

    def _verify(self, formula: Expr, home: Cell | None) -> None:
        place, line = (home.key, home.line) if home else ("The summary", None)
        for name in formula.contents.factors:
            if name not in self._factors:
                raise RulebookError(f"{place} uses the factor {name}, which no file sets.")
            self.used_factors.add(name)
        columns = set()
        for key in formula.contents.references:
            target = self.cells.get(key)
            if target is None:
                raise RulebookError(f"{place} refers to {key}, which does not exist.")
            if target.in_rows and target.line is not line:
                columns.add(key)
        if columns and (stray := _read_singly(formula, columns)):
            raise RulebookError(f"{place} reads the list column {stray} outside its rows.")


def _read_singly(node: Expr, columns: set[str]) -> str | None:
    """One of these list columns that is named other than to take a figure across its rows."""
    if isinstance(node, Ref):
        return node.key if node.key in columns else None
    for child in node.children:
        is_summed = isinstance(node, Across) and isinstance(child, Ref)
        if not is_summed and (stray := _read_singly(child, columns)):
            return stray
    return None


def _required_columns(page: Page) -> list[Check]:
    return [
        Check(
            f"{page.code}-row-incomplete",
            Severity.WARNING,
            Ref(cell.key),
            is_blank(Ref(cell.key)),
            f"This row has no entry for {cell.column.heading}.",
        )
        for cell in page.cells()
        if cell.in_rows and cell.spec.required
    ]


def _refuse_repeats(page: Page) -> None:
    for line in page.lines:
        if line.number.isdigit() and int(line.number) in page.row_numbers:
            raise RulebookError(f"{page.code} line {line.number} has the number of a row.")
    for what, labels in (
        ("line name", [line.name for line in page.all_lines()]),
        ("line number", [label_spelling(line.number) for line in page.all_lines()]),
        ("column", [label_spelling(column.label) for column in page.columns.values()]),
    ):
        if len(set(labels)) != len(labels):
            repeated = next(label for label in labels if labels.count(label) > 1)
            raise RulebookError(f"{page.code} has the {what} {repeated} twice.")
