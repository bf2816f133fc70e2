"""What the database refuses when the models' guards are gone round."""

import uuid
from io import StringIO

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db import DatabaseError, IntegrityError, connection, transaction
from django.db.migrations import Migration
from django.db.models import QuerySet
from django.utils import timezone

from calculations.models import Calculation, FactorCorrection, Output
from filings import triggers
from filings.models import Change, Filing, FilingPage, Revision, SubsidiaryLink
from filings.models.audit import AuditEvent
from filings.models.review import Activity, Attachment
from filings.services.audit import Kind, extend_chain, record
from filings.services.discarding import discard_draft
from filings.services.review.attachments import attach
from filings.services.review.versions import amend, share
from filings.triggers.rules import protected_models
from tests.operations import stored_data
from tests.review import pdf
from tests.site import needs_postgresql
from tests.world import SMALL_FILING


def sql(statement, *parameters):
    with connection.cursor() as cursor:
        cursor.execute(statement, parameters or None)


def refused(change, *arguments, **options):
    with pytest.raises(IntegrityError, match="never change"), transaction.atomic():
        change(*arguments, **options)


def another_value(field, value):
    """As the database stores it."""
    kind = (field.target_field if field.is_relation else field).get_internal_type()
    if kind == "BooleanField":
        return not value
    if "Integer" in kind or "Auto" in kind:
        return (value or 0) + 1
    if kind == "BinaryField":
        return b"other"
    return {"DateTimeField": "2001-02-03 04:05:06", "DateField": "2001-02-03"}.get(kind, "?")


def test_no_statement_changes_a_frozen_column_or_removes_a_frozen_row(world, monkeypatch):
    monkeypatch.setattr(stored_data, "World", lambda: world)
    stored_data.create()
    linked = world.filing(SMALL_FILING, "life-2026")
    SubsidiaryLink.objects.create(filing=linked, row=1, source=linked)
    world.submit(linked)
    FactorCorrection.objects.create(edition="life-2025", name="bonds.1.A", made_by="admin")
    record(Kind.OPERATION)
    extend_chain()

    for model in protected_models():
        rows = model.objects.frozen() if hasattr(model, "frozen_when") else model.objects
        row, table = rows.order_by("pk").first(), model._meta.db_table
        assert row is not None, f"stored_data makes no frozen {model.__name__}"
        where = f'WHERE "{model._meta.pk.column}" = %s'
        for field in model._meta.concrete_fields:
            if field.name not in getattr(model, "stays_open", ()):
                value = another_value(field, getattr(row, field.attname))
                refused(sql, f'UPDATE {table} SET "{field.column}" = %s {where}', value, row.pk)
        refused(sql, f"DELETE FROM {table} {where}", row.pk)
        if connection.vendor == "sqlite":
            refused(sql, f"REPLACE INTO {table} SELECT * FROM {table} {where}", row.pk)
        else:
            connection.check_constraints()
            refused(sql, f"TRUNCATE {table} CASCADE")


def test_nothing_joins_or_leaves_a_signed_filing(world, submitted):
    draft = world.filing({"LR005:1:1": 5}, "life-2026")
    attach(draft, world.preparer, "other", pdf())
    late = Attachment.objects.get()
    late.pk, late.filing = None, submitted
    for row in (
        late,
        FilingPage(filing=submitted, code="LR005"),
        SubsidiaryLink(filing=submitted, row=1, source=draft),
        Revision(filing=submitted, number=99, route="rest"),
        Change(revision=submitted.revisions.get(), address="LR005:1:1"),
    ):
        refused(QuerySet(type(row)).bulk_create, [row])
    refused(QuerySet(FilingPage).filter(filing=draft).update, filing=submitted)
    refused(QuerySet(FilingPage).filter(filing=submitted).update, filing=draft)
    refused(QuerySet(Output).filter(pk=draft.calculation_id).update, calculation=0)


def test_a_status_moves_only_along_the_table(world, submitted):
    row = QuerySet(Filing).filter(pk=submitted.pk)
    refused(row.update, status="draft")
    refused(row.update, status="accepted")
    assert row.update(status="under_review", assignee=world.examiner, superseded=True) == 1
    assert row.update(status="accepted", updated_at=timezone.now()) == 1
    refused(row.update, status="returned")


def test_an_event_takes_its_place_in_the_chain_once(db):
    event = QuerySet(AuditEvent).filter(pk=record(Kind.OPERATION).pk)
    refused(event.update, position=1, digest="a", detail="other")
    refused(event.delete)
    assert event.update(position=1, digest="a") == 1
    refused(event.update, position=None)
    refused(event.update, digest="")


def test_only_a_first_drafts_history_goes_and_none_is_rewritten(world, returned):
    amendment, draft = amend(returned, world.officer, "Again"), world.filing({}, "life-2026")
    share(draft, world.officer, "OH")
    refused(QuerySet(Change).filter(revision__filing=amendment).delete)
    refused(QuerySet(Activity).filter(filing=draft).update, detail="Utah")
    discard_draft(draft, world.officer)
    assert Filing.objects.count() == Calculation.objects.count() == 2


def test_migrate_puts_back_a_trigger_and_says_so(db):
    name = "rbc_keep_filings_change_delete"
    if connection.vendor == "sqlite":
        sql(f"DROP TRIGGER {name}")
    else:
        sql(f"ALTER TABLE filings_change DISABLE TRIGGER {name}")
    assert triggers.out_of_place(connection) == [name]
    for _ in range(2):
        call_command("migrate", verbosity=0)
    assert triggers.out_of_place(connection) == []
    assert "put back" in AuditEvent.objects.get(kind=Kind.OPERATION).detail


def test_a_migration_may_change_signed_rows_and_nothing_may_afterwards(submitted):
    run = {"verbosity": 0, "interactive": False, "db": connection.alias, "apps": apps}
    emit_pre_migrate_signal(**run, plan=[(Migration("0099_later", "auth"), False)])
    refused(QuerySet(Activity).update, address="too soon")
    plan = [(Migration("0099_later", "filings"), False)]
    emit_pre_migrate_signal(**run, plan=plan)
    assert QuerySet(Activity).update(address="filled in") == 1
    emit_post_migrate_signal(**run, plan=plan)
    refused(QuerySet(Activity).update, address="again")


def test_flush_asks_first_and_leaves_the_triggers(submitted, monkeypatch):
    connection.check_constraints()
    for answer, left in (("no", 1), ("yes", 0)):
        monkeypatch.setattr("builtins.input", lambda _, answer=answer: answer)
        call_command("flush", stdout=StringIO())
        assert (Filing.objects.count(), triggers.out_of_place(connection)) == (left, [])


def test_a_temporary_table_does_not_stand_in_for_the_filings(submitted):
    needs_postgresql()
    sql("CREATE TEMPORARY TABLE filings_filing AS SELECT id, 'draft' AS status FROM filings_filing")
    refused(sql, "DELETE FROM filings_filingpage")
    sql("DROP TABLE pg_temp.filings_filing")


def test_a_role_that_does_not_own_the_tables_cannot_lift_the_triggers(submitted):
    needs_postgresql()
    with connection.cursor() as cursor:
        cursor.execute("SELECT rolsuper FROM pg_roles WHERE rolname = current_user")
        if not cursor.fetchone()[0]:
            pytest.skip("needs a role that may create another")
    role = f"site_{uuid.uuid4().hex}"  # gone with the test's transaction
    sql(f"CREATE ROLE {role}; GRANT ALL ON ALL TABLES IN SCHEMA public TO {role}")
    connection.check_constraints()
    sql(f"SET LOCAL ROLE {role}")
    for statement in (
        "ALTER TABLE filings_change DISABLE TRIGGER USER",
        "DROP FUNCTION rbc_keep_filings_change_delete CASCADE",
        "SET session_replication_role = replica",
    ):
        with pytest.raises(DatabaseError, match=r"owner|permission"), transaction.atomic():
            sql(statement)
    with pytest.raises(CommandError, match="owner"):
        call_command("flush", interactive=False)
    call_command("migrate", verbosity=0)
    refused(sql, "DELETE FROM filings_change")
