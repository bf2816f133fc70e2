"""LR026 Premium Stabilization Reserves."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual, statement
from calculations.engine.formulas import between, factor, is_blank, least, ref
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group

_RESERVES = (
    (
        "stabilization",
        "Stabilization Reserves and Experience Rating Refunds",
        statement("Page 3", line="3", part=True),
    ),
    ("refunds", "Provision for Experience Rating Refunds", statement("Page 3", part=True)),
    ("group_credits", "Reserve for Group Rate Credits", manual()),
    ("credit_credits", "Reserve for Credit Rate Credits", manual()),
    ("other", "Other Premium Stabilization Reserves", manual()),
)


def define(blank: Blank) -> None:
    columns = [Column("value", "1", "Amount"), factor_column(), requirement("2")]
    page = blank.add_page("LR026", "Premium Stabilization Reserves", Group.INSURANCE, columns)
    page.numbers_recalled = True

    page.heading("Group and Credit Life and Health Reserves")
    lines = [
        page.charge(str(number), name, caption, amount, factor("stabilization.credit"))
        for number, (name, caption, amount) in enumerate(_RESERVES, start=1)
    ]
    offered = page.total("6", "reserves", "Total Preliminary Credit", lines)["rbc"]

    page.heading("Group and Credit Life and Health Risk-Based Capital")
    life = page.entry("7", "life", "Life", ref("LR025.group_total.rbc"))["rbc"]
    note = "The part of LR024's total health RBC that comes from group and credit business."
    health = page.entry("8", "health", "Health", manual(note=note))["rbc"]
    all_health = ref("LR024.total.rbc")
    limit = page.line(
        "9",
        "limit",
        "Maximum Credit",
        source="Line (7) + Line (8), the second at most total health RBC",
        rbc=life + between(health, 0, all_health),
    )["rbc"]
    page.result("10", "credit", "Premium Stabilization Reserve Credit", rbc=-least(offered, limit))

    page.warning(
        "health-exceeds-total",
        health,
        health > all_health + 1,
        "Group and credit health RBC of {health} is more than all health RBC, {all_health}, "
        "and counts only up to it.",
        health=health,
        all_health=all_health,
    )
    page.warning(
        "health-missing",
        health,
        is_blank(health) & (all_health > 0) & (offered > life),
        "A credit of {offered} is held to {life} because no group and credit health RBC is "
        "entered. Enter it, or zero.",
        offered=offered,
        life=life,
    )


def as_of_2021(blank: Blank) -> None:
    """LR025's group total did not yet include FEGLI/SGLI."""
    blank.amend("LR026.life.rbc", lambda group: group + ref("LR025.federal.rbc"))
