"""Reads a filing by lasting names, and sizes an item by recalculating on a supposition."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from calculations.analysis.probe import Probe
from calculations.engine.cells import Location
from calculations.engine.filing import Filing
from calculations.engine.values import Value

Entries = Mapping[str, int | bool | Decimal]


@dataclass(frozen=True)
class Item:
    code: str
    title: str
    detail: str
    address: str
    amount: int | None  # the statement's figure that shows the company has such business
    weight: int | None  # roughly how far ACL could move. It orders the list, and is never entered
    supposition: str = ""  # what the weight supposes

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)


class Supposition(NamedTuple):
    """`entries` are tried on the filing as it is, or as it would be with those of `given`."""

    wording: str
    entries: Entries
    given: Entries | None = None


class Survey:
    """Other editions and a signed report's stored rules lack some cells, which count as zero."""

    def __init__(self, filing: Filing) -> None:
        self.rulebook = filing.rulebook
        self._probe = Probe(filing)
        self.result = self._probe.result
        self._findings = {finding.code: finding for finding in reversed(self.result.findings)}

    def has(self, key: str) -> bool:
        return key in self.rulebook.cells

    def address(self, key: str) -> str:
        return self.rulebook.address_of(key)

    def value(self, key: str) -> Value | None:
        return self.result.at(Location(self.rulebook.cells[key])) if self.has(key) else None

    def amount(self, *keys: str) -> int:
        return sum(int(self.result.amount(key)) for key in keys if self.has(key))

    def is_blank(self, *keys: str) -> bool:
        return all(self.value(key) is None for key in keys)

    def raises(self, *codes: str) -> bool:
        return any(code in self._findings for code in codes)

    def first_raised(self, *codes: str) -> str | None:
        """The address of the first of these findings that the filing has."""
        return next((self._findings[c].address for c in codes if c in self._findings), None)

    def shortfall(self, control: str, page: str = "CONTROL") -> int:
        """How far the report is below a control total, if that raises the total's finding."""
        if not self.raises(f"{page}-{control.replace('_', '-')}-differs"):
            return 0
        line = f"CONTROL.{control}"
        return max(-self.amount(f"{line}.difference") - max(self.amount(f"{line}.left_out"), 0), 0)

    def adding(self, key: str, amount: int) -> Entries:
        return {key: self.amount(key) + amount}

    def item(
        self,
        code: str,
        title: str,
        detail: str,
        at: str,
        amount: int | None,
        supposition: Supposition | None = None,
    ) -> Iterator[Item]:
        """The item, unless these rules have no such cell. `at` is a lasting name or an address."""
        if cell := self.rulebook.cells.get(at):
            at = cell.address(cell.line.page.row_numbers[0] if cell.in_rows else None)
        elif ":" not in at:
            return
        weight = self._weigh(supposition) if supposition else None
        wording = supposition.wording if supposition and weight is not None else ""
        yield Item(code, title, detail, at, amount, weight, wording)

    def _weigh(self, supposition: Supposition) -> int | None:
        given = supposition.given or {}
        entries = {**given, **supposition.entries}
        if not all(self.has(key) and self.rulebook.cells[key].is_entered for key in entries):
            return None
        return self._control_level(entries) - self._control_level(given)

    def _control_level(self, entries: Entries) -> int:
        values = {
            Location(self.rulebook.cells[key]): value if isinstance(value, bool) else Decimal(value)
            for key, value in entries.items()
        }
        result = self._probe.result_with(values) if values else self.result
        return int(result.evaluate(self.rulebook.summary["authorized_control_level"]) or 0)


Question = Callable[[Survey], Iterator[Item]]
