"""Invented affiliates."""

from calculations.rulebook.samples.sampler import MILLION, THOUSAND, Sampler


def fill(sampler: Sampler) -> None:
    # The older layout has other names for these two types.
    types = sampler.rulebook.pages["LR042"].lines
    is_older_layout = any(line.name == "other_alien" for line in types)
    alien, other = (
        ("other_alien", "other") if is_older_layout else ("direct_alien_c", "non_insurer_other")
    )
    sampler.row(
        "LR044",
        name="Example Life Subsidiary",
        code="direct_life",
        basis="equity",
        common=sampler.about(45 * MILLION),
        affiliate_rbc=sampler.about(9 * MILLION),
        c4a=sampler.about(600 * THOUSAND),
    )
    held = sampler.about(12 * MILLION)
    sampler.row(
        "LR044",
        name="Example Casualty Affiliate",
        code="direct_pc",
        basis="equity",
        common=held,
        common_outstanding=held * 5 // 3,
        affiliate_rbc=sampler.about(4 * MILLION),
    )
    sampler.row(
        "LR044",
        name="Example Holding Company",
        code="holding_company",
        common=sampler.about(3 * MILLION),
    )
    sampler.row(
        "LR044",
        name="Example Overseas Insurer",
        code=alien,
        common=sampler.about(MILLION),
        deducted=False,
    )
    sampler.row(
        "LR044",
        name="Example Services Company",
        code=other,
        common=sampler.about(5 * MILLION),
        preferred=sampler.about(MILLION),
    )
