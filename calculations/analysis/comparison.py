"""Two results side by side: why ACL differs, and which lines moved."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal, localcontext

from calculations.analysis.shares import rounded_to_total
from calculations.engine.arithmetic import EXACT
from calculations.engine.explain import Placed
from calculations.engine.expressions import references
from calculations.engine.result import Result
from calculations.engine.trail import headline_cell
from calculations.engine.values import JsonValue, Money

_ACL = "authorized_control_level"
_SHARE = "general.control_level_share"
# The lines that are added to RBC after covariance, by lasting name.
_ADDITIONS = {
    "net_operational": "Operational risk",
    "shortfall": "Primary security shortfall",
    "long_horizon": "Long-horizon equity credit",
}
# Each of those lines, the covariance and ACL is rounded on both sides.
_ROUNDING = 2


@dataclass(frozen=True)
class Step:
    code: str
    title: str
    change: int


def waterfall(before: Result, after: Result) -> list[Step]:
    """The change in ACL, in steps that add up to it exactly. Steps of nothing are left out."""
    total = after.summary[_ACL] - before.summary[_ACL]
    share = before.rulebook.factors[_SHARE].value
    with localcontext(EXACT):
        causes = [(code, title, change * share) for code, title, change in _causes(before, after)]
        rest = total - sum(change for _, _, change in causes)
        if abs(rest) > _ROUNDING or not any(change for _, _, change in causes):
            causes.append(("other", "Overrides and other changes", Decimal(rest)))
    causes = [cause for cause in causes if cause[2]]
    if not causes:
        return []
    whole = rounded_to_total([change for _, _, change in causes], total)
    return [Step(c[0], c[1], change) for c, change in zip(causes, whole, strict=True) if change]


def _causes(before: Result, after: Result) -> Iterator[tuple[str, str, Decimal]]:
    """Moves the risks one at a time under the old covariance rule, and then the rule itself."""
    amounts = {code: Decimal(amount) for code, amount in before.summary["risks"].items()}
    combined = before.rulebook.covariance(amounts)
    for risk in before.rulebook.risks:
        amounts[risk.code] = Decimal(after.summary["risks"][risk.code])
        earlier, combined = combined, before.rulebook.covariance(amounts)
        yield risk.code, f"{risk.code} {risk.title}", combined - earlier
    yield "covariance", "The covariance rule", after.rulebook.covariance(amounts) - combined
    for name, title in _ADDITIONS.items():
        yield name, title, _addition(after, name) - _addition(before, name)


def _addition(result: Result, name: str) -> Decimal:
    control = headline_cell(result.rulebook, _ACL)
    key = f"{control.line.page.code}.{name}.{control.column_name}"
    return result.amount(key) if key in result.rulebook.cells else Decimal(0)


@dataclass(frozen=True)
class Move(Placed):
    before: JsonValue
    after: JsonValue

    @property
    def change(self) -> int | None:
        """Only a whole amount has one."""
        if not isinstance(self.location.cell.type, Money):
            return None
        return int(self.after or 0) - int(self.before or 0)


def moves(before: Result, after: Result) -> list[Move]:
    """The cells that differ, for two results of one edition, in the order of the blank."""
    rulebook, old, new = after.rulebook, before.cells, after.cells
    found = []
    for address in {**new, **old}:
        was, now = old.get(address), new.get(address)
        if was == now:
            continue
        location = rulebook.locate(address)
        cell = location.cell
        if cell.type.numeric and Decimal(was or 0) == Decimal(now or 0):
            continue
        # A proposal's own page prints its constants whether or not anything is entered on it.
        is_constant = cell.formula is not None and not references(cell.formula)
        if cell.key in before.rulebook.cells or not is_constant:
            found.append(Move(location, was, now))
    cells = (cell for page in rulebook.pages.values() for cell in page.cells())
    places = {cell: place for place, cell in enumerate(cells)}
    return sorted(found, key=lambda move: places[move.location.cell])
