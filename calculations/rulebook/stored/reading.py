"""Reads an edition's stored rules, and compiles any rulebook that they hold."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache

from calculations.engine.blank import COVARIANCE, Blank, Risk
from calculations.engine.collector import collector_paused
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition, Proposal, draw_up
from calculations.engine.errors import InputError, RulebookError, quoted
from calculations.engine.expressions import Ref
from calculations.engine.factors import FactorValue
from calculations.rulebook.catalog import choose_proposals, proposals_for
from calculations.rulebook.factor_files import shipped_factors
from calculations.rulebook.stored.formulas import read_formula
from calculations.rulebook.stored.pages import Data, read_guide, read_page
from calculations.rulebook.stored.writing import FORMAT

Factors = Mapping[str, FactorValue]


class StoredEdition:
    """One edition with its proposals, as they stood. No page module is consulted."""

    @collector_paused()
    def __init__(self, text: str) -> None:
        data = json.loads(text)
        if (number := data.get("format")) != FORMAT:
            raise RulebookError(f"These rules are in format {quoted(number)}; this reads {FORMAT}.")
        self.text = text
        about = data["edition"]
        lists = {name: tuple(about[name]) for name in ("carries", "may_lack")}
        self.edition = Edition(steps=(), **{**about, **lists})
        self._stored_proposals = [_read_proposal(proposal) for proposal in data["proposals"]]
        self._factors = {
            self.edition.name: _read_factors(data["factors"]),
            **{layer["name"]: _read_factors(layer["factors"]) for layer in data["proposals"]},
        }
        self._changing_pages = {p["name"] for p in data["proposals"] if p["changes_pages"]}
        self._blanks = {frozenset(blank["proposals"]): blank for blank in data["blanks"]}
        self._pages: list[Data] = data["pages"]

    @property
    def proposals(self) -> list[Proposal]:
        """Its own, and any later one that only gives new values to factors that it has."""
        known = self._factors[self.edition.name].keys()
        later = [
            proposal
            for proposal in proposals_for(self.edition)
            if proposal.name not in self._factors
            and not proposal.steps
            and shipped_factors(proposal.name).keys() <= known
        ]
        return [*self._stored_proposals, *later]

    def factors_of(self, layer: str) -> Factors:
        return self._factors[layer] if layer in self._factors else shipped_factors(layer)

    def rulebook(
        self, proposals: object = None, factors: Factors | None = None
    ) -> "StoredRulebook":
        """Raises InputError for a proposal that it lacks, or for ones that cannot combine."""
        chosen = choose_proposals(self.edition, self.proposals, proposals)
        return _compile(self, chosen, tuple(sorted((factors or {}).items())))

    def layout(self, proposals: Sequence[Proposal]) -> tuple[Data, list[Data]]:
        """The stored blank that these proposals make, and its pages."""
        names = frozenset(proposal.name for proposal in proposals) & self._changing_pages
        if names not in self._blanks:
            message = f"{' and '.join(sorted(names))} cannot combine."
            raise InputError.at("proposals", message, "conflicting_proposals")
        return self._blanks[names], [self._pages[place] for place in self._blanks[names]["pages"]]


class StoredRulebook(Rulebook):
    """It knows where it is stored, so that a what-if on it stays within the same rules."""

    def __init__(
        self, stored: StoredEdition, proposals: Sequence[Proposal], changed: Factors
    ) -> None:
        self.stored = stored
        self._changed = changed
        _, factors = draw_up(stored.edition, proposals, stored.factors_of)
        layout, pages = stored.layout(proposals)
        super().__init__(
            stored.edition,
            proposals,
            _read_blank(stored.edition.year, layout, pages),
            {**factors, **changed},
            guides=lambda _: {p["code"]: read_guide(p["guide"]) for p in pages if "guide" in p},
        )

    @property
    def text(self) -> str:
        """Its edition in the stored format, with any factors of its own in their places."""
        if not self._changed:
            return self.stored.text
        data = json.loads(self.stored.text)
        chosen = [layer for layer in data["proposals"] if layer["name"] in self.proposal_names]
        waiting = dict(self._changed)
        for layer in (*chosen, data):
            layer["factors"] = [
                waiting.pop(factor["name"]).as_dict() if factor["name"] in waiting else factor
                for factor in layer["factors"]
            ]
        return json.dumps(data, separators=(",", ":"))


@lru_cache(maxsize=32)
@collector_paused()
def _compile(
    stored: StoredEdition,
    proposals: tuple[Proposal, ...],
    changed: tuple[tuple[str, FactorValue], ...],
) -> StoredRulebook:
    return StoredRulebook(stored, proposals, dict(changed))


def _read_factors(stored: list[dict[str, str]]) -> Factors:
    return {factor["name"]: FactorValue.from_dict(factor) for factor in stored}


def _read_proposal(data: Data) -> Proposal:
    words = (data[field] for field in ("name", "title", "standing", "description"))
    name, title, standing, description = words
    return Proposal(name, title, standing, description, applies_to=lambda _: True)


def _read_blank(year: int, layout: Data, pages: list[Data]) -> Blank:
    blank = Blank(year)
    blank.was_linked = True
    for page in pages:
        read_page(blank, page)
    blank.risks = [Risk(r["name"], r["code"], r["title"], Ref(r["cell"])) for r in layout["risks"]]
    blank.summary = {name: read_formula(formula) for name, formula in layout["summary"].items()}
    blank.set_rule(COVARIANCE, lambda **_: read_formula(layout["covariance"]))
    return blank
