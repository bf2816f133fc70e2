"""The levels of regulatory action, which every formula shares."""

from calculations.engine.expressions import Expr, Operand
from calculations.engine.formulas import factor, first_that
from calculations.engine.values import choice

# From the best to the worst.
ACTION_LEVELS = {
    "none": "None",
    "company_action_trend": "Company Action Level (trend test)",
    "company_action": "Company Action Level",
    "regulatory_action": "Regulatory Action Level",
    "authorized_control": "Authorized Control Level",
    "mandatory_control": "Mandatory Control Level",
}
TREND_OUTCOMES = {
    "not_applicable": "Not applicable",
    "incomplete": "Incomplete",
    "passed": "Passed",
    "failed": "Failed",
}
ACTION_LEVEL = choice(ACTION_LEVELS)
TREND_OUTCOME = choice(TREND_OUTCOMES)


def trigger(level: str, control_level: Expr) -> Expr:
    """The capital below which `company_action`, `regulatory_action` or the like begins."""
    return control_level * factor(f"action_level.{level}")


def level_of_action(
    capital: Expr,
    *,
    company: Expr,
    regulatory: Expr,
    control: Expr,
    mandatory: Expr,
    otherwise: Operand = "none",
) -> Expr:
    """Capital exactly at a trigger is in the better band, as the statutes have it."""
    return first_that(
        (capital < mandatory, "mandatory_control"),
        (capital < control, "authorized_control"),
        (capital < regulatory, "regulatory_action"),
        (capital < company, "company_action"),
        otherwise=otherwise,
    )
