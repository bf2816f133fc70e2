"""Checks a schedule against its own totals, down and across."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import accumulate

from calculations.rulebook.annual_statement import Form, Schedule, StatementLine
from filings.exchange.annual_statement.table import Block, Table
from filings.exchange.printed.amounts import after_dollar_signs
from filings.exchange.printed.captions import terms
from filings.exchange.printed.lines import PrintedLine

Addends = list[tuple[int, PrintedLine]]


@dataclass
class Verdict:
    failed: dict[int, str] = field(default_factory=dict)  # the cause, by page
    unproven: set[str] = field(default_factory=set)  # totals of pages that were not read

    def fail(self, cause: str, lines: Iterable[PrintedLine]) -> None:
        for line in lines:
            self.failed.setdefault(line.page, cause)


def amount(line: PrintedLine | None, column: str) -> Decimal:
    return line.figures[column].value if line and column in line.figures else Decimal(0)


def agrees(total: Decimal, parts: Sequence[Decimal]) -> bool:
    """Each figure was rounded by itself."""
    return abs(total - sum(parts)) <= max(2, sum(map(bool, parts)))


def is_total(line: PrintedLine) -> bool:
    return bool({"total", "subtotal"} & set(terms(line.caption)[:2]))


def foot(schedule: Schedule, table: Table) -> Verdict:
    verdict = Verdict()
    for block in table.blocks:
        for line in block.known.values():
            if line.doubts:
                verdict.fail(f"on line {line.number}, {line.doubts[0]}", [line])
    _across(schedule, table, verdict)
    for block in table.blocks:
        _down(schedule, block, verdict)
        if schedule.rows_total:
            _rows(schedule, block, verdict)
        if schedule.name == "Page 2" and "5" in block.known:
            _cash(block.known["5"], verdict)
    if verdict.failed and schedule.form is not Form.RULED:
        cause = next(iter(verdict.failed.values()))
        verdict.failed = dict.fromkeys(table.pages, cause)
    return verdict


def _mismatch(where: str, total: Decimal, parts: Iterable[Decimal], what: str = "lines") -> str:
    return f"it does not foot: {where} is {total:,}, but its {what} come to {sum(parts):,}"


def _at(number: str, column: str) -> str:
    return f"line {number}, column {column}" if column else f"line {number}"


def _across(schedule: Schedule, table: Table, verdict: Verdict) -> None:
    order = list(schedule.columns)
    for number in schedule.lines if schedule.across else ():
        lines = {c: b.known[number] for b in table.blocks if number in b.known for c in b.columns}
        for column, sum_ in schedule.across.items():
            parts = [
                term.sign * amount(lines.get(name), name)
                for term in sum_
                for name in order[order.index(term.first) : order.index(term.last) + 1]
            ]
            total = amount(lines.get(column), column)
            if not agrees(total, parts):
                printed = next(iter(lines.values())).number
                verdict.fail(
                    _mismatch(_at(printed, column), total, parts, "columns"), lines.values()
                )


def _down(schedule: Schedule, block: Block, verdict: Verdict) -> None:
    columns = [name for name in block.columns if name in (schedule.footed or block.columns)]
    # Lines that a later statement adds are in the totals too.
    spare = [] if schedule.form is Form.LIST else [n for n in block.unknown if not is_total(n)]
    spare = [line for line in spare if line.figures and line.number]
    for known in (line for line in schedule.lines.values() if line.sum):
        total = block.known.get(known.number)
        wanted = schedule.addends(known)
        addends = [(sign, block.known[number]) for sign, number in wanted if number in block.known]
        for extra in _extras(block, total, addends, spare):
            if not _fault(known, total, [*addends, *((1, line) for line in extra)], columns):
                spare = [line for line in spare if not any(line is taken for taken in extra)]
                break
        else:
            involved = [line for _, line in addends] + ([total] if total else [])
            is_of_totals = all(schedule.lines[n].sum for _, n in wanted if n in block.known)
            is_explained = len(involved) <= len(wanted) or any(
                line.page in verdict.failed for line in involved
            )
            if schedule.form is Form.RULED and is_of_totals and is_explained:
                verdict.unproven.add(known.number)
            else:
                verdict.fail(_fault(known, total, addends, columns), involved)


def _extras(
    block: Block, total: PrintedLine | None, addends: Addends, spare: Sequence[PrintedLine]
) -> Iterator[Sequence[PrintedLine]]:
    """None of the unknown lines, or a run of them that ends above the total."""
    yield []
    if total:
        places = {id(line): place for place, line in enumerate(block.lines)}
        above = [line for line in spare if places[id(line)] < places[id(total)]]
        yield from (above[start:] for start in reversed(range(len(above))))


def _fault(
    known: StatementLine, total: PrintedLine | None, addends: Addends, columns: Sequence[str]
) -> str:
    for column in columns:
        parts = [sign * amount(line, column) for sign, line in addends]
        if agrees(amount(total, column), parts):
            continue
        if total is None:
            return f'its line "{known.caption}" was not found, so it cannot be checked'
        return _mismatch(_at(total.number, column), amount(total, column), parts)
    return ""


def _rows(schedule: Schedule, block: Block, verdict: Verdict) -> None:
    """The grand total is all of a list's rows, and any other total is the last few above it."""
    grand = block.known.get(schedule.rows_total)
    if grand is None:
        verdict.fail("its total was not found, so it cannot be checked", block.lines)
        return
    totals = set(map(id, block.known.values()))
    rows: list[PrintedLine] = []
    for line in block.lines:
        if id(line) not in totals:
            rows += [] if line.number.endswith("99999") else [line]
            continue
        for column in block.columns:
            total, parts = amount(line, column), [amount(row, column) for row in rows]
            runs = enumerate(accumulate(reversed(parts), initial=Decimal(0)))
            is_a_run = any(abs(total - run) <= max(2, count) for count, run in runs)
            if not (agrees(total, parts) if line is grand else is_a_run):
                verdict.fail(_mismatch(_at(line.number, column), total, parts, "rows"), [line])
        if line is grand:
            return


def _cash(line: PrintedLine, verdict: Verdict) -> None:
    inside = after_dollar_signs([word for row in line.rows for word in row])
    parts = [found.value for found in inside if found]
    if not any(agrees(amount(line, column), parts) for column in ("1", "3")):
        where = _at(line.number, "1")
        verdict.fail(_mismatch(where, amount(line, "1"), parts, "inside amounts"), [line])
