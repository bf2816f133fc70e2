"""Keeps what a statement gave: from its preview until it is applied, and then for its cells."""

import hashlib
import json

from django.db.models import QuerySet

from filings.exchange.importing.plan import Plan
from filings.models.imports import AppliedStatement, Import, KeptReading
from filings.selectors.documents import snapshot

_PLAN_FIELDS = ("values", "overrides", "notes", "summary", "sources", "statement")
_ABOUT = ("company", "code", "year", "is_estimate")


def _basis(job: Import, revision: int) -> str:
    """A plan follows from the file, which never changes, and from these."""
    filing, company = job.filing, job.filing.company
    basis = [revision, filing.rulebook.fingerprint, company.code, company.name]
    return hashlib.sha256(json.dumps([*basis, job.unit, job.as_estimate]).encode()).hexdigest()


def _kept(job: Import, revision: int) -> QuerySet[KeptReading]:
    return KeptReading.objects.filter(source=job, basis=_basis(job, revision))


def is_kept(job: Import, revision: int) -> bool:
    return job.kind == Import.Kind.STATEMENT and _kept(job, revision).exists()


def kept_plan(job: Import, revision: int) -> Plan | None:
    kept = _kept(job, revision).first()
    return Plan(**kept.plan, excerpt=bytes(kept.excerpt)) if kept else None


def keep_reading(job: Import, plan: Plan, revision: int) -> None:
    if plan.statement:
        fields = {name: getattr(plan, name) for name in _PLAN_FIELDS}
        kept = {"basis": _basis(job, revision), "plan": fields, "excerpt": plan.excerpt}
        KeptReading.objects.update_or_create(source=job, defaults=kept)


def keep_sources(job: Import, plan: Plan) -> None:
    """A CSV's cells are kept too, with no figures, so that they supersede an earlier PDF's."""
    if job.kind != Import.Kind.STATEMENT:
        return
    KeptReading.objects.filter(source=job).delete()
    held = snapshot(job.filing)
    about = {name: plan.statement[name] for name in _ABOUT} if plan.statement else {}
    # An excerpt that was too large to keep leaves the places, without their pictures.
    about["excerpt_pages"] = plan.statement["excerpt_pages"] if plan.excerpt else []
    AppliedStatement.objects.create(
        filing=job.filing,
        source=job,
        revision=held.revision,
        about=about,
        cells={
            at: {"value": held.document["values"].get(at), "figures": plan.sources.get(at, [])}
            for at in plan.values
        },
        excerpt=plan.excerpt,
    )
