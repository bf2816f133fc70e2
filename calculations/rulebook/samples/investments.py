"""Invented investments."""

from calculations.rulebook.designations import CATEGORIES, category_line
from calculations.rulebook.samples.sampler import MILLION, Sampler

# Millions in each category, from 1.A to 6.
_BONDS = (900, 180, 320, 360, 480, 850, 1150, 1200, 1300, 560, 110, 95, 80, 35, 28, 14, 6, 5, 2, 3)
_CLOS = {"1.A": 220, "1.C": 140, "1.F": 90, "2.B": 30, "2.C": 24, "3.C": 6}


def fill(sampler: Sampler) -> None:
    _bonds(sampler)


def _bonds(sampler: Sampler) -> None:
    for category, millions in zip(CATEGORIES, _BONDS, strict=True):
        sampler.amount(f"LR002.{category_line('long', category)}.value", millions * MILLION)
    for category, millions in _CLOS.items():
        sampler.amount(f"LR002.{category_line('long', category)}.clo", millions * MILLION)
    sampler.amount("LR002.thin_tranches.clo", 9 * MILLION)
    sampler.amounts(
        "LR002",
        "value",
        long_exempt=420 * MILLION,
        short_exempt=60 * MILLION,
        short_1a=45 * MILLION,
        short_1f=20 * MILLION,
        short_2b=8 * MILLION,
        agency=310 * MILLION,
    )
    sampler.set("LR002.issuers.value", sampler.random.randint(550, 950))
