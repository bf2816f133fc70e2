"""Asks about the lines that found no place, and says which were matched in spite of something."""

from functools import partial

from calculations.engine.errors import quoted
from filings.exchange.importing.plan import counted, listed
from filings.exchange.reports.matches import Option
from filings.exchange.reports.matching.candidates import Candidates, Placed
from filings.exchange.reports.matching.questions import Questions
from filings.exchange.reports.matching.wording import Likeness, overlap, wording


def ask_about_lines(page: Candidates, placed: Placed, edition: str, questions: Questions) -> Placed:
    """The lines that the user has placed."""
    code, since, found = page.page.code, len(questions.open), dict(placed)
    options = [_option(page, ours) for ours in range(len(page.numbers))]
    for theirs, line in enumerate(page.lines):
        if theirs not in placed:
            # A bare number may be another line's next year.
            words = (wording(line.caption).key or edition, wording(line.section).key)
            label = f"{code} line {line.label or 'with no number or caption'}"
            ours = questions.ask(
                ("line", code, line.number, *words),
                label,
                _reason(page, theirs),
                line.figures,
                partial(_offer, page, theirs, found, options),
            )
            if ours is not None:
                found[theirs] = ours
    questions.withdraw_taken(since)
    return {theirs: ours for theirs, ours in found.items() if theirs not in placed}


def _option(page: Candidates, ours: int) -> Option:
    line, section = page.page.lines[ours], page.sections[ours]
    is_repeated = sum(other.caption == line.caption for other in page.page.lines) > 1
    label = f"({line.number}) {line.plain_caption}"
    if is_repeated and section:
        label += f", under {section}"
    return Option(f"{page.page.code}.{line.name}", label)


def _reason(page: Candidates, theirs: int) -> str:
    own, code = page.numbered_alike[theirs], page.page.code
    if not page.lines[theirs].caption:
        if own is None:
            return f"Our {code} has no line of this number."
        return "It has no caption, and its number may not be ours: lines near it have moved."
    if like := page.likeness.get(theirs):
        numbers = listed([f"({page.page.lines[ours].number})" for ours in sorted(like)])
        return f"Its caption is like our {numbers}, but its place on the page does not settle it."
    if own is None:
        return f"Our {code} has no line of this caption or number."
    line = page.page.lines[own]
    return f"Our line ({line.number}) is {quoted(line.plain_caption)}, and none has this caption."


def _offer(
    page: Candidates, theirs: int, placed: Placed, options: list[Option]
) -> dict[Option, int]:
    line, taken = page.lines[theirs], set(placed.values())
    above = next((placed[other] for other in range(theirs, -1, -1) if other in placed), -1)

    def fit(ours: int) -> tuple[float, int]:
        words = page.likeness.get(theirs, {}).get(ours, Likeness.NONE) + overlap(
            line.caption, page.page.lines[ours].caption
        )
        place = (ours == page.numbered_alike[theirs]) / 4 + (ours == above + 1) / 3
        return words + place, -abs(ours - above - 1)

    free = (ours for ours in range(len(options)) if ours not in taken)
    return {options[ours]: ours for ours in sorted(free, key=fit, reverse=True)}


def notes_on_lines(page: Candidates, placed: Placed) -> list[str]:
    moved, reworded = [], []
    for theirs, ours in sorted(placed.items(), key=lambda pair: pair[1]):
        line, our_line = page.lines[theirs], page.page.lines[ours]
        if line.number and page.numbered_alike[theirs] != ours:
            moved.append(f"({line.number[:20]}) as our ({our_line.number})")
        if line.caption and page.likeness.get(theirs, {}).get(ours, 0) <= Likeness.LOOSE:
            reworded.append(f"{line.label} as our {quoted(our_line.plain_caption)}")
    ways = (("by caption under another number", moved), ("by place and a like caption", reworded))
    return [
        f"{page.page.code}: matched {counted(len(lines), 'line')} {how}: {listed(lines, 5)}."
        for how, lines in ways
        if lines
    ]
