"""Chooses the ten largest exposures for LR010, from the bonds and what is entered there."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from heapq import nlargest
from typing import Any

from calculations import Filing
from calculations.engine.arithmetic import EXACT, whole_dollars
from calculations.engine.entries import override_as_json, value_as_json
from calculations.engine.errors import quoted
from calculations.engine.values import dollars
from calculations.rulebook.designations import category_line, class_line
from calculations.rulebook.pages.investments.lr010_concentration import SECTIONS
from filings.exchange.importing.holdings.cusips import ISSUER_LENGTH
from filings.exchange.importing.holdings.issuers import Issuer, total_of
from filings.exchange.importing.holdings.reading import Bond
from filings.exchange.importing.plan import Plan, listed
from filings.exchange.tables import heading_key

_NAME = "issuer.name"
_UNRANKED = f"{class_line('preferred', 1)}.value"
_PREFIX_IN_NAME = re.compile(r"(?:.*\()?([0-9A-Z*@#]{6})\)?", re.DOTALL)


@dataclass
class Exposure:
    """Its entries are keyed `line.column`, by lasting names, so that they fit any section."""

    section: str = ""  # where it stands now
    name: str = ""
    had_bonds: bool = False
    values: dict[str, Any] = field(default_factory=dict)
    overrides: dict[str, Any] = field(default_factory=dict)
    issuer: Issuer | None = None

    @property
    def others(self) -> int:
        """What counts toward its rank beside bonds. Writedowns are not an asset."""
        return sum(
            amount
            for key, amount in self.values.items()
            if key.endswith(".value") and key != _UNRANKED and "_writedowns." not in key
        )

    @property
    def size(self) -> Decimal:
        return EXACT.add(self.others, self.issuer.below_first_class if self.issuer else 0)

    def describe(self) -> str:
        return f"{quoted(self.name) if self.name else 'The unnamed exposure'} on {self.section}"


class Ranking:
    """The file's issuers: the few that could be among the ten, and any of them by name."""

    def __init__(self, issuers: list[Issuer]) -> None:
        self._issuers = issuers
        ranked = [issuer for issuer in issuers if issuer.below_first_class > 0]
        # Twice ten, since each section entered may join one of them and pull it down.
        sizes = nlargest(2 * len(SECTIONS), (issuer.below_first_class for issuer in ranked))
        self.contenders = [issuer for issuer in ranked if issuer.below_first_class >= sizes[-1]]

    def named(self, name: str) -> Issuer | None:
        prefix = _PREFIX_IN_NAME.fullmatch(name.strip().upper())
        if prefix and prefix[1] in self._by_prefix:
            return self._by_prefix[prefix[1]]
        key = heading_key(name)
        return self._by_label.get(key) or self._by_bond.get(key) if key else None

    @cached_property
    def _by_prefix(self) -> dict[str, Issuer]:
        return {bond.cusip[:ISSUER_LENGTH]: i for i in self._issuers for bond in i.bonds}

    @cached_property
    def _by_label(self) -> dict[str, Issuer]:
        return {heading_key(issuer.label): issuer for issuer in self._issuers}

    @cached_property
    def _by_bond(self) -> dict[str, Issuer]:
        return {heading_key(bond.description): i for i in self._issuers for bond in i.bonds}


def fill_concentration(plan: Plan, ranking: Ranking, current: Filing) -> None:
    entered = _take_entered(plan, current)
    exposures = _join(entered, ranking)
    sized = [(exposure.size, exposure) for exposure in exposures]
    ranked = sorted(
        (pair for pair in sized if pair[0] > 0 or pair[1].values or pair[1].overrides),
        key=lambda pair: (-pair[0], _tie_break(pair[1])),
    )
    chosen = [exposure for _, exposure in ranked[: len(SECTIONS)]]
    for section, exposure in zip(SECTIONS, chosen, strict=False):
        _put(plan, current, section, exposure)
    for size, exposure in ranked[len(SECTIONS) :]:
        if exposure.values or exposure.overrides:
            plan.notes.append(
                f"{exposure.describe()}, at ${dollars(size)}, is no longer among the ten "
                "largest exposures. What was entered for it is cleared."
            )
    if unmatched := [e.section for e in entered if e.had_bonds and e.issuer is None]:
        plan.notes.append(
            f"The bonds entered on {listed(unmatched, 3)} are cleared, since no issuer in the file "
            "has that section's name. To join a section to an issuer, end its name with the "
            "CUSIP's first six characters in parentheses."
        )


def _tie_break(exposure: Exposure) -> str:
    return exposure.issuer.label if exposure.issuer else exposure.name


def _take_entered(plan: Plan, current: Filing) -> list[Exposure]:
    """Clears the ten sections in the plan, and gives what stood in them beside bond amounts."""
    found: dict[str, Exposure] = {}
    for at in (*current.values, *current.overrides):
        section, _, key = at.cell.key.partition(".")
        if section not in SECTIONS:
            continue
        exposure = found.setdefault(section, Exposure(section))
        (plan.values if at.cell.is_entered else plan.overrides)[at.address] = None
        if not at.cell.is_entered:
            exposure.overrides[key] = override_as_json(at, current.overrides[at])
        elif key == _NAME:
            exposure.name = str(current.values[at])
        elif key.startswith("bond_") and key.endswith(".value"):
            exposure.had_bonds = True
        else:
            exposure.values[key] = value_as_json(at, current.values[at])
    return sorted(found.values(), key=lambda exposure: (not exposure.had_bonds, exposure.section))


def _join(entered: list[Exposure], ranking: Ranking) -> list[Exposure]:
    """A section takes the bonds of the issuer that its name points to."""
    taken: set[Issuer] = set()
    for exposure in entered:
        issuer = ranking.named(exposure.name)
        if issuer and issuer not in taken:
            exposure.issuer = issuer
            taken.add(issuer)
    free = (issuer for issuer in ranking.contenders if issuer not in taken)
    return [*entered, *(Exposure(issuer=issuer) for issuer in free)]


def _put(plan: Plan, current: Filing, section: str, exposure: Exposure) -> None:
    values = dict(exposure.values)
    values[_NAME] = exposure.name or (exposure.issuer.label if exposure.issuer else None)
    by_category: dict[str, list[Bond]] = defaultdict(list)
    for bond in exposure.issuer.bonds if exposure.issuer else []:
        by_category[bond.category].append(bond)
    for category, bonds in by_category.items():
        values[f"{category_line('bond', category)}.value"] = int(whole_dollars(total_of(bonds)))
    for entries, planned in ((values, plan.values), (exposure.overrides, plan.overrides)):
        for key, entry in entries.items():
            planned[current.rulebook.address_of(f"{section}.{key}")] = entry
    if exposure.section not in ("", section) and (exposure.values or exposure.overrides):
        plan.notes.append(f"{exposure.describe()} moves to {section}, with all its entries.")
