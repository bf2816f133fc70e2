import hashlib
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import patch

import pytest
from django.db import connection, transaction
from django.utils import timezone

from filings.models.audit import AuditEvent
from filings.selectors import audit_chain
from filings.services.audit import Kind, extend_chain, record
from filings.tasks.audit import sweep
from tests.review import on


def test_a_digest_is_taken_as_the_manual_says(world):
    with on("2026-02-01T09:00"):
        record(Kind.ROLE, "Señor", actor=world.admin, company=world.company)
    extend_chain()
    event = AuditEvent.objects.get(kind=Kind.ROLE)
    text = (
        f'["{"0" * 64}",1,"2026-02-01T14:00:00.000000Z","role",{world.admin.pk},"admin",'
        'null,"","01234",null,"","Se\\u00f1or",{}]'
    )
    assert (event.position, event.digest) == (1, hashlib.sha256(text.encode()).hexdigest())


@pytest.mark.parametrize(
    ("tamper", "fault"),
    [
        (lambda events: setattr(events[1], "actor", "nobody"), "Event 2 of the audit trail has"),
        (lambda events: events.pop(1), "The audit trail lacks events before number 3."),
        (lambda events: events.pop(0), "The audit trail lacks events before number 2."),
    ],
)
def test_a_changed_or_missing_event_breaks_the_chain(db, tamper, fault):
    for _ in range(3):
        record(Kind.OPERATION)
    extend_chain()
    assert audit_chain.chain_faults() == []
    events = list(audit_chain.chained())
    tamper(events)
    with patch.object(audit_chain, "chained") as chained:
        chained().iterator.return_value = events
        (found,) = audit_chain.chain_faults()
    assert found.startswith(fault)


def test_an_event_is_chained_as_it_commits_and_undone_with_its_change(transactional_db):
    with transaction.atomic():
        record(Kind.OPERATION, "Undone")
        transaction.set_rollback(True)
    record(Kind.OPERATION, "Done")
    assert list(AuditEvent.objects.values_list("detail", "position")) == [("Done", 1)]


def test_the_sweep_chains_what_is_loose_and_logs_each_head_once(db):
    record(Kind.OPERATION)
    with patch("filings.services.audit.logger") as logger:
        sweep()
        sweep()
    logged = [call.args[1:] for call in logger.info.call_args_list]
    assert logged == [(1, AuditEvent.objects.get().digest)]


def test_a_stray_row_does_not_stop_the_chain_and_a_stopped_chain_is_a_fault(db):
    with on("2026-02-01"):
        AuditEvent.objects.create(at=timezone.now(), kind=Kind.OPERATION, digest="x")
    (fault,) = audit_chain.chain_faults()
    assert fault.startswith("Events have waited to be chained.")
    extend_chain()
    assert (audit_chain.head().position, audit_chain.chain_faults()) == (1, [])


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has one writer at a time")
def test_events_written_at_once_make_one_chain(transactional_db):
    def write(_):
        try:
            for _ in range(15):
                with transaction.atomic():
                    record(Kind.OPERATION)
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(write, range(6)))
    assert audit_chain.head().position == AuditEvent.objects.count() == 90
    assert audit_chain.chain_faults() == []
