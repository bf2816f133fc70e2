"""Protects signed filings and their history."""

import logging
from collections.abc import Sequence
from typing import Any

from django.apps import AppConfig
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations import Migration
from django.db.migrations.recorder import MigrationRecorder
from django.db.models.signals import post_migrate, post_save, pre_migrate
from django.dispatch import receiver

from filings import triggers
from filings.models.review import Activity, Submission
from filings.services.audit import Kind, record
from filings.services.review import anchoring

logger = logging.getLogger(__name__)

Plan = Sequence[tuple[Migration, bool]]


@receiver(post_save, sender=Submission)
def report_signed(instance: Submission, raw: bool, **signal: Any) -> None:
    if not raw:
        anchoring.anchor_signature(instance)


@receiver(post_save, sender=Activity)
def activity_logged(instance: Activity, raw: bool, **signal: Any) -> None:
    if not raw:
        anchoring.anchor_activity(instance)


@receiver(pre_migrate)
def before_migrating(sender: AppConfig, using: str, plan: Plan, **signal: Any) -> None:
    """A data migration must write to signed rows, and SQLite rebuilds a table to alter it."""
    if sender.label == "filings" and triggers.alters_our_tables(plan):
        triggers.drop(connections[using])


@receiver(post_migrate)
def after_migrating(sender: AppConfig, using: str, plan: Plan | None = None, **signal: Any) -> None:
    database = connections[using]
    # `flush` sends this signal too, with no plan.
    if sender.label != "filings" or plan is None or triggers.awaits_migration(database):
        return
    lacking = triggers.out_of_place(database)
    if lacking and not triggers.may_alter(database):
        logger.warning("Triggers are missing. Run migrate as the owner of the tables.")
        return
    triggers.install(database)
    if using == DEFAULT_DB_ALIAS:
        # Tests may make their tables with no migration at all.
        was_migrated = MigrationRecorder(database).applied_migrations()
        if lacking and was_migrated and not triggers.alters_our_tables(plan):
            record(Kind.OPERATION, f"migrate put back missing or altered triggers: {len(lacking)}")
        anchoring.anchor_earlier_reports()
