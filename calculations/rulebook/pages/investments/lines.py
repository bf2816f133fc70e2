"""Lines and factors that several investment pages share."""

from collections.abc import Callable, Sequence

from calculations.engine.cells import CellSpec, Column, manual
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import between, charge, factor, is_blank, own, ref, when
from calculations.engine.pages import Content, Line, Page
from calculations.engine.values import number
from calculations.rulebook.designations import CLASSES, class_line

NET_COLUMN = Column("net", "3", "RBC Subtotal")
BETA_COLUMN = Column("beta", "beta", "Beta", number(2))
BETA = manual(note="Weighted by market value. Blank takes the top factor.")
MODCO = "in RBC for MODCO/Funds Withheld Reinsurance"
# LR002's modco lines are calculated already, and Schedule S Part 8 has nothing for LR017.
_WITHOUT_WORKSHEET_LINES = ("LR002", "LR017")


def class_factor(naic_class: int) -> Expr:
    return factor(f"six_class.{naic_class}")


def beta_adjusted(beta: Ref) -> Expr:
    """The factor for public common stock."""
    floor, cap = factor("common_stock.floor"), factor("common_stock.cap")
    return when(is_blank(beta), cap, between(factor("common_stock.base") * beta, floor, cap))


def net_charge(
    page: Page, number: str, name: str, caption: str, amount: CellSpec, rate: Content
) -> Line:
    """A line charged on its `value` less its `deduction`."""
    line = page.line(
        number,
        name,
        caption,
        value=amount,
        deduction=manual(),
        net=own("value") - own("deduction"),
        factor=rate,
        rbc=charge(own("net"), own("factor")),
    )
    page.error(
        "deduction-exceeds-value",
        line["deduction"],
        (line["deduction"] > 0) & (line["net"] < -1),
        "The deduction of {deduction} is more than the carrying value, {value}. "
        "Deduct only what this line's carrying value includes.",
        deduction=line["deduction"],
        value=line["value"],
    )
    page.warning(
        "deduction-negative",
        line["deduction"],
        line["deduction"] < 0,
        "The deduction of {deduction} adds to this line. Enter a deduction as a positive amount.",
        deduction=line["deduction"],
    )
    return line


def six_class_lines(
    page: Page, prefix: str, first: int, caption: str, amount: CellSpec | Callable[[int], CellSpec]
) -> list[Line]:
    return [
        net_charge(
            page,
            str(first + n - 1),
            class_line(prefix, n),
            f"{caption} NAIC {n}",
            amount(n) if callable(amount) else amount,
            class_factor(n),
        )
        for n in CLASSES
    ]


def remainder(page: Page, whole: Line, parts: Sequence[Line]) -> Expr:
    """One line's amount less its parts. It is an error if they are more than it."""
    rest: Expr = whole["value"]
    for part in parts:
        rest -= part["value"]
    page.error(
        f"parts-exceed-{whole.name.replace('_', '-')}",
        whole["value"],
        ~is_blank(whole["value"]) & (rest < -len(parts)) & (rest < whole["value"]),
        "The amounts taken out of this line come to {parts}, more than its {whole}. "
        "Enter the whole amount here, and take out only what it includes.",
        parts=whole["value"] - rest,
        whole=whole["value"],
    )
    return rest


def worksheet_line(prefix: str, side: str) -> str:
    """The name of the line that takes LR045-W's RBC where the entered modco line is blank."""
    return f"{prefix}worksheet_{side}"


def modco_amounts(page: str, prefix: str, side: str) -> list[Ref]:
    """Read them in a sum, which loses the worksheet's term in an edition that has none."""
    names = [f"{prefix}{side}"]
    if page not in _WITHOUT_WORKSHEET_LINES:
        names.append(worksheet_line(prefix, side))
    return [ref(f"{page}.{name}.rbc") for name in names]


def net_of_modco(
    page: Page,
    first: int,
    caption: str,
    gross: Sequence[Line],
    *,
    prefix: str = "",
    less: Sequence[Line] = (),
    net_name: str = "",
) -> Line:
    """Three lines numbered from `first`: `ceded`, `assumed` and `net`, each after `prefix`."""
    ceded = page.line(
        str(first),
        f"{prefix}ceded",
        f"Reduction {MODCO} Ceded Agreements",
        rbc=manual(note="Pre-tax, as a positive amount. The treaties go on LR047."),
    )
    assumed = page.line(
        str(first + 1),
        f"{prefix}assumed",
        f"Increase {MODCO} Assumed Agreements",
        rbc=manual(note="Pre-tax. The treaties go on LR048."),
    )
    net = page.total(
        str(first + 2),
        net_name or f"{prefix}net",
        f"{caption} (including MODCO/Funds Withheld)",
        [*gross, assumed],
        less=[*less, ceded],
        columns=["rbc"],
    )
    _check_modco(page, ceded["rbc"], assumed["rbc"], net["rbc"])
    return net


def _check_modco(page: Page, ceded: Ref, assumed: Ref, net: Ref) -> None:
    # A company that cedes everything may round each line's charge its own way.
    rounded_lines = sum("factor" in line.cells for line in page.lines)
    page.error(
        "ceded-exceeds-charge",
        ceded,
        (ceded > 0) & (net < -rounded_lines),
        "The reduction of {ceded} is more than the charge that it reduces, {charge}. "
        "Enter the ceded assets on the lines above, or lower the reduction to the RBC on them.",
        ceded=ceded,
        charge=net + ceded,
    )
    for side, amount in (("ceded", ceded), ("assumed", assumed)):
        page.error(
            f"{side}-negative",
            amount,
            amount < 0,
            f"The RBC {side} is {{amount}}. Enter it as a positive amount: the total "
            "subtracts what is ceded and adds what is assumed.",
            amount=amount,
        )
