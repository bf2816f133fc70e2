"""Proposal 2025-13-L: a correlation matrix in place of the square root rule."""

from collections.abc import Mapping

from calculations.engine.blank import COVARIANCE, Blank
from calculations.engine.cells import calculated
from calculations.engine.expressions import Expr
from calculations.engine.formulas import factor, sqrt, total
from calculations.engine.values import UNROUNDED
from calculations.rulebook.pages.capital.covariance import RISKS

_CORRELATED = (("credit", "equity"), ("credit", "c3a"), ("equity", "c3a"))
_FIRST_LINE = 78


def _groups(risk: Mapping[str, Expr]) -> dict[str, Expr]:
    assets, health = risk["c1o"], risk["c3b"]
    together = 2 * factor("correlation.c1o_c3b") * assets * health
    return {
        "credit": sqrt(assets**2 + health**2 + together),
        "equity": risk["c1cs"] + risk["c3c"],
        "business": sqrt(risk["c4a"] ** 2 + risk["c4b"] ** 2),
    }


def _combined(risk: Mapping[str, Expr]) -> Expr:
    squares = [risk[name] ** 2 for name in ("credit", "equity", "c3a", "c2", "business")]
    products = [2 * factor(f"correlation.{a}_{b}") * risk[a] * risk[b] for a, b in _CORRELATED]
    return risk["c0"] + sqrt(total([*squares, *products]))


def correlation_rule(**risk: Expr) -> Expr:
    return _combined(risk | _groups(risk))


def define(blank: Blank) -> None:
    blank.set_rule(COVARIANCE, correlation_rule)
    page = blank["LR031"]
    pre_tax: dict[str, Expr] = {name: page[f"{name}_pre_tax"]["rbc"] for name in RISKS}
    post_tax: dict[str, Expr] = {name: page[name]["rbc"] for name in RISKS}

    page.insert_after("pre_tax_acl")
    page.heading("Risk Groups for the Correlation Matrix (not rounded)")
    number = _FIRST_LINE
    for group in _groups(post_tax):
        for risk, suffix, basis in ((pre_tax, "_pre_tax", "Pre-Tax"), (post_tax, "", "Post-Tax")):
            amount = calculated(_groups(risk)[group], UNROUNDED)
            caption = f"Net {group.title()} Risk {basis}"
            risk[group] = page.entry(str(number), f"{group}_risk{suffix}", caption, amount)["rbc"]
            number += 1

    # These two read the new lines, not the rule, so that an override of a group flows on.
    for name, risk in (("after_covariance", post_tax), ("pre_tax_total", pre_tax)):
        page[name].put(rbc=_combined(risk))
        page[name].source = "C-0, plus the other risks combined by the correlation matrix"
