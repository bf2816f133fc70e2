"""Proposal 2025-13-L: the risks are combined by a correlation matrix."""

from collections.abc import Mapping

from calculations.engine.blank import COVARIANCE, Blank
from calculations.engine.cells import calculated
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, sqrt, total
from calculations.engine.values import UNROUNDED
from calculations.rulebook.pages.capital.covariance import RISKS

Amounts = Mapping[str, Expr]

_CORRELATED = (("credit", "equity"), ("credit", "interest"), ("equity", "interest"))
_GROUPS = ("credit", "equity", "business")


def _grouped(risk: Amounts) -> dict[str, Expr]:
    assets, health = risk["c1o"], risk["c3b"]
    shared = 2 * factor("correlation.within_credit") * assets * health
    return {
        "credit": sqrt(assets**2 + health**2 + shared),
        "equity": risk["c1cs"] + risk["c3c"],
        "business": sqrt(risk["c4a"] ** 2 + risk["c4b"] ** 2),
    }


def _combined(risk: Amounts, groups: Amounts) -> Expr:
    parts = {**groups, "interest": risk["c3a"], "insurance": risk["c2"]}
    squares = [part**2 for part in parts.values()]
    products = [2 * factor(f"correlation.{a}_{b}") * parts[a] * parts[b] for a, b in _CORRELATED]
    return risk["c0"] + sqrt(total([*squares, *products]))


def correlation_rule(**risk: Expr) -> Expr:
    return _combined(risk, _grouped(risk))


def amend(blank: Blank) -> None:
    blank.set_rule(COVARIANCE, correlation_rule)
    page = blank["LR031"]
    page.insert_after("pre_tax_acl")
    page.heading("Risks Grouped for the Correlation Matrix")
    bases = {"_pre_tax": "Pre-Tax", "": "Post-Tax"}
    risks = {basis: {name: page[name + basis]["rbc"] for name in RISKS} for basis in bases}
    numbers = iter(range(78, 84))
    for group in _GROUPS:
        for basis, wording in bases.items():
            amount = calculated(_grouped(risks[basis])[group], UNROUNDED)
            caption = f"Net {group.title()} Risk {wording}"
            page.entry(str(next(numbers)), f"{group}_risk{basis}", caption, amount)

    # These two read the printed groups, so that an override of a group reaches them.
    for basis, name in (("", "after_covariance"), ("_pre_tax", "pre_tax_total")):
        groups = {group: page[f"{group}_risk{basis}"]["rbc"] for group in _GROUPS}
        page[name].put(rbc=_combined(risks[basis], groups))
        page[name].source = "C-0, plus the other risks combined by the correlation matrix"
    page.footnotes.append("Lines (78) to (83) are shown in whole dollars, and used unrounded.")
