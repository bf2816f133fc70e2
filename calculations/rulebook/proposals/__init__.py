"""Proposals: named changes laid over an edition."""

from calculations.engine.editions import Proposal

PROPOSALS: dict[str, Proposal] = {}
