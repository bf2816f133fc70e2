"""Invented insurance, interest rate and business risk."""

from calculations.rulebook.samples.sampler import Sampler


def fill(sampler: Sampler) -> None:
    pass
