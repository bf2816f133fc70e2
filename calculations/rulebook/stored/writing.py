"""Writes today's rules for one edition: the blank under every proposal, and all the factors."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from calculations.engine.collector import collector_paused
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition, Proposal
from calculations.engine.errors import InputError
from calculations.engine.factors import FactorValue
from calculations.rulebook.catalog import get_rulebook, proposals_for
from calculations.rulebook.factor_files import corrections, edition_factors, shipped_factors
from calculations.rulebook.stored.formulas import write_formula
from calculations.rulebook.stored.pages import Data, write_page

FORMAT = 1


class Written(NamedTuple):
    """`digest` names the text whole, wording included, which a fingerprint leaves out."""

    text: str
    digest: str


def digest_of(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def write_edition(name: str) -> Written:
    """Today's rules as JSON, with the operator's corrections."""
    plain = get_rulebook(name)
    edition = plain.edition
    return _write(
        edition, tuple(proposals_for(edition)), corrections(edition.name), plain.fingerprint
    )


@lru_cache(maxsize=8)
@collector_paused()
def _write(
    edition: Edition,
    proposals: tuple[Proposal, ...],
    corrected: tuple[FactorValue, ...],
    *stamp: str,
) -> Written:
    factors = edition_factors(edition.name)
    factors.update((factor.name, factor) for factor in corrected)
    pages: list[Data] = []
    data = {
        "format": FORMAT,
        "edition": {
            "name": edition.name,
            "title": edition.title,
            "year": edition.year,
            "label": edition.label,
            "note": edition.note,
            "carries": list(edition.carries),
            "may_lack": list(edition.may_lack),
        },
        "factors": _write_factors(factors),
        "proposals": [_write_proposal(proposal) for proposal in proposals],
        "blanks": [_write_blank(rulebook, pages) for rulebook in _layouts(edition, proposals)],
        "pages": pages,
    }
    text = json.dumps(data, separators=(",", ":"))
    return Written(text, digest_of(text))


def _write_factors(factors: Mapping[str, FactorValue]) -> list[dict[str, str]]:
    return [factor.as_dict() for factor in factors.values()]


def _write_proposal(proposal: Proposal) -> Data:
    return {
        "name": proposal.name,
        "title": proposal.title,
        "standing": proposal.standing,
        "description": proposal.description,
        "changes_pages": bool(proposal.steps),
        "factors": _write_factors(shipped_factors(proposal.name)),
    }


def _layouts(edition: Edition, proposals: tuple[Proposal, ...]) -> Iterator[Rulebook]:
    """A rulebook for each set of the proposals that change pages. The rest change only factors."""
    names = [proposal.name for proposal in proposals if proposal.steps]
    for count in range(len(names) + 1):
        for chosen in combinations(names, count):
            try:
                yield get_rulebook(edition.name, chosen)
            except InputError:  # they cannot combine
                continue


def _write_blank(rulebook: Rulebook, pages: list[Data]) -> Data:
    """Adds to `pages` those that no earlier blank has, and names each of its own by its place."""
    places = []
    # In the order of definition, which settles the order of calculation.
    defined = [cell.line.page.code for cell in rulebook.cells.values()]
    for code in dict.fromkeys([*defined, *rulebook.pages]):
        page = write_page(rulebook.pages[code], rulebook.guides.get(code))
        if page not in pages:
            pages.append(page)
        places.append(pages.index(page))
    return {
        "proposals": rulebook.proposal_names,
        "pages": places,
        "risks": [
            {"name": risk.name, "code": risk.code, "title": risk.title, "cell": risk.amount.key}
            for risk in rulebook.risks
        ],
        "covariance": write_formula(rulebook.covariance_formula),
        "summary": {name: write_formula(formula) for name, formula in rulebook.summary.items()},
    }
