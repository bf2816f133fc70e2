"""Reconciles a file in one step, for the command and for REST, which remember nothing."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from calculations import Fault, InputError, get_rulebook
from calculations.document import parse_json
from calculations.engine.errors import quoted, shortened
from calculations.rulebook.catalog import get_edition
from filings.exchange import limits
from filings.exchange.importing.plan import Upload, counted, listed
from filings.exchange.reports.matches import LEAVE_OUT, Chosen, Unmatched
from filings.exchange.reports.reading import edition_of, read_report
from filings.exchange.reports.reconciled import Reconciled, reconcile_report

MOST_OPTIONS = 10
_MOST_NAMED = 5


def read_matches(text: str, place: str) -> Chosen:
    """Raises InputError."""
    try:
        matches = parse_json(text)
    except InputError as error:
        raise InputError(replace(fault, place=place) for fault in error.faults) from error
    if not isinstance(matches, dict) or not all(isinstance(t, str) for t in matches.values()):
        message = f'Give a JSON object of each key and its target, which may be "{LEAVE_OUT}".'
        raise InputError.at(place, message)
    return matches


def reconcile_upload(
    upload: Upload, edition: str | None, proposals: Sequence[str], chosen: Chosen
) -> Reconciled:
    """`proposals` are added to those that the file names. Raises InputError."""
    asked = get_edition(edition).name if edition else None
    report = read_report(upload)
    edition, its_own, notes = edition_of(report, asked)
    found = reconcile_report(report, get_rulebook(edition, [*its_own, *proposals]), chosen)
    if not _has_results(found):
        raise _nothing_calculated(edition, found.matches.unmatched)
    notes = [*notes, *report.notes, *_unused(chosen, found)]
    return replace(found, report=replace(report, notes=notes))


def _has_results(found: Reconciled) -> bool:
    """Or may have, once the questions about a page of ours are answered."""
    stated = found.matches.stated
    return bool(stated.partly_matched) or any(not at.cell.is_entered for at in stated.values)


def as_reply(reconciled: Reconciled) -> dict[str, Any]:
    """With what a script needs to answer for each key that is unmatched."""
    questions = [
        {
            "key": question.key,
            "label": question.label,
            "reason": question.reason,
            "options": [
                {"target": option.target, "label": option.label}
                for option in question.options[:MOST_OPTIONS]
            ],
        }
        for question in reconciled.matches.unmatched
    ]
    return {**reconciled.as_dict(), "questions": questions}


def _nothing_calculated(edition: str, unmatched: Sequence[Unmatched]) -> InputError:
    message = f"No figure in the file is one that {edition} calculates, so nothing can be compared."
    if unmatched:
        figures = counted(sum(len(question.figures) for question in unmatched), "figure")
        message += f" {figures} found no place in it. Is that the report's edition?"
    else:
        message += " Give the whole report, with its requirements and totals as well as entries."
    faults = [Fault(limits.FILE, message, "nothing_calculated")]
    for question in unmatched[:_MOST_NAMED]:
        cause = f"{shortened(question.label, 100)}: {question.reason}"
        if question.options:
            key, target = json.dumps(question.key), json.dumps(question.options[0].target)
            cause += f" Its key is {key}, and its likeliest target {target}."
        faults.append(Fault(limits.FILE, cause, "unmatched"))
    return InputError(faults)


def _unused(chosen: Chosen, found: Reconciled) -> Iterable[str]:
    """A misspelt key would otherwise be dropped unseen."""
    used = {question.key for question, _ in found.matches.chosen}
    if unused := [quoted(key) for key in chosen if key not in used]:
        yield f"These of the matches given were not used: {listed(unused)}."
