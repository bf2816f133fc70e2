"""LR041 Federal ACA Risk Adjustment Sensitivity Test."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, calculated, manual
from calculations.engine.formulas import charge, factor, own, ratio, ref
from calculations.engine.values import PERCENT, number
from calculations.rulebook.columns import factor_column
from calculations.rulebook.groups import Group
from calculations.rulebook.pages.capital.sensitivity import UNFILED

_BALANCES = {
    "receivable": "Premium Adjustments Receivable Due to ACA Risk Adjustment",
    "payable": "Premium Adjustments Payable Due to ACA Risk Adjustment",
}


def define(blank: Blank) -> None:
    columns = [
        Column("value", "1", "Amount"),
        factor_column(type=number(3)),
        Column("capital", "2", "Adjusted Capital"),
    ]
    title = "Federal ACA Risk Adjustment Sensitivity Test"
    page = blank.add_page("LR041", title, Group.SENSITIVITY, columns)
    page.numbers_recalled = True
    receivable, payable = (
        page.line(
            str(place),
            name,
            caption,
            value=manual(),
            factor=factor("sensitivity.aca_misestimate") * factor("sensitivity.aca_weight"),
            capital=charge(own("value"), own("factor")),
        )
        for place, (name, caption) in enumerate(_BALANCES.items(), start=1)
    )
    net = page.total("3", "net", "Net Effect", [receivable], [payable], ["capital"])["capital"]
    capital = page.entry("4", "tac", "Total Adjusted Capital", ref("LR033.tac.capital"))["capital"]
    control = page.entry("5", "acl", "Authorized Control Level RBC", ref("LR031.acl.rbc"))

    for first, name, restated in (
        (6, "overestimated", capital - net),
        (8, "underestimated", capital + net),
    ):
        page.heading(f"If Both Balances Are {name.title()}")
        after = page.entry(str(first), f"{name}_tac", "Total Adjusted Capital", restated)
        share = calculated(ratio(after["capital"], control["capital"]), PERCENT)
        page.result(str(first + 1), f"{name}_ratio", "RBC Ratio", capital=share)
    page.footnotes.append(UNFILED)
