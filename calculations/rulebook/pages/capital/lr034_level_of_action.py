"""LR034 Risk-Based Capital Level of Action."""

from itertools import count

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated
from calculations.engine.formulas import ratio, ref, when
from calculations.engine.values import PERCENT
from calculations.rulebook.groups import Group
from calculations.rulebook.levels import ladder


def define(blank: Blank) -> None:
    columns = [Column("amount", "1", "Amount")]
    page = blank.add_page("LR034", "Risk-Based Capital Level of Action", Group.RESULTS, columns)
    page.numbers_recalled = True

    failed = ref("LR035.outcome.amount").equals("failed")
    by_trend = when(failed, "company_action_trend", "none")
    ladder(page, map(str, count(1)), "", ref("LR033.tac.capital"), ref("LR031.acl.rbc"), by_trend)
    share = calculated(ratio(page["tac"]["amount"], page["control"]["amount"]), PERCENT)
    page.result("7", "ratio", "Authorized Control Level RBC Ratio", amount=share)

    page.heading("Tax Sensitivity Test")
    capital, control = ref("LR033.pre_tax_tac.capital"), ref("LR031.pre_tax_acl.rbc")
    ladder(page, map(str, count(8)), "pre_tax_", capital, control, "none")

    blank.summary.update(
        company_action_level=page["company"]["amount"], action_level=page["level"]["amount"]
    )
