"""Writes the audit trail."""

import logging
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

from allauth.account.adapter import get_adapter
from allauth.core import context
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import connection, models, transaction
from django.http import HttpRequest
from django.utils import timezone

from filings.models import Company, Filing
from filings.models.audit import AuditEvent
from filings.selectors.audit_chain import Link, digest_after, head

logger = logging.getLogger(__name__)

Kind = AuditEvent.Kind

_CHAIN_LOCK = 0x5242_4341  # any number that no other advisory lock uses
_LONGEST_DETAIL = 1000


def record(
    kind: Kind,
    detail: str = "",
    *,
    actor: User | None = None,
    person: User | None = None,
    company: Company | None = None,
    filing: Filing | None = None,
    evidence: Mapping[str, str] | None = None,
) -> AuditEvent:
    """Call it in the transaction that makes the change. The actor is the request's, unless named.

    `detail` is in the site's own words: never a figure, a secret, or text from a filing.
    """
    request: HttpRequest | None = context.request
    if actor is None and isinstance(signed_in := getattr(request, "user", None), User):
        actor = signed_in
    company = company or (filing.company if filing else None)
    now = timezone.now()
    event: AuditEvent = AuditEvent.objects.create(
        # `dumpdata` keeps only milliseconds, and the chain must survive it.
        at=now.replace(microsecond=now.microsecond // 1000 * 1000),
        kind=kind,
        actor_id=actor.pk if actor else None,
        actor=actor.username if actor else "",
        person_id=person.pk if person else None,
        person=person.username if person else "",
        company=company.code if company else "",
        filing_id=filing.pk if filing else None,
        network_address=_network_address(request),
        detail="".join(c if c.isprintable() else " " for c in detail[:_LONGEST_DETAIL]),
        evidence=dict(evidence or {}),
    )
    # Not before: the chain's lock would be held, beside the caller's own, until the commit.
    transaction.on_commit(extend_chain, robust=True)
    return event


def _network_address(request: HttpRequest | None) -> str:
    with suppress(PermissionDenied):
        if request is not None:
            return str(get_adapter().get_client_ip(request))[:45]
    return ""


def extend_chain() -> None:
    """Chain every event that is not yet. One whose process stopped is taken up by the next."""
    every: models.QuerySet[AuditEvent] = models.QuerySet(AuditEvent)
    loose = every.filter(position=None).order_by("pk")
    if not loose.exists():
        return
    with transaction.atomic():
        if connection.vendor == "postgresql":  # SQLite has one writer at a time
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_CHAIN_LOCK])
        last = head()
        for event in loose:
            last = Link(last.position + 1, digest_after(last.digest, last.position + 1, event))
            loose.filter(pk=event.pk).update(position=last.position, digest=last.digest)


def log_head() -> None:
    """The log is a copy of the head that whoever holds the database cannot rewrite."""
    if (last := head()).position:
        _log_once(last)


@lru_cache(maxsize=1)
def _log_once(last: Link) -> None:
    logger.info("The audit trail's head is %s:%s", *last)
