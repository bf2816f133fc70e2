"""The levels of regulatory action, which every formula shares."""

from collections.abc import Iterator

from calculations.engine.cells import calculated
from calculations.engine.expressions import Expr, Operand, Ref
from calculations.engine.formulas import factor, first_that
from calculations.engine.pages import Content, Page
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


def ladder(
    page: Page,
    numbers: Iterator[str],
    prefix: str,
    capital: Content,
    control: Expr,
    otherwise: Operand,
) -> None:
    """Six lines in the column `amount`: capital, the four triggers and the level of action."""
    rungs = {
        "tac": ("Total Adjusted Capital", capital),
        "company": ("Company Action Level", trigger("company_action", control)),
        "regulatory": ("Regulatory Action Level", trigger("regulatory_action", control)),
        "control": ("Authorized Control Level", control),
        "mandatory": ("Mandatory Control Level", trigger("mandatory_control", control)),
    }
    amounts = {
        name: page.entry(next(numbers), prefix + name, caption, content)["amount"]
        for name, (caption, content) in rungs.items()
    }
    level = level_of_action(amounts.pop("tac"), **amounts, otherwise=otherwise)
    page.result(
        next(numbers),
        f"{prefix}level",
        "Level of Action",
        source="The worst level that capital falls short of",
        amount=calculated(level, ACTION_LEVEL),
    )


def warn_of_no_risk(page: Page, control: Ref) -> None:
    page.warning(
        "no-risk",
        control,
        control <= 0,
        "Authorized Control Level is {amount}, so there is no meaningful RBC ratio.",
        amount=control,
    )
