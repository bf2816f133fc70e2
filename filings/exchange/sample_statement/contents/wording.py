"""The schedules as the blank prints them: the rulebook's, with `wording.toml` laid over."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

from calculations.rulebook.annual_statement import SCHEDULES, Form, Schedule, StatementLine
from calculations.rulebook.annual_statement.schedules import parse_sum


@cache
def printed_schedules() -> dict[str, Schedule]:
    wording = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    wording["Note 32B"] = wording["Note 32C"] = wording["Note 32A"]
    return SCHEDULES | {name: _overlaid(name, text) for name, text in wording.items()}


def _overlaid(name: str, text: str) -> Schedule:
    schedule = SCHEDULES.get(name) or Schedule(name, (name,), Form.RULED, {}, {})
    lines, section = dict(schedule.lines), ""
    for row in text.strip().splitlines():
        number, _, rest = row.partition(" ")
        caption, _, formula = rest.partition(" = ")
        if number == "#":
            section = rest
        elif number in lines:
            lines[number] = replace(lines[number], wordings=(caption,))
        else:
            lines[number] = StatementLine(number, (caption,), section, parse_sum(formula))
    if len(lines) > len(schedule.lines):
        lines = {number: lines[number] for number in sorted(lines, key=whole_and_rest)}
    return replace(schedule, lines=lines)


def whole_and_rest(number: str) -> tuple[int, str]:
    """`24.01` is 24 and `.01`."""
    rest = number.lstrip("0123456789")
    return int(number.removesuffix(rest) or 0), rest


def caption_with_sum(
    schedule: Schedule, line: StatementLine, numbers: Mapping[str, str], is_ruled: bool
) -> str:
    """A total's caption quotes the lines that it adds, by their printed numbers."""
    if not line.sum or schedule.form == Form.LIST or schedule.name == "Schedule D Summary":
        return line.caption
    if "Line" in line.caption:
        own, mark, elsewhere = line.caption.partition("(Page")
        if schedule.name in SCHEDULES and "Col." not in own:
            own = re.sub(r"\d+(\.\d+)?", lambda found: numbers.get(found[0], found[0]), own)
        return own + mark + elsewhere
    is_quoted_already = line.caption.endswith(")")
    if schedule.form == Form.NOTE and (is_quoted_already or schedule.name == "Note 5S"):
        return line.caption
    terms = _terms(schedule, line, numbers, is_ruled)
    if schedule.form == Form.NOTE or "." in terms[:3]:
        return f"{line.caption} ({terms})"
    if " through " in terms:
        return f"{line.caption} (Sum of Lines {terms})"
    # Broken here, the rest of the caption starts like a numbered line.
    gap = "\n" if is_ruled and "mortgage loan characteristics" in line.caption else " "
    return f"{line.caption} (Lines{gap}{terms})"


def _terms(
    schedule: Schedule, line: StatementLine, numbers: Mapping[str, str], is_ruled: bool
) -> str:
    addends = schedule.addends(line)
    first, last = numbers[addends[0][1]], numbers[addends[-1][1]]
    if any(term.first != term.last for term in line.sum) and all(sign > 0 for sign, _ in addends):
        if not is_ruled:
            return f"{first} to {last}"
        if len(addends) < 8 and (schedule.form == Form.NOTE or "." in first):
            return "+".join(numbers[number] for _, number in addends)
        return f"{first} through {last}"
    signed = (f"{'+' if sign > 0 else '-'} {numbers[number]}" for sign, number in addends)
    return " ".join(signed).removeprefix("+ ")
