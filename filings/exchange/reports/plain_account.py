"""What reconciling found, as a few lines of text, for a terminal."""

import json
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calculations.analysis.reconciling.outcome import Difference, ImpliedFactor
from calculations.engine.entries import value_as_json
from calculations.engine.errors import shortened
from calculations.engine.values import dollars, printable
from filings.exchange.importing.plan import counted, listed
from filings.exchange.report import EVIDENCE_WORDS, HEADLINES
from filings.exchange.reports.matches import LEAVE_OUT, Unmatched
from filings.exchange.reports.reconciled import Reconciled

_WIDTH = 100
_MOST = 20  # of any one list
_MOST_UNDER_A_FACTOR = 5
_MOST_TARGETS = 3


def plain_account(reconciled: Reconciled) -> str:
    outcome = reconciled.outcome
    blocks = (
        _heading(reconciled),
        _side_by_side(outcome.theirs, outcome.ours.summary),
        _verdict(reconciled),
        _causes(outcome.causes),
        _unchecked(outcome.unchecked),
        _unmatched(reconciled.matches.unmatched),
        _notes(reconciled.notes),
    )
    return printable("\n\n".join(filter(None, map("\n".join, blocks))))


def _wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    rest = first if rest is None else rest
    return textwrap.wrap(
        text, _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def _more(count: int, most: int, indent: str = "  ") -> list[str]:
    return [f"{indent}And {count - most:,} more, which --json lists."] if count > most else []


def _heading(reconciled: Reconciled) -> Iterator[str]:
    report, rulebook = reconciled.report, reconciled.outcome.entries.rulebook
    if company := ", ".join(filter(None, (report.company_name, report.company_code))):
        yield shortened(company, _WIDTH)
    yield f"Recalculated under {rulebook.edition} ({rulebook.edition.name})"
    for proposal in rulebook.proposals:
        yield f"With proposal {proposal.name}, {proposal.title}"


def _side_by_side(theirs: Mapping[str, Any], ours: Mapping[str, Any]) -> Iterator[str]:
    rows = [("", "The report", "Ours", "Difference")]
    for name in ("total_adjusted_capital", "authorized_control_level"):
        given, own = theirs.get(name), ours[name]
        shown = ("not given", "") if given is None else (dollars(given), _signed(given - own))
        rows.append((HEADLINES[name], shown[0], dollars(own), shown[1]))
    ratios = ((theirs.get("rbc_ratio"), "not given"), (ours["rbc_ratio"], "none"))
    first, second = (absent if ratio is None else f"{ratio}%" for ratio, absent in ratios)
    rows.append(("RBC ratio, to ACL", first, second, ""))
    for name, *figures in rows:
        yield (f"{name:<24}" + "".join(f"  {figure:>18}" for figure in figures)).rstrip()


def _signed(amount: int) -> str:
    return f"{amount:+,}" if amount else "0"


def _verdict(reconciled: Reconciled) -> list[str]:
    """It claims agreement only for what was compared, and counts all that was not."""
    outcome, matches = reconciled.outcome, reconciled.matches
    checked = counted(outcome.compared, "calculated figure")
    if outcome.causes:
        said = [f"Checked {checked}, and found {counted(len(outcome.causes), 'difference')}."]
    elif outcome.compared:
        said = [f"Checked {checked}, and found no difference."]
    else:
        said = ["No calculated figure other than zero could be checked."]
    beside = {
        "lacking inputs": len(outcome.unchecked),
        "unmatched": sum(len(question.figures) for question in matches.unmatched),
        "left out by your matches": sum(len(question.figures) for question in reconciled.left_out),
    }
    if counts := [f"{counted(count, 'figure')} {why}" for why, count in beside.items() if count]:
        said.append(f"Not checked: {', '.join(counts)}.")
    agreeing, used = len(outcome.agreeing_factors), len(outcome.entries.rulebook.factors)
    said.append(f"The report's amounts bear out {agreeing:,} of our {counted(used, 'factor')}.")
    return _wrapped(" ".join(said))


def _causes(causes: Sequence[Difference]) -> Iterator[str]:
    if not causes:
        return
    groups: dict[object, list[Difference]] = defaultdict(list)
    for cause in causes:
        groups[cause.factor.factor.name if cause.factor else cause.location].append(cause)
    ranked = sorted(groups.values(), key=lambda group: -abs(sum(c.effect_on_acl for c in group)))
    yield "Differences from our formula on the report's own inputs, the largest effect first:"
    for group in ranked[:_MOST]:
        if factor := group[0].factor:
            yield from _factor(factor, group)
            for cause in group[:_MOST_UNDER_A_FACTOR]:
                yield from _cause(cause, "    ")
            yield from _more(len(group), _MOST_UNDER_A_FACTOR, "    ")
        else:
            yield from _cause(group[0], "  ")
    yield from _more(len(ranked), _MOST)


def _factor(found: ImpliedFactor, group: Sequence[Difference]) -> list[str]:
    factor = found.factor
    text = (
        f"Factor {factor.name}, {factor.title}: the report implies {found.implied:f}, and ours is "
        f"{factor.value:f} (evidence: {EVIDENCE_WORDS[factor.evidence]}). "
        f"It explains {counted(len(group), 'figure')}:"
    )
    return _wrapped(text, "  ")


def _cause(cause: Difference, indent: str) -> Iterator[str]:
    at = cause.location
    theirs, ours = (
        shortened(at.cell.type.show(value_as_json(at, value))) or "blank"
        for value in (cause.theirs, cause.ours)
    )
    effects = [f"ACL {_signed(cause.effect_on_acl)}"] * bool(cause.effect_on_acl)
    effects += [f"capital {_signed(cause.effect_on_capital)}"] * bool(cause.effect_on_capital)
    yield f"{indent}{_named(cause)}"
    yield f"{indent}  The report {theirs}; ours {ours}; {', '.join(effects) or 'no effect on ACL'}"
    yield from _wrapped(cause.hint, f"{indent}  ")


def _named(found: Difference) -> str:
    cell = found.location.cell
    caption = cell.line.plain_caption or cell.column.plain_heading
    return f"{found.location.address}  {shortened(caption, 72)}"


def _unchecked(unchecked: Sequence[Difference]) -> Iterator[str]:
    if not unchecked:
        return
    yield "Not checked, and taken as given, since the report leaves out their inputs:"
    for figure in unchecked[:_MOST]:
        yield from _cause(figure, "  ")
        if figure.lacking:
            yield f"    It needs entries from {listed(list(figure.lacking))}"
    yield from _more(len(unchecked), _MOST)


def _unmatched(unmatched: Sequence[Unmatched]) -> Iterator[str]:
    if not unmatched:
        return
    yield "Unmatched:"
    for question in unmatched[:_MOST]:
        where = next((figure.place for figure in question.figures if figure.place), "")
        held = counted(len(question.figures), "figure") + f", from {shortened(where)}" * bool(where)
        said = f"{shortened(question.label, _WIDTH)} ({held}). {question.reason}"
        yield from _wrapped(said, "  ")
        yield f"    key     {json.dumps(question.key)}"
        for option in question.options[:_MOST_TARGETS]:
            yield f"    target  {json.dumps(option.target)}  {shortened(option.label)}"
    yield from _more(len(unmatched), _MOST)
    yield f'Answer with --matches FILE, as {{"KEY": "TARGET"}}. "{LEAVE_OUT}" leaves a key out.'


def _notes(notes: Sequence[str]) -> Iterator[str]:
    for note in notes[:_MOST]:
        yield from _wrapped(note, "Note: ", "      ")
    yield from _more(len(notes), _MOST, "")
