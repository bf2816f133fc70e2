"""Invented hedges, reinsurance, collateral and affiliates."""

from calculations.rulebook.samples.sampler import Sampler


def fill(sampler: Sampler) -> None:
    pass
