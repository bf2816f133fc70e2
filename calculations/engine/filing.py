"""A validated filing, ready to calculate."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import Override, override_as_json, read_entries, value_as_json
from calculations.engine.incremental import Updated, same_entries
from calculations.engine.result import Result
from calculations.engine.values import Value


@dataclass(frozen=True, eq=False)
class Filing:
    rulebook: Rulebook
    values: Mapping[Location, Value] = field(default_factory=dict)
    overrides: Mapping[Location, Override] = field(default_factory=dict)
    company: str | None = None  # the NAIC code of the company that a file says it belongs to

    def calculate(self, since: "tuple[Filing, Result] | None" = None) -> Result:
        """Evaluate every cell afresh or, `since` a filing and its result, only what differs."""
        replacements = {location: entry.value for location, entry in self.overrides.items()}
        if since and since[0].rulebook is self.rulebook:
            earlier, result = since
            if same_entries(replacements, {at: o.value for at, o in earlier.overrides.items()}):
                return Updated(result, earlier.values, self.values, replacements)
        memory, displaced = self.rulebook.program.run(self.values, replacements)
        return Result(self.rulebook, memory, displaced)

    def changed(self, values: object = None, overrides: object = None) -> "Filing":
        """A copy with these entries, given as in the document, laid over its own."""
        entries = read_entries(self.rulebook, values, overrides)
        return replace(
            self,
            values={k: v for k, v in {**self.values, **entries.values}.items() if v is not None},
            overrides={k: v for k, v in {**self.overrides, **entries.overrides}.items() if v},
        )

    def as_document(self) -> dict[str, Any]:
        """The filing document, with addresses and values in their standard spelling."""
        return {
            "edition": self.rulebook.edition.name,
            "proposals": self.rulebook.proposal_names,
            **({"company": self.company} if self.company else {}),
            "values": {at.address: value_as_json(at, value) for at, value in self.values.items()},
            "overrides": {
                at.address: override_as_json(at, entry) for at, entry in self.overrides.items()
            },
        }
