"""What the statement's figures would do to the filing's ACL and TAC."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from calculations import Filing
from calculations.analysis.probe import Probe, Summary, cells_behind
from calculations.engine.arithmetic import BLANK
from calculations.engine.cells import Cell, Location
from filings.exchange.importing.plan import listed
from filings.exchange.tie_out.outcome import Tie

CONTROL, CAPITAL = "authorized_control_level", "total_adjusted_capital"


def ranked(filing: Filing, differences: Mapping[Location, Tie]) -> list[Tie]:
    """Gives each its effects, and puts first what moves ACL and TAC by the largest share.

    An override can hide an effect, so one that feeds an override ranks by the larger of two.
    """
    standing = Probe(filing)
    set_aside = Probe(replace(filing, overrides={})) if filing.overrides else standing
    base, weights = standing.result.summary, {}
    for at, tie in differences.items():
        effects = [_effects(standing, at, tie)]
        tie.effect_on_acl, tie.effect_on_capital = effects[0]
        overrides = _overrides_fed(filing, at.cell)
        if overrides and (bare := _effects(set_aside, at, tie)) != effects[0]:
            effects.append(bare)
            moves = (f"{name} by {n:+,}" for name, n in zip(("ACL", "TAC"), bare, strict=True) if n)
            tie.notes.append(
                f"It feeds the company's override of {listed(overrides, 3)}. With no overrides, "
                f"it would move {' and '.join(moves) or 'neither ACL nor TAC'}."
            )
        weights[at] = max(_share(base, *effect) for effect in effects), abs(tie.difference or 0)
    return [differences[at] for at in sorted(weights, key=weights.__getitem__, reverse=True)]


def restated(filing: Filing, differences: Mapping[Location, Tie]) -> Filing:
    values = {at: value for at, value in filing.values.items() if at not in differences}
    printed = {at: Decimal(tie.printed) for at, tie in differences.items() if tie.printed}
    return replace(filing, values={**values, **printed})


def _effects(probe: Probe, at: Location, tie: Tie) -> tuple[int, int]:
    before = probe.result.summary
    after = probe.summary_with({at: Decimal(tie.printed) if tie.printed else BLANK})
    control, capital = ((after[name] or 0) - (before[name] or 0) for name in (CONTROL, CAPITAL))
    return control, capital


def _share(base: Summary, on_control: int, on_capital: int) -> Fraction:
    control, capital = (abs(base[name] or 1) for name in (CONTROL, CAPITAL))
    return Fraction(abs(on_control), control) + Fraction(abs(on_capital), capital)


def _overrides_fed(filing: Filing, cell: Cell) -> list[str]:
    """Of those that ACL or TAC rests on."""
    if not filing.overrides:
        return []
    rulebook = filing.rulebook
    relevant, reached, pending = cells_behind(rulebook, CONTROL, CAPITAL), set[Cell](), [cell]
    while pending:
        onward = relevant.intersection(rulebook.dependents[pending.pop().key]) - reached
        reached |= onward
        pending += onward
    return [at.address for at in filing.overrides if at.cell in reached]
