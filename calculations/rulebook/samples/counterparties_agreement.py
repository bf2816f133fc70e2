"""Invented entries that must agree with the rest of the filing: treaties and control totals."""

from calculations.engine.result import Result
from calculations.rulebook.samples.sampler import THOUSAND, Sampler

# Each sum on CONTROL, the entered line that takes it, and any calculated part of it.
_SUMS = {
    "long_term": ("long_held", None),
    "short_term": ("short_held", "equivalent_bonds"),
    "collateral": ("conforming_collateral", None),
    "annuity_reserves": ("noted_annuities", None),
    "guaranteed_accounts": ("guaranteed_by_account", None),
}
# The statement's own results are not invented, the sample's collateral is not reinvested, and its
# modco worksheet is filled later.
_LEFT_BLANK = ("filed_tac", "filed_acl", "lending_collateral", "modco_ceded", "modco_assumed")


def fill(sampler: Sampler) -> None:
    result = sampler.calculate()
    _treaties(sampler, result)
    _control_totals(sampler, result)
    _offsets_match(sampler, result)
    sampler.set("CONTROL.capital_checked.statement", True)
    sampler.set("LR031.subsidiary_c4a.rbc", result.amount("LR044.total.c4a_offset"))
    for line in sampler.rulebook.pages["LR043"].lines:
        if not line.is_total:
            sampler.set(line["statement"].key, result.amount(line["listed"].key))


def _treaties(sampler: Sampler, result: Result) -> None:
    for page, party, amount in (
        ("LR045", "Reinsurer", sampler.about(2_400 * THOUSAND)),
        ("LR046", "Ceding Company", sampler.about(700 * THOUSAND)),
        ("LR047", "Reinsurer", int(result.amount("LR047.asset_pages.rbc"))),
        ("LR048", "Ceding Company", int(result.amount("LR048.asset_pages.rbc"))),
    ):
        answers = {"full_transfer": True, "pledged": False} if party == "Reinsurer" else {}
        for number, part in enumerate((amount - amount // 3, amount // 3), start=1):
            sampler.row(page, name=f"Example {party} {number}", rbc=part, **answers)


def _offsets_match(sampler: Sampler, result: Result) -> None:
    for line in sampler.rulebook.pages["LR016"].lines:
        is_conditional = line.name.startswith(("affiliate_", "unauthorized"))
        if is_conditional and not result.amount(line["deduction"].key):
            sampler.set(line["deduction"].key, 0)


def _control_totals(sampler: Sampler, result: Result) -> None:
    for line in sampler.rulebook.pages["CONTROL"].lines:
        if "report" not in line.cells or line.name in _LEFT_BLANK:
            continue
        entered, calculated = _SUMS.get(line.name, (line.name, None))
        amount = result.amount(line["report"].key)
        if calculated:
            amount -= result.amount(f"CONTROL.{calculated}.statement")
        sampler.set(f"CONTROL.{entered}.statement", amount)
    # The sum counts derivatives at the statement's figure, which was blank until now.
    placed = result.amount("CONTROL.invested_assets.report")
    derivatives = result.amount("CONTROL.derivatives.report")
    sampler.set("CONTROL.invested_assets.statement", placed + derivatives)
