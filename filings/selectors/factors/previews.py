"""What some corrections would do. It is shown on an invented company, and reads no filing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from calculations import get_rulebook, load, stored_corrections
from calculations.analysis.factor_lines import printed_at
from calculations.engine.editions import Edition
from calculations.engine.factors import FactorValue
from calculations.rulebook.corrected_values import question_about
from calculations.rulebook.factor_files import Corrections, corrected_by
from calculations.rulebook.samples import sample_document
from filings.selectors.factors.standings import Standing, standings

# By edition and name. None takes the browser's correction back.
Wanted = Mapping[tuple[str, str], FactorValue | None]


@dataclass(frozen=True)
class FactorChange:
    standing: Standing
    wanted: FactorValue | None

    @property
    def before(self) -> FactorValue:
        return self.standing.factor

    @property
    def after(self) -> FactorValue:
        return replace(self.standing, from_browser=self.wanted).factor

    @property
    def question(self) -> str:
        if self.wanted is None or self.wanted.value == self.before.value:
            return ""
        value = self.wanted.value
        asked = (question_about(value, self.standing.shipped), self._question_of_print(value))
        return " ".join(filter(None, asked))

    def _question_of_print(self, value: Decimal) -> str:
        """Someone with the book open is apt to type the figure that it prints."""
        rulebook, lines = get_rulebook(self.standing.edition.name), self.standing.lines
        if lines and (figure := printed_at(rulebook, lines[0].cell, self.standing.name, value)):
            return (
                f"The blank prints a figure that is worked out from this factor: at {value:,f}, "
                f"{lines[0].place} would print {figure}. Does the book print that?"
            )
        return ""


@dataclass(frozen=True)
class SampleEffect:
    """The sample company's summary, without and with the changes to one edition."""

    edition: Edition
    before: Mapping[str, Any]
    after: Mapping[str, Any]

    @property
    def moved(self) -> dict[str, int | Decimal]:
        figures = ("total_adjusted_capital", "authorized_control_level", "rbc_ratio")
        pairs = {name: (self.before[name], self.after[name]) for name in figures}
        return {
            name: Decimal(after) - Decimal(before)
            for name, (before, after) in pairs.items()
            if None not in (before, after)
        }


def changes_for(wanted: Wanted) -> list[FactorChange]:
    """Leaves out what already stands."""
    known = {edition: standings(edition) for edition in {edition for edition, _ in wanted}}
    changes = (FactorChange(known[edition][name], to) for (edition, name), to in wanted.items())
    return [change for change in changes if change.wanted != change.standing.from_browser]


def sample_effects(changes: Sequence[FactorChange]) -> list[SampleEffect]:
    editions = dict.fromkeys(change.standing.edition for change in changes)
    return [
        _effect(edition, [change for change in changes if change.standing.edition is edition])
        for edition in editions
    ]


def _effect(edition: Edition, changes: Sequence[FactorChange]) -> SampleEffect:
    factors: dict[str, FactorValue | None] = {
        **{factor.name: factor for factor in stored_corrections.stored(edition.name)},
        **{change.standing.name: change.wanted for change in changes},
    }
    # In the order of storing, so that the rulebook compiled here is the one used afterwards.
    proposed = Corrections(filter(None, map(factors.get, sorted(factors))))
    sample = sample_document(edition.name)
    before = load(sample).calculate().summary
    with corrected_by(lambda _: proposed):
        return SampleEffect(edition, before, load(sample).calculate().summary)
