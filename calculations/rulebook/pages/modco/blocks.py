"""The pairs of modco lines that the worksheet feeds."""

from typing import NamedTuple

from calculations.engine.expressions import Ref
from calculations.engine.formulas import ref

SIDES = ("ceded", "assumed")


class Block(NamedTuple):
    """`gross` names the line with the charge that a credit comes off, after any `hedging`."""

    name: str
    caption: str
    page: str
    prefix: str = ""
    gross: str = "gross"
    net: str = ""
    is_hedged: bool = False

    def entry(self, side: str) -> Ref:
        return ref(f"{self.page}.{self.prefix}{side}.rbc")


def _schedule_ba(name: str, caption: str, prefix: str) -> Block:
    return Block(name, caption, "LR008", f"{prefix}_", f"{prefix}_total")


BOND_BLOCK = Block("bonds", "Bonds", "LR002", is_hedged=True)
OTHER_BLOCKS = (
    Block("mortgages", "Mortgages", "LR004"),
    Block("preferred", "Preferred Stock", "LR005", "preferred_", "preferred_total"),
    Block("common", "Common Stock", "LR005", "common_", "common_total", is_hedged=True),
    Block(
        "separate_accounts",
        "Guaranteed Separate Accounts",
        "LR006",
        gross="guaranteed_total",
        net="guaranteed_net",
    ),
    Block("real_estate", "Real Estate", "LR007"),
    Block("ba_real_estate", "Schedule BA Real Estate and Tax Credits", "LR007", "ba_", "ba_total"),
    _schedule_ba("ba_bonds", "Schedule BA Bonds", "bonds"),
    _schedule_ba("ba_preferred", "Schedule BA Preferred Stock", "preferred"),
    _schedule_ba("notes", "Surplus Notes", "surplus_notes"),
    _schedule_ba("capital_notes", "Capital Notes", "capital_notes"),
    _schedule_ba("ba_stock", "Schedule BA Common Stock and Residuals", "stock"),
    _schedule_ba("ba_other", "Other Schedule BA Assets", "other"),
    Block("ba_mortgages", "Schedule BA Mortgages", "LR009"),
    Block("miscellaneous", "Derivatives and Short-Term Assets", "LR012"),
)
BLOCKS = (BOND_BLOCK, *OTHER_BLOCKS)
