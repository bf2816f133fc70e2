"""Each factor of an edition as it stands on this site. Nothing here reads a filing."""

from dataclasses import dataclass

from django.db.models import QuerySet

from calculations import get_rulebook, stored_corrections
from calculations.analysis.factor_lines import FactorLine, lines_using
from calculations.engine.editions import Edition, Proposal
from calculations.engine.factors import Evidence, FactorValue
from calculations.models import FactorCorrection
from calculations.rulebook.catalog import proposals_for
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import edition_factors, file_corrections, shipped_factors

_LEAST_SURE_FIRST = (Evidence.UNCONFIRMED, Evidence.SECONDARY, Evidence.NAIC)


@dataclass(frozen=True)
class Standing:
    edition: Edition
    shipped: FactorValue
    from_file: FactorValue | None
    from_browser: FactorValue | None

    @property
    def name(self) -> str:
        return self.shipped.name

    @property
    def factor(self) -> FactorValue:
        return self.from_browser or self.from_file or self.shipped

    @property
    def is_corrected(self) -> bool:
        return bool(self.from_browser or self.from_file)

    @property
    def lines(self) -> list[FactorLine]:
        return lines_using(get_rulebook(self.edition.name)).get(self.name, [])

    @property
    def proposals(self) -> list[Proposal]:
        """Those that set it themselves, and so lie over any correction."""
        return [p for p in proposals_for(self.edition) if self.name in shipped_factors(p.name)]

    @property
    def relatives(self) -> list[Edition]:
        """The other editions that ship with this very factor, by inheritance."""
        others = (edition for edition in EDITIONS.values() if edition is not self.edition)
        return [e for e in others if edition_factors(e.name).get(self.name) is self.shipped]

    @property
    def history(self) -> QuerySet[FactorCorrection]:
        own = FactorCorrection.objects.filter(edition=self.edition.name, name=self.name)
        return own.order_by("-pk")


def standings(edition: str) -> dict[str, Standing]:
    from_file = {factor.name: factor for factor in file_corrections(edition)}
    from_browser = {factor.name: factor for factor in stored_corrections.stored(edition)}
    return {
        name: Standing(EDITIONS[edition], shipped, from_file.get(name), from_browser.get(name))
        for name, shipped in edition_factors(edition).items()
    }


def search_factors(edition: str, words: str = "", only_corrected: bool = False) -> list[Standing]:
    """Those that the edition uses or the site corrects, the unconfirmed first."""
    used = lines_using(get_rulebook(edition))

    def is_wanted(standing: Standing) -> bool:
        if not standing.is_corrected and (only_corrected or standing.name not in used):
            return False
        lines = (f"{line.place} {line.caption}" for line in used.get(standing.name, ()))
        text = " ".join([standing.name, standing.shipped.title, *lines]).lower()
        return all(word in text for word in words.lower().split())

    found = filter(is_wanted, standings(edition).values())
    return sorted(found, key=lambda one: (_LEAST_SURE_FIRST.index(one.factor.evidence), one.name))
