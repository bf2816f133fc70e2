"""Invented risk totals and capital for the health and the property and casualty editions."""

from calculations.rulebook.samples.sampler import MILLION, THOUSAND, Sampler

_PAGES = {"health": "XR025", "pc": "PR032"}
_MILLIONS = {
    "XR025": {"h0": 6, "h1": 22, "h2": 140, "h3": 9, "h4": 18},
    "PR032": {"r0": 25, "r1": 14, "r2": 95, "r3": 20, "r4": 160, "r5": 110, "rcat": 70},
}


def fill(sampler: Sampler, ratio: int) -> None:
    page = _PAGES[sampler.rulebook.edition.formula]
    for line, millions in _MILLIONS[page].items():
        sampler.amount(f"{page}.{line}.amount", millions * MILLION)
    sampler.amount(f"{page}.subsidiary_c4a.amount", 600 * THOUSAND)
    control = sampler.calculate().summary["authorized_control_level"]
    sampler.set(f"{page}.tac.amount", -(-control * ratio // 100))
