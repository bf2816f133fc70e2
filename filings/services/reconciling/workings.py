"""A reconciliation as plain data, so that it reads the same whatever the rules become."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from calculations.analysis.reconciling.outcome import Difference, Reconciliation
from calculations.engine.cells import Location
from calculations.engine.display import shown_text
from calculations.engine.entries import value_as_json
from calculations.engine.explain import Explanation, caption_of, explain
from calculations.engine.expressions import factor_names
from calculations.engine.recorded import Recorded
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matches import Unmatched
from filings.exchange.reports.reconciled import Reconciled

# A report read under the wrong edition has thousands of each. The working paper lists them all.
DIFFERENCES_SHOWN = 200
QUESTIONS_SHOWN = 100
FIGURES_A_QUESTION = 8
_TOTALS = ("total_adjusted_capital", "authorized_control_level")


def stored_result(
    reconciled: Reconciled, answers: Mapping[str, Mapping[str, str]]
) -> dict[str, Any]:
    """By the fields of `ReconciledReport`."""
    outcome, matches, result = reconciled.outcome, reconciled.matches, reconciled.as_dict()
    pages = outcome.on_their_inputs.cells_by_page
    recorded = Recorded(outcome.entries.rulebook, lambda code: pages.get(code, {}), ())
    shown = outcome.causes[:DIFFERENCES_SHOWN]
    explained = {cause.location: explain(recorded, cause.location) for cause in shown}
    asked = [*matches.unmatched, *(question for question, _ in matches.chosen)]
    workings = {
        "causes": [
            {**_difference(c, matches.figures), "why": _why(explained[c.location], reconciled)}
            for c in shown
        ],
        "unchecked": [
            _difference(figure, matches.figures) for figure in outcome.unchecked[:DIFFERENCES_SHOWN]
        ],
        "agreeing": [factor.as_dict() for factor in outcome.agreeing_factors],
        "questions": [
            {**_question(question), "options": [asdict(option) for option in question.options]}
            for question in _answerable_first(matches.unmatched)[:QUESTIONS_SHOWN]
        ],
        "remembered": [
            {**_question(question), "answer": answers[question.key]}
            for question, _ in matches.chosen
        ],
        "answered": {q.key: answers.get(q.key, {}).get("target") for q in asked},
        "notes": result["notes"],
    }
    return {
        "result": result,
        "headline": _headline(result, len(matches.unmatched)),
        "workings": workings,
        "entries": outcome.entries.as_document()["values"],
        "figures": _as_filed(outcome),
        "evidence": _evidence(outcome, explained),
    }


def _headline(result: Mapping[str, Any], questions: int) -> dict[str, Any]:
    figures = (*_TOTALS, "rbc_ratio")
    return {
        **{side: {name: result[side].get(name) for name in figures} for side in ("theirs", "ours")},
        **{part: len(result[part]) for part in ("causes", "unchecked", "unmatched", "left_out")},
        "compared": result["compared"],
        "questions": questions,
        "has_totals": all(isinstance(result["theirs"].get(name), int) for name in _TOTALS),
    }


def _difference(found: Difference, figures: Mapping[Location, Figure]) -> dict[str, Any]:
    plain, cell, figure = found.as_dict(), found.location.cell, figures.get(found.location)
    return {
        **plain,
        "caption": caption_of(found.location),
        "column": cell.column.plain_heading,
        "shown": {side: cell.type.show(plain[side]) or "blank" for side in ("theirs", "ours")},
        "figure": figure and asdict(figure),
    }


def _why(explanation: Explanation, reconciled: Reconciled) -> dict[str, Any]:
    stated = reconciled.matches.stated
    inputs = [(one, stated.rulebook.locate(one.address)) for one in explanation.inputs]
    return {
        "formula": explanation.formula,
        "worked": explanation.worked,
        "decisions": [asdict(decision) for decision in explanation.decisions],
        "factors": [factor.as_dict() for factor in explanation.factors],
        "inputs": [
            {
                "address": one.address,
                "caption": one.column if one.caption == explanation.cell.caption else one.caption,
                "shown": one.shown,
                "worked_out": not at.cell.is_entered and at not in stated.values,
            }
            for one, at in inputs
        ],
    }


def _answerable_first(questions: tuple[Unmatched, ...]) -> list[Unmatched]:
    return sorted(questions, key=lambda question: not question.options)


def _question(question: Unmatched) -> dict[str, Any]:
    return {
        "key": question.key,
        "label": question.label,
        "reason": question.reason,
        "figures": [asdict(figure) for figure in question.figures[:FIGURES_A_QUESTION]],
        "more": len(question.figures[FIGURES_A_QUESTION:]),
    }


def _as_filed(outcome: Reconciliation) -> dict[str, str]:
    result = outcome.on_their_inputs
    return {
        at.cell.key: shown_text(at.cell, value_as_json(at, value))
        for at in result.rulebook.fixed_locations.values()
        if at.cell.type.numeric and (value := result.at(at)) is not None
    }


def _evidence(outcome: Reconciliation, explained: Mapping[Location, Explanation]) -> dict[str, Any]:
    """A doubted factor has the value that the report implies, if it implies one."""
    agreeing = {factor.name: f"{factor.value:f}" for factor in outcome.agreeing_factors}
    used = {factor.name for explanation in explained.values() for factor in explanation.factors}
    used.update(one.factor.name for cause in outcome.causes for one in cause.possible_factors)
    for cause in outcome.causes[len(explained) :]:
        if (formula := cause.location.cell.formula) is not None:
            used.update(factor_names(formula))
    implied = {c.factor.factor.name: f"{c.factor.implied:f}" for c in outcome.causes if c.factor}
    doubted = {**dict.fromkeys(sorted(used - agreeing.keys())), **implied}
    return {"agreeing": agreeing, "doubted": doubted}
