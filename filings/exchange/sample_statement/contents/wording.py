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
    if schedule.form == Form.NOTE and (line.caption.endswith(")") or len(schedule.lines) > 20):
        return line.caption
    through = " through " if is_ruled else " to "
    terms = " ".join(
        f"{'+' if term.sign > 0 else '-'} "
        + through.join(numbers[n] for n in dict.fromkeys((term.first, term.last)))
        for term in line.sum
    ).removeprefix("+ ")
    if schedule.form == Form.NOTE or "." in terms[:3]:
        if len(line.sum) == 1 and is_ruled:
            terms = "+".join(numbers[n] for _, n in schedule.addends(line))
        return f"{line.caption} ({terms})"
    if is_ruled and len(line.sum) == 1:
        return f"{line.caption} (Sum of Lines {terms})"
    # Broken here, the rest of the caption starts like a numbered line.
    gap = "\n" if is_ruled and "mortgage loan characteristics" in line.caption else " "
    return f"{line.caption} (Lines{gap}{terms})"
