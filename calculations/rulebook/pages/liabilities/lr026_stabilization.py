"""LR026 Premium Stabilization Reserves."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual, statement
from calculations.engine.expressions import Expr, Ref
from calculations.engine.formulas import (
    between,
    factor,
    is_blank,
    least,
    not_negative,
    ref,
    total,
    when,
)
from calculations.engine.pages import Page
from calculations.rulebook.columns import factor_column, requirement
from calculations.rulebook.groups import Group

_RESERVES = (
    (
        "stabilization",
        "Stabilization Reserves and Experience Rating Refunds",
        statement("Page 3", line="3", column="1", part=True),
    ),
    (
        "refunds",
        "Provision for Experience Rating Refunds",
        statement("Page 3", line="9.2", column="1", part=True),
    ),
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

    _check_group_share(page, health, all_health)
    page.error(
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


def _individual_rbc() -> Expr:
    """The health RBC that is surely not from group or credit business."""
    lines = (
        "individual_part_d_benefits",
        "individual_pass_through",
        "individual_accident",
        "disability_noncancellable",
        "disability_other",
    )
    charges: list[Expr] = [ref(f"LR019.{line}.rbc") for line in lines]
    for coverage in ("indemnity", "accidental_death"):
        # The individual line carries an add-on that any group premium shares.
        shared = ref(f"LR019.group_{coverage}.value") > 0
        charges.append(when(shared, 0, ref(f"LR019.individual_{coverage}.rbc")))
    for product in ("medical", "supplement", "dental", "part_d"):
        share = ref(f"LR020.individual.{product}") / ref(f"LR020.revenue.{product}")
        charges.append(ref(f"LR020.total.{product}") * between(share, 0, 1))
    return total([*charges, ref("LR024.individual_total.rbc")])


def _check_group_share(page: Page, health: Ref, all_health: Ref) -> None:
    room = not_negative(all_health - _individual_rbc())
    counts_individual = (health > room + 1) & (health <= all_health + 1)
    page.error(
        "health-not-held",
        health,
        counts_individual & room.equals(0),
        "Group and credit health RBC is {health}, but all health RBC comes from individual "
        "business. Enter the group business on the health pages, or zero here.",
        health=health,
    )
    page.warning(
        "health-exceeds-group",
        health,
        counts_individual & (room > 0),
        "Group and credit health RBC of {health} is more than the {room} of health RBC that is "
        "left without individual business.",
        health=health,
        room=room,
    )


def as_of_2021(blank: Blank) -> None:
    """LR025's group total did not yet include FEGLI/SGLI."""
    blank.amend("LR026.life.rbc", lambda group: group + ref("LR025.federal.rbc"))
