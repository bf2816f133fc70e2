"""Puts a change to the operator's factor file on record."""

import hashlib
import json

from calculations.engine.errors import RulebookError
from calculations.engine.factors import FactorValue
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import file_corrections
from filings.models.audit import AuditEvent
from filings.services.audit import Kind, record


def record_factor_changes() -> None:
    """Names the factors and keeps a digest of each, to know the next change by."""
    try:
        now = _digests()
    except RulebookError:
        return  # nothing is calculated with a faulty file, and health reports it
    # A change made in the browser has an actor, and records itself.
    last = AuditEvent.objects.filter(kind=Kind.FACTORS, actor_id=None).order_by("pk").last()
    before = last.evidence if last else {}
    changes = {
        "Corrected": [name for name in now if name not in before],
        "Corrected again": [name for name in now if before.get(name, now[name]) != now[name]],
        "No longer corrected": [name for name in before if name not in now],
    }
    if told := [f"{what}: {', '.join(names)}." for what, names in changes.items() if names]:
        record(Kind.FACTORS, " ".join(told), evidence=now)


def factor_digest(factor: FactorValue) -> str:
    return hashlib.sha256(json.dumps(factor.as_dict(), sort_keys=True).encode()).hexdigest()


def _digests() -> dict[str, str]:
    return {
        f"{edition} {factor.name}": factor_digest(factor)
        for edition in EDITIONS
        for factor in file_corrections(edition)
    }
