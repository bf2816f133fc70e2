"""Invented risk charges and capital for a health or a property and casualty insurer."""

from calculations.rulebook.samples.sampler import MILLION, THOUSAND, Sampler

_MILLIONS = {
    "XR025": {"h0": 4, "h1": 18, "h2": 120, "h3": 9, "h4": 22},
    "PR032": {"r0": 15, "r1": 20, "r2": 85, "r3": 25, "r4": 140, "r5": 95, "rcat": 60},
}


def fill(sampler: Sampler, ratio: int) -> None:
    (page,) = sampler.rulebook.pages
    for risk, millions in _MILLIONS[page].items():
        sampler.amount(f"{page}.{risk}.amount", millions * MILLION)
    sampler.amount(f"{page}.subsidiary_c4a.amount", 600 * THOUSAND)
    control = sampler.calculate().summary["authorized_control_level"]
    sampler.set(f"{page}.tac.amount", control * ratio // 100)
