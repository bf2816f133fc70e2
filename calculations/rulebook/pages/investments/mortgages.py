"""What LR004, LR009 and LR010 share: the CM classes, and the charge on a troubled loan."""

from collections.abc import Mapping, Sequence

from calculations.engine.cells import CellSpec, Column, manual
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    charge,
    choose,
    factor,
    greatest,
    is_blank,
    not_negative,
)
from calculations.engine.pages import Line, Page
from calculations.engine.values import Choice, choice
from calculations.rulebook.columns import carrying_value, factor_column, requirement
from calculations.rulebook.pages.investments.lines import NET_COLUMN, net_charge
from calculations.rulebook.spellings import Prefixed

GOOD_STANDING = ("CM1", "CM2", "CM3", "CM4", "CM5")
OVERDUE, FORECLOSED = "CM6", "CM7"

INSURED = factor("mortgages.insured")
RESIDENTIAL = factor("mortgages.residential")
OVERDUE_FACTOR = factor("overdue_mortgages.CM6")
OVERDUE_INSURED = factor("overdue_mortgages.insured")
OVERDUE_RESIDENTIAL = factor("overdue_mortgages.residential")
FORECLOSED_FACTOR = factor("foreclosed_mortgages.CM7")
FORECLOSED_INSURED = factor("foreclosed_mortgages.insured")
FORECLOSED_RESIDENTIAL = factor("foreclosed_mortgages.residential")

RECORDED_WRITEDOWNS = manual(descriptive=True, note="For the record: they change no charge.")


def class_choice(*classes: str) -> Choice:
    """Also reads `2` and `cm 2` as `CM2`."""
    return choice({name: name for name in classes}, Prefixed("CM"))


CLASS_COLUMN = Column("class", "class", "CM Class", class_choice(*GOOD_STANDING))
_AMOUNT_COLUMNS = (
    carrying_value("1"),
    Column("deduction", "2", "Involuntary Reserve Adjustment"),
    NET_COLUMN,
    Column("writedowns", "4", "Cumulative Writedowns"),
)
_CHARGE_COLUMNS = (factor_column("5"), requirement("6"))
COLUMNS = (*_AMOUNT_COLUMNS, *_CHARGE_COLUMNS)


def cm_factor(cm_class: str) -> Expr:
    return factor(f"mortgages.{cm_class}")


def factor_of_entered_class(line: Line, matters: Expr) -> Expr:
    """Give a line a `class` cell. Blank counts as CM5, with a warning where that `matters`."""
    line.put(**{"class": manual(note="The class that the loan has in good standing.")})
    line.page.warning(
        "class-missing",
        line["class"],
        matters & is_blank(line["class"]),
        "No CM class is entered, so the loan counts as CM5.",
    )
    factors = {name: cm_factor(name) for name in GOOD_STANDING}
    return choose(line["class"], factors, cm_factor("CM5"))


def class_lines(
    page: Page, prefix: str, first: int, caption: str, amounts: Sequence[CellSpec]
) -> list[Line]:
    return [
        net_charge(
            page,
            str(number),
            f"{prefix}_{name.lower()}",
            f"{caption} - Category {name}",
            amount,
            cm_factor(name),
        )
        for number, (name, amount) in enumerate(zip(GOOD_STANDING, amounts, strict=True), first)
    ]


def troubled_line(
    page: Page, number: str, name: str, caption: str, amount: CellSpec, rate: Expr
) -> Line:
    line = net_charge(page, number, name, caption, amount, rate)
    line.put(writedowns=RECORDED_WRITEDOWNS)
    return line


def after_writedowns(value: Ref, writedowns: Ref, troubled: Expr, good_standing: Expr) -> Expr:
    """The 2021 rule: writedowns count against the charge, down to the good-standing charge."""
    taken = not_negative(writedowns)
    return greatest(troubled * (value + taken) - taken, charge(value, good_standing))


def credit_writedowns(page: Page, good_standing: Mapping[str, Expr | None]) -> None:
    """Apply the 2021 rule to these lines. One with no factor given takes an entered class."""
    page.set_columns([*_AMOUNT_COLUMNS, CLASS_COLUMN, *_CHARGE_COLUMNS])
    for name, rate in good_standing.items():
        line = page[name]
        value, writedowns = line["net"], line["writedowns"]
        if rate is None:
            rate = factor_of_entered_class(line, matters=(value > 0) & (writedowns > 0))
        line.put(writedowns=manual(), rbc=after_writedowns(value, writedowns, line["factor"], rate))
    page.footnotes.append(
        "A troubled line is charged the greater of its factor on value plus writedowns, less the "
        "writedowns, and its charge in good standing. The line is treated as one loan: where its "
        "loans differ in class or writedowns, override Column (6) with their separate charges."
    )
