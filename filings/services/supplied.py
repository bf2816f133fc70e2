"""Keeps the cells that a draft takes from its company and state in step with them."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from calculations.engine.compiled import Rulebook
from calculations.engine.values import JsonValue
from filings.models import Company, Filing, Route, State
from filings.services.entries import Edit, record


def supplied_values(company: Company, rulebook: Rulebook) -> dict[str, JsonValue]:
    by_key = {
        "LR001.name.entry": company.name,
        "LR001.company_code.entry": company.code,
        "LR001.group_code.entry": company.group_code,
        "LR001.state.entry": company.state.name,
        "LR035.multiple.amount": f"{company.state.trend_multiple:.1f}",
    }
    return {
        rulebook.address_of(key): value
        for key, value in by_key.items()
        if value and key in rulebook.cells
    }


def company_saved(instance: Company, created: bool, raw: bool, **signal: Any) -> None:
    if not (created or raw):
        _refresh(Filing.objects.filter(company=instance))


def state_saved(instance: State, created: bool, raw: bool, **signal: Any) -> None:
    if not (created or raw):
        _refresh(Filing.objects.filter(company__state=instance))


@transaction.atomic
def _refresh(filings: QuerySet[Filing]) -> None:
    drafts = filings.filter(status=Filing.Status.DRAFT).order_by("pk")
    for draft in drafts.select_for_update(of=["self"], no_key=True):
        old, new = draft.supplied, supplied_values(draft.company, draft.rulebook)
        edits = [
            Edit(draft.rulebook.locate(address), old.get(address), new.get(address))
            for address in {**old, **new}
            if old.get(address) != new.get(address)
        ]
        if edits:
            draft.supplied = new
            draft.save(update_fields=["supplied"])
            record(draft, None, Route.SYSTEM, edits, "The company's record or its state changed")
