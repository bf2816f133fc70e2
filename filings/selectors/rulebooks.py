"""The rulebooks that can be compared, and what other rules would make of a filing."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.template.defaultfilters import pluralize

from calculations import InputError, get_rulebook
from calculations.analysis.restating import Restatement, restate
from calculations.engine.compiled import Rulebook
from calculations.engine.errors import quoted
from calculations.rulebook.catalog import proposals_for
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.levels import ACTION_LEVELS
from calculations.rulebook.stored.names import RELEASE_1, named_rulebook
from calculations.rulebook.stored.release_1 import release_1_editions
from filings.amounts import money
from filings.models import Filing
from filings.selectors.documents import loaded
from filings.selectors.review.versions import versions_for

SHORT_FINGERPRINT = 12
_FINGERPRINT = re.compile(r"[0-9a-f]{8,64}")
_HEADLINES: tuple[tuple[str, str, Callable[[Any], str]], ...] = (
    ("the ratio", "rbc_ratio", lambda ratio: "none" if ratio is None else f"{ratio}%"),
    ("ACL", "authorized_control_level", money),
    ("capital", "total_adjusted_capital", money),
    ("the level of action", "action_level", ACTION_LEVELS.__getitem__),
)


def is_fingerprint(name: str) -> bool:
    return _FINGERPRINT.fullmatch(name.lower()) is not None


def find_rulebook(name: str, filings: QuerySet[Filing]) -> Rulebook:
    """By its name, or by the start of the fingerprint that one of `filings` was signed under."""
    if not is_fingerprint(name):
        return named_rulebook(name)
    signed = filings.filter(
        calculation__frozen=True, calculation__fingerprint__startswith=name.lower()
    )
    found = signed.values("calculation__fingerprint").distinct().count()
    if found != 1:
        cause = "begins several fingerprints" if found else "is no signed report's fingerprint"
        raise InputError.at("fingerprint", f"{quoted(name)} {cause}.", "unknown_rulebook")
    return signed.select_related("calculation").latest("pk").rulebook


def signed_under(company_id: int, fingerprint: str) -> Rulebook | None:
    """The rules of that fingerprint, if one of the company's reports keeps them."""
    signed = Filing.objects.filter(
        company=company_id, calculation__frozen=True, calculation__fingerprint=fingerprint
    )
    filing = signed.select_related("calculation").order_by("pk").last()
    return filing.rulebook if filing else None


def shipped_rulebooks() -> dict[str, dict[str, str]]:
    """Under each heading, names with their titles."""
    return {
        "Today's rules": {name: str(edition) for name, edition in EDITIONS.items()},
        "Today's rules, with a proposal": {
            f"{name}+{proposal.name}": f"{edition.title}, with {proposal.name}"
            for name, edition in EDITIONS.items()
            for proposal in proposals_for(edition)
        },
        "Release 1's rules": {
            f"{name}@{RELEASE_1}": f"{EDITIONS[name].title}, in release 1"
            for name in release_1_editions()
        },
    }


def signed_rulebooks(filings: QuerySet[Filing]) -> dict[str, str]:
    """By fingerprint, the title of each rulebook that one of `filings` was signed under."""
    columns = ("edition", "proposals", "calculation__fingerprint")
    rows = filings.filter(calculation__frozen=True).values_list(*columns).distinct()
    return {
        fingerprint: f"{' + '.join([edition, *proposals])}, {fingerprint[:SHORT_FINGERPRINT]}"
        for edition, proposals, fingerprint in sorted(rows)
    }


@dataclass(frozen=True)
class OtherRules:
    """A signed filing under today's rules or, with `version`, under those of a later version."""

    filing: Filing
    rulebook: Rulebook
    restatement: Restatement
    version: int | None = None

    @property
    def differ(self) -> bool:
        return self.rulebook.fingerprint != self.filing.calculation.fingerprint

    @property
    def matter(self) -> bool:
        restated = self.restatement
        return restated.moves_result or bool(restated.new_findings or restated.unmatched)

    @property
    def title(self) -> str:
        return f"version {self.version}'s rules" if self.version else "today's rules"

    @property
    def in_words(self) -> str:
        if self.version:
            own = f"version {self.filing.version}"
            opening = (
                f"The rules changed between {own} and version {self.version}. "
                f"On the entries of {own}, the later rules"
            )
        else:
            opening = "This report keeps the rules that it was signed under. Today's rules"
        left_out = len(self.restatement.unmatched)
        lacking = f" They have no cell for {left_out:,} of its entries." if left_out else ""
        return f"{opening} {_effect(self.restatement)}{_findings(self.restatement)}.{lacking}"


def _effect(restated: Restatement) -> str:
    if not restated.moves_result:
        return "give the same capital, ACL and ratio"
    before, after = restated.before, restated.after
    moves = [
        f"{title} from {show(before[name])} to {show(after[name])}"
        for title, name, show in _HEADLINES
        if before[name] != after[name]
    ]
    points = f" ({restated.points:+,.3f} points of the ratio)" if restated.points else ""
    return f"would move {', '.join(moves)}{points}"


def _findings(restated: Restatement) -> str:
    counts = [
        f"{count:,} {severity}{pluralize(count)}"
        for severity, count in sorted(restated.finding_counts.items())
    ]
    return f", and raise {' and '.join(counts)} that the signer did not see" if counts else ""


def other_rules(filing: Filing, later: Filing | None = None) -> OtherRules:
    rulebook = later.rulebook if later else get_rulebook(filing.edition, filing.proposals)
    version = later.version if later else None
    return OtherRules(filing, rulebook, restate(loaded(filing), rulebook), version)


def changed_since_signing(filing: Filing) -> OtherRules | None:
    """None if today's rules are those that it was signed under."""
    today = get_rulebook(filing.edition, filing.proposals)
    is_same = filing.is_draft or today.fingerprint == filing.calculation.fingerprint
    return None if is_same else other_rules(filing)


def changed_between(earlier: Filing, later: Filing) -> OtherRules | None:
    """What a later version's rules alone do to an earlier one. None if they are the same."""
    is_same = later.rulebook.fingerprint == earlier.calculation.fingerprint
    return None if is_same else other_rules(earlier, later)


def changed_by_amending(user: User, filing: Filing) -> OtherRules | None:
    if filing.version == 1:
        return None
    earlier = versions_for(user, filing).filter(version=filing.version - 1).first()
    return changed_between(earlier, filing) if earlier else None
