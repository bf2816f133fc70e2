"""A result, and what is left to enter, as a few lines of text, for a terminal."""

import textwrap
from decimal import ROUND_HALF_UP, Context, Decimal

from calculations import Filing, Result
from calculations.analysis.checklist import checklist, filed_figures
from calculations.engine.values import dollars, printable
from calculations.rulebook.levels import ACTION_LEVELS, TREND_OUTCOMES

_FILED = {
    "total_adjusted_capital": "Total Adjusted Capital",
    "authorized_control_level": "Authorized Control Level",
}


def plain_summary(result: Result) -> str:
    rulebook, summary = result.rulebook, result.summary
    edition, ratio = rulebook.edition, summary["rbc_ratio"]
    heading = [f"{edition.title} ({edition.name})"]
    if edition.label:
        heading.append(f"{edition.label}. {edition.note}".strip())
    heading += [f"Proposal {p.name}, {p.title}. {p.standing}" for p in rulebook.proposals]

    risks = [(f"{r.code:<6}{r.title}", dollars(summary["risks"][r.code])) for r in rulebook.risks]
    figures = [
        ("Total Adjusted Capital", dollars(summary["total_adjusted_capital"])),
        ("Authorized Control Level", dollars(summary["authorized_control_level"])),
        ("RBC ratio, to ACL", "none" if ratio is None else f"{ratio}%"),
        ("Action level", ACTION_LEVELS[summary["action_level"]]),
    ]
    if trend := summary.get("trend_test"):
        figures.append(("Trend test", TREND_OUTCOMES[trend]))
    width = max(len(name) + len(figure) for name, figure in risks + figures) + 3

    def aligned(rows: list[tuple[str, str]]) -> list[str]:
        return [name + figure.rjust(width - len(name)) for name, figure in rows]

    overrides = [f"overridden  {at.address}" for at in result.displaced]
    findings = [f"{f.severity}  {f.address}  {f.message} [{f.code}]" for f in result.findings]
    blocks = (heading, aligned(risks), aligned(figures), overrides, findings or ["No findings."])
    return printable("\n\n".join("\n".join(block) for block in blocks if block))


def plain_checklist(filing: Filing, result: Result) -> str:
    blocks = []
    if filed := filed_figures(result):
        statement = f"{filed['year']} statement" if filed["year"] else "The statement"
        rows = [("", "This report", statement)]
        for name, title in _FILED.items():
            ours, theirs = filed[name]["report"], filed[name]["statement"]
            rows.append((title, dollars(ours), "blank" if theirs is None else dollars(theirs)))
        blocks.append("\n".join(f"{name:<24}{ours:>18}{theirs:>18}" for name, ours, theirs in rows))
    items = checklist(filing)
    lines = ["What is left, the heaviest first:" if items else "Nothing is on the checklist."]
    for number, item in enumerate(items, 1):
        lines.append(f"{number:>2}. {item.title} ({item.address}).")
        if item.weight is not None:
            lines[-1] += f" ACL could {direction(item.weight)} {roughly(item.weight)}."
        detail = f"{item.detail} {item.supposition}"
        lines += textwrap.wrap(detail, 100, initial_indent=" " * 4, subsequent_indent=" " * 4)
    return printable("\n\n".join([*blocks, "\n".join(lines)]))


def direction(weight: int) -> str:
    return "rise" if weight > 0 else "fall" if weight else "move"


def roughly(weight: int) -> str:
    """Its size to two figures, since a weight is only a guide: about $1.2 million."""
    size = Context(prec=2, rounding=ROUND_HALF_UP).plus(Decimal(abs(weight)))
    for word, zeros in (("billion", 9), ("million", 6)):
        if size >= 10**zeros:
            return f"about ${size.scaleb(-zeros).normalize():,f} {word}"
    return f"about ${size:,f}" if size else "very little"
