"""The working paper of a reconciled report."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from calculations.engine.arithmetic import to_places
from calculations.engine.factors import Evidence
from calculations.engine.reading import read_number
from calculations.engine.values import JsonValue, dollars
from filings.exchange.importing.plan import counted, listed
from filings.exchange.pdf import working_paper as paper
from filings.exchange.pdf.rows import Box, Table
from filings.exchange.report import EVIDENCE_WORDS

TITLE = "Reconciliation of a Risk-Based Capital report"
Entries = Sequence[Mapping[str, Any]]

_PLACES = 6
_METHOD = (
    "The report's entries were taken as given, and recalculated with our formula. A figure is a "
    "cause only if our formula, on the report's own values of its inputs, still differs beyond "
    "rounding. What merely follows from a cause is not listed.",
    "An effect is what one difference alone adds to our figure. Risks combine by covariance, so "
    "effects need not add up to the whole difference.",
    "This tests arithmetic, not entries: nothing was compared with the annual statement or the "
    "company's records. Our formula is not the NAIC's own, and some of its factors and line "
    "numbers are unconfirmed. A difference does not show which side is wrong.",
)


def reconciliation_paper(result: Mapping[str, Any], about: paper.About) -> bytes:
    """`result` is `Reconciled.as_dict()`. `about` is labelled facts, the subject first."""
    rules = ", with ".join(filter(None, (result["edition"], ", ".join(result["proposals"]))))
    facts = [*about, ("Our rules", f"{rules}; fingerprint {result['fingerprint']}")]
    parts = [
        paper.summaries(("Our recalculation", "Their report"), result["ours"], result["theirs"]),
        paper.conclusion(_verdict(result), _qualifications(result)),
        _causes(result["causes"]),
        _unchecked(result["unchecked"]),
        _unplaced("Unmatched figures", result["unmatched"], "They found no place in our blank"),
        _unplaced("Figures left out", result["left_out"], "The user chose to leave them out"),
        paper.paragraphs("Notes on the file", result["notes"]),
    ]
    return paper.working_paper(TITLE, facts, parts, _METHOD)


def _verdict(result: Mapping[str, Any]) -> str:
    compared = counted(result["compared"], "calculated figure")
    if result["causes"]:
        causes = counted(len(result["causes"]), "cause")
        return f"The report differs from our formula: {causes}, among {compared} compared."
    if not result["compared"]:
        return "No conclusion: no calculated figure could be compared."
    if result["unchecked"] or result["unmatched"] or result["left_out"]:
        return f"No difference was found in the {compared} compared, but the check is incomplete."
    return f"No difference beyond rounding was found in the {compared} compared."


def _qualifications(result: Mapping[str, Any]) -> list[str]:
    gaps = {
        "unchecked": "could not be checked. Our recalculation takes such figures as given",
        "unmatched": "found no place in our blank. Our recalculation lacks any entry among them",
        "left_out": "stayed out by the user's choice. Our recalculation lacks any entry among them",
    }
    said = [f"{counted(len(result[k]), 'figure')} {gap}." for k, gap in gaps.items() if result[k]]
    if result["theirs"].get("authorized_control_level") is None:
        said.append("No Authorized Control Level was read from the report, so none was compared.")
    return said


def _shown(value: JsonValue) -> Box:
    if value is None or isinstance(value, bool):
        return paper.figure({None: "blank", True: "Yes", False: "No"}[value])
    if isinstance(value, int):
        return paper.figure(dollars(value))
    try:
        number: Decimal = read_number(value)
    except ValueError:
        return paper.figure(value.replace("_", " "))
    is_long = int(number.as_tuple().exponent) < -_PLACES
    return paper.figure(f"{to_places(number, _PLACES) if is_long else number:,f}")


def _factor(factor: Mapping[str, str] | None) -> str:
    if factor is None:
        return "No one factor."
    evidence = EVIDENCE_WORDS[Evidence(factor["evidence"])]
    return (
        f"{factor['title']} ({factor['name']}). Their report implies {factor['implied']}; "
        f"ours is {factor['ours']} ({evidence})."
    )


def _causes(causes: Entries) -> Table:
    widths = {"Our cell": 0.11, "Line": 0.19, "Ours": 0.11, "Theirs": 0.11}
    widths |= {"Effect on ACL": 0.105, "Effect on TAC": 0.105, "": 0.01, "Explained by": 0.26}
    lines = [
        [
            Box(cause["address"]),
            Box(cause["caption"]),
            _shown(cause["ours"]),
            _shown(cause["theirs"]),
            paper.signed(cause["effect_on_acl"]),
            paper.signed(cause["effect_on_capital"]),
            Box(),
            Box(f"{_factor(cause['factor'])} {cause.get('hint', '')}".rstrip()),
        ]
        for cause in causes
    ]
    meaning = "The largest effect on ACL first. Ours is our formula on the report's own inputs."
    return paper.titled_list("Causes", widths, lines, meaning)


def _unchecked(figures: Entries) -> Table:
    widths = {"Our cell": 0.11, "Line": 0.3, "Theirs": 0.11}
    widths |= {"Effect on ACL": 0.105, "Effect on TAC": 0.105, "": 0.01, "Why": 0.26}
    lines = [
        [
            Box(figure["address"]),
            Box(figure["caption"]),
            _shown(figure["theirs"]),
            paper.signed(figure["effect_on_acl"]),
            paper.signed(figure["effect_on_capital"]),
            Box(),
            Box(_lack(figure.get("lacking", []))),
        ]
        for figure in figures
    ]
    meaning = "Each was taken as given. Its effect is how much of our recalculation rests on that."
    return paper.titled_list("Figures not checked", widths, lines, meaning)


def _lack(pages: list[str]) -> str:
    if not pages:
        return "The report leaves out what it rests on."
    return f"The report leaves out the entries of {listed(pages, len(pages))}."


def _unplaced(title: str, figures: Entries, cause: str) -> Table:
    widths = {"Their page": 0.11, "Line": 0.05, "Column": 0.06, "Caption": 0.26, "Value": 0.11}
    widths |= {"": 0.01, "In the file": 0.1, "Why it did not match": 0.3}
    lines = [
        [
            *(Box(figure[name]) for name in ("page", "line", "column", "caption")),
            paper.figure(figure["value"]),
            Box(),
            Box(figure["place"]),
            Box(figure["reason"]),
        ]
        for figure in figures
    ]
    return paper.titled_list(title, widths, lines, f"{cause}, so they were not used or checked.")
