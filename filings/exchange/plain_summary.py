"""A result as a few lines of text, for a terminal."""

from calculations import Result
from calculations.engine.values import dollars, printable
from calculations.rulebook.levels import ACTION_LEVELS, TREND_OUTCOMES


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
