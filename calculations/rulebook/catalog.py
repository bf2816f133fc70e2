"""Finds an edition and its proposals by name, and keeps each compiled."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from calculations.engine.collector import collector_paused
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition, Proposal, draw_up
from calculations.engine.errors import Fault, InputError, quoted
from calculations.engine.factors import FactorValue
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import corrections, shipped_factors
from calculations.rulebook.instructions import guides_of
from calculations.rulebook.proposals import PROPOSALS


def get_edition(name: object) -> Edition:
    known = ", ".join(EDITIONS)
    if name is None:
        raise InputError.at("edition", f"Name the edition: {known}.", "required")
    edition = EDITIONS.get(name.strip().lower()) if isinstance(name, str) else None
    if edition is None:
        message = f"{quoted(name)} is not an edition. These are: {known}."
        raise InputError.at("edition", message, "unknown_edition")
    return edition


def proposals_for(edition: Edition) -> list[Proposal]:
    return [proposal for proposal in PROPOSALS.values() if proposal.applies_to(edition)]


def get_rulebook(
    edition: object, proposals: object = None, factors: Mapping[str, FactorValue] | None = None
) -> Rulebook:
    """Raises InputError for an unknown name, or for proposals that cannot combine."""
    found = get_edition(edition)
    changed = tuple(sorted((factors or {}).items()))
    chosen = choose_proposals(found, proposals_for(found), proposals)
    return _compile(found, chosen, corrections(found.name), changed)


def choose_proposals(
    edition: Edition, available: Sequence[Proposal], names: object
) -> tuple[Proposal, ...]:
    """In the order of `available`, so that the order of asking never matters."""
    if names is None:
        return ()
    if isinstance(names, str) or not isinstance(names, Sequence):
        raise InputError.at("proposals", "Give a list of proposal names.")
    offered = {proposal.name.lower(): proposal for proposal in available}
    known = ", ".join(proposal.name for proposal in offered.values()) or "none"
    wanted, faults = set(), []
    for name in names:
        if isinstance(name, str) and name.strip().lower() in offered:
            wanted.add(name.strip().lower())
        else:
            message = f"{quoted(name)} is not a proposal for {edition.name}. These are: {known}."
            faults.append(Fault("proposals", message, "unknown_proposal"))
    if faults:
        raise InputError(faults)
    return tuple(proposal for name, proposal in offered.items() if name in wanted)


@lru_cache(maxsize=32)
@collector_paused()
def _compile(
    edition: Edition,
    proposals: tuple[Proposal, ...],
    corrected: tuple[FactorValue, ...],
    changed: tuple[tuple[str, FactorValue], ...],
) -> Rulebook:
    def factors_of(layer: str) -> Mapping[str, FactorValue]:
        # An operator's corrections belong to the edition, so a proposal still lies over them.
        own = corrected if layer == edition.name else ()
        return {**shipped_factors(layer), **{factor.name: factor for factor in own}}

    blank, factors = draw_up(edition, proposals, factors_of)
    return Rulebook(edition, proposals, blank, {**factors, **dict(changed)}, guides_of)
