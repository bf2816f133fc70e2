"""LR034 Risk-Based Capital Level of Action."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated
from calculations.engine.expressions import Expr, Operand
from calculations.engine.formulas import ratio, ref, when
from calculations.engine.pages import Page
from calculations.engine.values import PERCENT
from calculations.rulebook.groups import Group
from calculations.rulebook.levels import ACTION_LEVEL, level_of_action, trigger


def define(blank: Blank) -> None:
    columns = [Column("amount", "1", "Amount")]
    page = blank.add_page("LR034", "Risk-Based Capital Level of Action", Group.RESULTS, columns)
    page.numbers_recalled = True

    failed = ref("LR035.outcome.amount").equals("failed")
    by_trend = when(failed, "company_action_trend", "none")
    _ladder(page, 1, "", ref("LR033.tac.capital"), ref("LR031.acl.rbc"), by_trend)
    share = calculated(ratio(page["tac"]["amount"], page["control"]["amount"]), PERCENT)
    page.result("7", "ratio", "Authorized Control Level RBC Ratio", amount=share)

    page.heading("Tax Sensitivity Test")
    capital, control = ref("LR033.pre_tax_tac.capital"), ref("LR031.pre_tax_acl.rbc")
    _ladder(page, 8, "pre_tax_", capital, control, "none")

    blank.summary.update(
        company_action_level=page["company"]["amount"], action_level=page["level"]["amount"]
    )


def _ladder(
    page: Page, first: int, prefix: str, capital: Expr, control: Expr, otherwise: Operand
) -> None:
    rungs = {
        "tac": ("Total Adjusted Capital", capital),
        "company": ("Company Action Level", trigger("company_action", control)),
        "regulatory": ("Regulatory Action Level", trigger("regulatory_action", control)),
        "control": ("Authorized Control Level", control),
        "mandatory": ("Mandatory Control Level", trigger("mandatory_control", control)),
    }
    amounts = {
        name: page.entry(str(number), prefix + name, caption, formula)["amount"]
        for number, (name, (caption, formula)) in enumerate(rungs.items(), start=first)
    }
    level = level_of_action(amounts.pop("tac"), **amounts, otherwise=otherwise)
    page.result(
        str(first + len(rungs)),
        f"{prefix}level",
        "Level of Action",
        source="The worst level that capital falls short of",
        amount=calculated(level, ACTION_LEVEL),
    )
