"""XR025 and PR032, which differ only in their risks and their line numbers."""

from collections.abc import Mapping
from itertools import count

from calculations.engine.blank import COVARIANCE, Blank, Risk
from calculations.engine.cells import Column, calculated, manual
from calculations.engine.expressions import Expr, Ref, expr
from calculations.engine.formulas import factor, not_negative, ratio, rule, sqrt, total
from calculations.engine.pages import Content, Page
from calculations.engine.values import PERCENT
from calculations.rulebook.groups import Group
from calculations.rulebook.levels import ACTION_LEVEL, level_of_action, trigger
from calculations.rulebook.pages.capital.covariance import gross_operational_risk


def _first_plus_root_of_others(**risks: Expr) -> Expr:
    first, *others = risks.values()
    return first + sqrt(total(risk**2 for risk in others))


def add_covariance_page(
    blank: Blank, code: str, risks: Mapping[str, str], covariance_line: int
) -> None:
    title = "Total Risk-Based Capital After Covariance"
    page = blank.add_page(code, title, Group.RESULTS, [Column("amount", "1", "Amount")])
    page.heading("Risk Charges")
    blank.risks = [_risk(page, *risk) for risk in risks.items()]
    blank.set_rule(COVARIANCE, _first_plus_root_of_others)
    covariance = rule(COVARIANCE, **{risk.name: risk.amount for risk in blank.risks})
    control = _control_level(page, covariance, covariance_line)
    _level_of_action(page, control)
    page.footnotes += [
        "Summary only: the risk charges and capital are entered from the company's full report.",
        "There is no trend test here, so the level of action rests on this year's figures alone.",
        "Lines that are labelled with letters have other numbers on the NAIC's blank.",
    ]
    blank.summary.update(
        after_covariance=page["after_covariance"]["amount"],
        net_operational_risk=page["net_operational"]["amount"],
        authorized_control_level=control,
        total_adjusted_capital=page["tac"]["amount"] + 0,  # zero, not blank, until it is entered
        company_action_level=page["company"]["amount"],
        action_level=page["level"]["amount"],
        trend_test=expr("not_applicable"),
    )


def _risk(page: Page, code: str, title: str) -> Risk:
    amount = page.entry(code, code.lower(), f"{code} - {title.title()}")["amount"]
    page.error(
        f"{code.lower()}-negative",
        amount,
        amount < 0,
        f"{code} is {{amount}}, but a risk charge cannot be less than zero.",
        amount=amount,
    )
    return Risk(code.lower(), code, title, amount)


def _control_level(page: Page, covariance: Expr, first_number: int) -> Ref:
    numbers = count(first_number)

    def line(name: str, caption: str, content: Content, ruled: bool = False) -> Ref:
        add = page.result if ruled else page.line
        return add(str(next(numbers)), name, caption, amount=content)["amount"]

    page.heading("Authorized Control Level")
    after = "RBC After Covariance"
    combined = line("after_covariance", f"{after} Before Basic Operational Risk", covariance, True)
    gross = line("gross_operational", "Basic Operational Risk", gross_operational_risk(combined))
    offset = line(
        "subsidiary_c4a",
        "C-4a of U.S. Life Insurance Subsidiaries",
        manual(note="Each direct life subsidiary's post-tax C-4a and own offset, by share owned."),
    )
    net = line("net_operational", "Net Basic Operational Risk", not_negative(gross - offset))
    whole = line("total", f"Total {after} Including Basic Operational Risk", combined + net, True)
    half = whole * factor("general.control_level_share")
    control = line("acl", "Authorized Control Level RBC", half, True)
    page.warning(
        "no-risk",
        control,
        control <= 0,
        "Authorized Control Level is {amount}, so there is no meaningful RBC ratio.",
        amount=control,
    )
    return control


def _level_of_action(page: Page, control: Ref) -> None:
    page.heading("Capital and Level of Action")
    capital = page.entry("TAC", "tac", "Total Adjusted Capital")["amount"]
    triggers = {
        name: page.entry(label, name, caption, trigger(level, control))["amount"]
        for label, name, level, caption in (
            ("CAL", "company", "company_action", "Company Action Level"),
            ("RAL", "regulatory", "regulatory_action", "Regulatory Action Level"),
            ("MCL", "mandatory", "mandatory_control", "Mandatory Control Level"),
        )
    }
    page.result(
        "Level",
        "level",
        "Level of Action",
        source="The worst level that capital falls short of",
        amount=calculated(level_of_action(capital, control=control, **triggers), ACTION_LEVEL),
    )
    page.result(
        "Ratio",
        "ratio",
        "Authorized Control Level RBC Ratio",
        source="Total Adjusted Capital / Authorized Control Level",
        amount=calculated(ratio(capital, control), PERCENT),
    )
