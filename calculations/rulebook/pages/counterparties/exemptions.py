"""Lines that charge an amount less its exempt part, as LR016 and LR017 do."""

from calculations.engine.cells import manual
from calculations.engine.expressions import Expr
from calculations.engine.formulas import charge, not_negative, own
from calculations.engine.pages import Content, Line, Page


def charge_less_exempt(
    page: Page, number: str, name: str, caption: str, amount: Content, rate: Expr
) -> Line:
    line = page.line(
        number,
        name,
        caption,
        value=amount,
        exempt=manual(),
        subject=own("value") - own("exempt"),
        factor=rate,
        rbc=charge(own("subject"), own("factor")),
    )
    page.warning(
        "exempt-exceeds-amount",
        line["exempt"],
        line["exempt"] > not_negative(line["value"]),
        "The exempt part, {exempt}, is more than the whole amount, {amount}.",
        exempt=line["exempt"],
        amount=line["value"],
    )
    return line
