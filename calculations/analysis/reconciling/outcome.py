"""What reconciling finds."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from calculations.analysis.reconciling.effects import taking_as_given
from calculations.engine.cells import Location
from calculations.engine.entries import Override, value_as_json
from calculations.engine.factors import FactorValue
from calculations.engine.filing import Filing
from calculations.engine.result import Result
from calculations.engine.values import JsonValue, Value


@dataclass(frozen=True)
class ImpliedFactor:
    factor: FactorValue
    implied: Decimal

    def as_dict(self) -> dict[str, str]:
        return {
            "name": self.factor.name,
            "title": self.factor.title,
            "evidence": self.factor.evidence.value,
            "ours": f"{self.factor.value:f}",
            "implied": f"{self.implied:f}",
        }


@dataclass(frozen=True)
class Difference:
    """A calculated cell where our formula, on their inputs, does not give their figure."""

    location: Location
    theirs: Value
    ours: Value | None
    # What this difference alone adds to our figure.
    effect_on_acl: int = 0
    effect_on_capital: int = 0
    factor: ImpliedFactor | None = None
    # Where no one factor can be named: those of which any one would explain it.
    possible_factors: tuple[ImpliedFactor, ...] = ()
    # Entries of ours that the blank does not print, which were taken as blank and may explain it.
    not_given: tuple[Location, ...] = ()
    beside_unmatched: bool = False  # figures on its page found no cell
    # For a figure that could not be checked: the pages whose entries the report leaves out.
    lacking: tuple[str, ...] = ()
    # For a cause: pages that the report leaves out, on which no entries could give its figure.
    beyond: tuple[str, ...] = ()
    is_carried: bool = False  # the report gives it only on lines that copy it

    @property
    def hint(self) -> str:
        """What else might explain it, for a reader."""
        sentences = []
        if self.is_carried:
            sentences.append("The report gives this figure only on the lines that copy it.")
        if self.beyond:
            pages = ", ".join(self.beyond)
            sentences.append(f"The report leaves out {pages}, but no entries there could give it.")
        if self.beside_unmatched:
            sentences.append("Figures on this page are unmatched, and may explain it.")
        if self.not_given:
            entries = ", ".join(at.cell.column.plain_heading for at in self.not_given)
            sentences.append(f"The report does not give what we ask for on this line: {entries}.")
        if self.possible_factors:
            factors = ", ".join(f"{p.factor.name} at {p.implied:f}" for p in self.possible_factors)
            sentences.append(f"Any one of these factors would explain it: {factors}.")
        return " ".join(sentences)

    def as_dict(self) -> dict[str, Any]:
        return {
            "address": self.location.address,
            "caption": self.location.cell.line.plain_caption or self.location.cell.column.heading,
            "theirs": value_as_json(self.location, self.theirs),
            "ours": value_as_json(self.location, self.ours),
            "effect_on_acl": self.effect_on_acl,
            "effect_on_capital": self.effect_on_capital,
            "factor": self.factor.as_dict() if self.factor else None,
            "possible_factors": [possible.as_dict() for possible in self.possible_factors],
            "hint": self.hint,
            **({"lacking": list(self.lacking)} if self.lacking else {}),
        }


@dataclass(frozen=True, eq=False)
class Reconciliation:
    entries: Filing  # their entered cells, and nothing else
    ours: Result  # our formula on their entries, with the `unchecked` figures taken as given
    on_their_inputs: Result  # each figure that they give stands in its cell, to show workings
    theirs: Mapping[str, JsonValue]  # the summary's figures; None where the report has none
    compared: int  # calculated figures other than zero that our formula could be tried on
    causes: tuple[Difference, ...]  # the largest effect on ACL first
    unchecked: tuple[Difference, ...]  # likewise
    agreeing_factors: tuple[FactorValue, ...]

    @property
    def agrees(self) -> bool:
        """A report in which nothing could be compared agrees with nothing."""
        return self.compared > 0 and not self.causes

    @property
    def notes(self) -> list[str]:
        if self.ours.summary.get("trend_test") != "incomplete":
            return []
        return [
            "The level of action could not be checked: the trend test applies, and the report "
            "does not give the prior years that it needs."
        ]

    def adopting(self, differences: Iterable[Difference], reason: str) -> Filing:
        """Their entries, with an override for each of these differences and for no other.

        An unchecked figure brings what the missing pages add, but no cause that lies behind it.
        """
        given, causes = {}, {}
        for found in differences:
            if found.lacking:
                given[found.location] = (found.ours, found.theirs)
            else:
                causes[found.location] = Override(found.theirs, reason)
        held = taking_as_given(replace(self.entries, overrides=causes), given).filing.overrides
        overrides = {at: Override(override.value, reason) for at, override in held.items()}
        return replace(self.entries, overrides=overrides)

    def as_dict(self) -> dict[str, Any]:
        rulebook = self.entries.rulebook
        return {
            "edition": rulebook.edition.name,
            "proposals": rulebook.proposal_names,
            "fingerprint": rulebook.fingerprint,
            "agrees": self.agrees,
            "compared": self.compared,
            "theirs": dict(self.theirs),
            "ours": self.ours.summary,
            "causes": [cause.as_dict() for cause in self.causes],
            "unchecked": [figure.as_dict() for figure in self.unchecked],
            "agreeing_factors": [factor.name for factor in self.agreeing_factors],
        }
