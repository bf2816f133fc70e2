"""Adds lines to a schedule or drops them, as another year's blank does."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from calculations.rulebook.annual_statement import Schedule, StatementLine
from calculations.rulebook.annual_statement.schedules import Term
from filings.exchange.sample_statement.contents.wording import whole_and_rest


class ExtraLine(NamedTuple):
    """A line that the 2025 blank lacks. It counts in the totals that the line before it does."""

    schedule: str
    after: str  # by its 2025 number
    caption: str
    amounts: Mapping[str, int]  # by column; a column of totals is worked out


def with_line(
    schedule: Schedule, numbers: Mapping[str, str], extra: ExtraLine, key: str
) -> tuple[Schedule, dict[str, str]]:
    """The schedule with the line under `key`, and every line's printed number."""
    lines: dict[str, StatementLine] = {}
    for number, line in schedule.lines.items():
        terms: list[Term] = []
        for term in line.sum:
            if term.last != extra.after:
                terms.append(term)
            elif term.first == term.last:
                terms += [term, Term(term.sign, key, key)]
            else:
                terms.append(term._replace(last=key))
        lines[number] = replace(line, sum=tuple(terms))
        if number == extra.after:
            lines[key] = StatementLine(key, (extra.caption,), line.section)
    order = list(lines)
    printed = {**numbers, key: numbers[extra.after]}
    whole, part = whole_and_rest(printed[key])
    for number in order[order.index(key) :]:
        its_whole, its_part = whole_and_rest(printed[number])
        if not part:
            printed[number] = f"{its_whole + 1}{its_part}"
        elif its_whole == whole:
            printed[number] = f"{whole}.{int(its_part[1:]) + 1:0{len(its_part) - 1}}"
    return replace(schedule, lines=lines), printed


def without_lines(
    schedule: Schedule, numbers: Mapping[str, str], dropped: Collection[str]
) -> tuple[Schedule, dict[str, str]]:
    """For a run of whole-numbered lines with its own total."""
    lines, printed, gone = {}, {}, 0
    for number, line in schedule.lines.items():
        if number in dropped:
            gone += 1
        else:
            lines[number] = replace(line, sum=tuple(t for t in line.sum if t.last not in dropped))
            whole, part = whole_and_rest(numbers[number])
            printed[number] = f"{whole - gone}{part}"
    return replace(schedule, lines=lines), printed
