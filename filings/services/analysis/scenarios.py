"""Makes and changes scenarios. Nothing here writes to a filing."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404

from calculations import InputError
from calculations.analysis.what_if import with_proposals
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import override_as_json, read_entries, value_as_json
from filings.models import Filing
from filings.models.studies import Scenario
from filings.selectors.analysis.offices import may_suppose, office_for
from filings.selectors.documents import loaded
from filings.services.analysis.names import read_name
from filings.services.analysis.supposed_factors import read_supposed_factors


def create_scenario(user: User, filing: Filing, name: str, **changes: Any) -> Scenario:
    """`changes` are those of `change_scenario`."""
    _require_author(user, filing)
    scenario = Scenario(filing=filing, office=office_for(user, filing), created_by=user)
    _apply(scenario, name, **changes)
    scenario.save()
    return scenario


@transaction.atomic
def change_scenario(user: User, scenario: Scenario, **changes: Any) -> Scenario:
    """All or nothing. Entries and factors join those that it has; `reset` takes some away."""
    _require_author(user, scenario.filing)
    locked = get_object_or_404(Scenario.objects.select_for_update(), pk=scenario.pk)
    locked.filing = scenario.filing
    _apply(locked, **changes)
    locked.save()
    return locked


def delete_scenario(user: User, scenario: Scenario) -> None:
    _require_author(user, scenario.filing)
    scenario.delete()


def _require_author(user: User, filing: Filing) -> None:
    if not may_suppose(user, filing):
        raise PermissionDenied("A viewer may read the company's scenarios, but not change them.")


def _apply(
    scenario: Scenario,
    name: str | None = None,
    proposals: Sequence[str] | None = None,
    values: object = None,
    overrides: object = None,
    factors: object = None,
    reset: Collection[str] = (),
) -> None:
    base = scenario.filing.rulebook
    rulebook = with_proposals(base, scenario.proposals if proposals is None else proposals)
    entries = read_entries(rulebook, values, overrides)
    numbers = read_supposed_factors(factors, rulebook.factors)
    dropped = {_as_stored(rulebook, key) for key in reset}

    def joined(held: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        return {**{key: entry for key, entry in held.items() if key not in dropped}, **given}

    scenario.name = scenario.name if name is None else read_name(name)
    scenario.proposals = [p for p in rulebook.proposal_names if p not in base.proposal_names]
    scenario.values = joined(
        scenario.values, {at.address: value_as_json(at, v) for at, v in entries.values.items()}
    )
    scenario.overrides = joined(
        scenario.overrides,
        {at.address: override_as_json(at, entry) for at, entry in entries.overrides.items()},
    )
    scenario.factors = joined(scenario.factors, {n: f"{v:f}" for n, v in numbers.items()})
    _refuse_orphans(scenario, rulebook)
    scenario.what_if.over(loaded(scenario.filing)).calculate()


def _as_stored(rulebook: Rulebook, key: str) -> str:
    try:
        return rulebook.locate(key).address
    except ValueError:
        return key  # a factor, or a cell of a proposal that is being taken away


def _refuse_orphans(scenario: Scenario, rulebook: Rulebook) -> None:
    pages = {address.partition(":")[0] for address in (*scenario.values, *scenario.overrides)}
    lost = sorted(pages - rulebook.pages.keys()) + sorted(
        scenario.factors.keys() - rulebook.factors.keys()
    )
    if lost:
        message = (
            f"The scenario's changes to {', '.join(lost)} need that proposal. Reset them first."
        )
        raise InputError.at("proposals", message, "still_needed")
