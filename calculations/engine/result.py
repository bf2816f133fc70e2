"""A calculated filing: its cells, summary and findings."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal, localcontext
from functools import cached_property
from typing import Any

from calculations.engine.arithmetic import BLANK, EXACT, capital_ratio
from calculations.engine.cells import Location
from calculations.engine.checks import Check, Finding
from calculations.engine.closures import Memory
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import value_as_json
from calculations.engine.expressions import Choose, Expr, Factor, Op, Ref
from calculations.engine.program import NO_ROW, Table
from calculations.engine.values import MONEY, JsonValue, Value, dollars

# A crosscheck that failed, by its place in `compiled_checks`, and where.
Raised = tuple[int, Location]


class Result:
    def __init__(
        self, rulebook: Rulebook, memory: Memory, displaced: Mapping[Location, Any]
    ) -> None:
        self.rulebook = rulebook
        self.memory = memory
        # What the formula gave for each cell that an override replaced.
        self.displaced = {at: _unless_blank(value) for at, value in displaced.items()}

    def __getitem__(self, address: str) -> Value | None:
        """A cell's value by its address; None if it is blank."""
        return self.at(self.rulebook.locate(address))

    def at(self, location: Location) -> Value | None:
        cell, row = location
        holder = self.memory if row is None else self._table(cell.line.page.code).get(row)
        return None if holder is None else _unless_blank(holder[cell.slot])

    def amount(self, key: str) -> Decimal:
        """A fixed numeric cell by its lasting name; zero if it is blank."""
        return Decimal(self.at(Location(self.rulebook.cells[key])) or 0)

    def rows(self, page: str) -> list[int]:
        """The numbers of a list page's rows, in order."""
        return sorted(self._table(page))

    def row_count(self, page: str) -> int:
        return len(self._table(page))

    def _table(self, page: str) -> Table:
        table: Table = self.memory[self.rulebook.program.table_slots[page]]
        return table

    def evaluate(self, formula: Expr, within: Location | None = None) -> Value | None:
        """Any part of a formula, unrounded. One from a list row needs that row's location."""
        row = NO_ROW
        if within and within.row is not None:
            row = self._table(within.cell.line.page.code)[within.row]
        with localcontext(EXACT):
            evaluate = self.rulebook.program.compiler.compile_once(formula)
            return _unless_blank(evaluate(self.memory, row))

    def branch_taken(self, node: Choose | Op, within: Location | None = None) -> Expr:
        """Which outcome of an `if` or a choice applies."""
        test, *outcomes, otherwise = node.args
        answer = self.evaluate(test, within)
        if isinstance(node, Choose):
            return dict(zip(node.keys, outcomes, strict=True)).get(str(answer), otherwise)
        return outcomes[0] if answer else otherwise

    @cached_property
    def cells(self) -> dict[str, JsonValue]:
        """Every calculated cell and every cell entered, by address, in JSON form."""
        cells: dict[str, JsonValue] = {}
        for page in self.cells_by_page.values():
            cells.update(page)
        return cells

    @cached_property
    def cells_by_page(self) -> dict[str, dict[str, JsonValue]]:
        return {code: self.page_cells(code) for code in self.rulebook.pages}

    def page_cells(self, code: str) -> dict[str, JsonValue]:
        memory = self.memory
        cells = {
            address: None if value is BLANK else to_json(value)
            for address, slot, to_json, is_calculated in self.rulebook.fixed_readers[code]
            if (value := memory[slot]) is not BLANK or is_calculated
        }
        if code in self.rulebook.program.table_slots:
            cells.update(self._row_cells(code))
        return cells

    def _row_cells(self, code: str) -> Iterator[tuple[str, JsonValue]]:
        columns = [(c, c.column.label) for c in self.rulebook.pages[code].cells() if c.in_rows]
        for number, row in sorted(self._table(code).items()):
            prefix = f"{code}:{number:07d}:"
            for cell, label in columns:
                if (value := row[cell.slot]) is not BLANK:
                    yield prefix + label, cell.type.to_json(value)
                elif cell.formula is not None:
                    yield prefix + label, None

    @cached_property
    def summary(self) -> dict[str, Any]:
        figures: dict[str, Any] = {}
        for name, formula in self.rulebook.summary.items():
            value = self.evaluate(formula)
            figures[name] = int(value) if isinstance(value, Decimal) else value
        capital, control = figures["total_adjusted_capital"], figures["authorized_control_level"]
        for name, base in (
            ("rbc_ratio", control),
            ("company_action_ratio", figures["company_action_level"]),
        ):
            ratio = capital_ratio(capital, base)
            figures[name] = None if ratio is None else f"{ratio:f}"
        figures["risks"] = {r.code: int(self.amount(r.amount.key)) for r in self.rulebook.risks}
        return figures

    @cached_property
    def findings(self) -> list[Finding]:
        """Errors first, then warnings, each in the order of the blank."""
        raised = ((self.rulebook.checks[place], at) for place, at in self.raised)
        findings = [
            Finding(check.code, check.severity, at.address, self._message(check, at))
            for check, at in raised
        ]
        return sorted(findings, key=lambda finding: finding.severity)

    @cached_property
    def raised(self) -> list[Raised]:
        return self.failing(range(len(self.rulebook.checks)))

    def failing(self, places: Iterable[int]) -> list[Raised]:
        """Runs some of the crosschecks."""
        raised: list[Raised] = []
        memory, checks = self.memory, self.rulebook.compiled_checks
        with localcontext(EXACT):
            for place in places:
                _, cell, fails = checks[place]
                if cell.in_rows:
                    rows = sorted(self._table(cell.line.page.code).items())
                    raised += [(place, Location(cell, n)) for n, row in rows if fails(memory, row)]
                elif fails(memory, NO_ROW):
                    raised.append((place, Location(cell)))
        return raised

    def _message(self, check: Check, at: Location) -> str:
        return check.message.format(
            **{name: self._spoken(amount, at) for name, amount in check.amounts.items()}
        )

    def _spoken(self, formula: Expr, at: Location) -> str:
        value = self.evaluate(formula, at)
        if isinstance(formula, Factor):
            return f"{value:,f}"
        if (
            isinstance(formula, Ref)
            and (cell := self.rulebook.cells[formula.key]).type is not MONEY
        ):
            return cell.type.show(value_as_json(Location(cell), value)) or "blank"
        amount = Decimal(value or 0)
        return f"-${dollars(-amount)}" if amount < 0 else f"${dollars(amount)}"

    def as_dict(self) -> dict[str, Any]:
        return {
            "edition": self.rulebook.edition.name,
            "proposals": self.rulebook.proposal_names,
            "fingerprint": self.rulebook.fingerprint,
            "summary": self.summary,
            "cells": self.cells,
            "findings": [finding.as_dict() for finding in self.findings],
        }


def _unless_blank(value: Any) -> Value | None:
    return None if value is BLANK else value
