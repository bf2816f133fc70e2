"""Protects signed filings and their history."""

import logging
from collections.abc import Sequence
from typing import Any

from django.apps import AppConfig
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate, pre_migrate
from django.dispatch import receiver

from filings import triggers
from filings.services.audit import Kind, record

logger = logging.getLogger(__name__)

Plan = Sequence[tuple[Migration, bool]]

_OURS = ("calculations", "filings")


def _alters_our_tables(plan: Plan) -> bool:
    return any(migration.app_label in _OURS for migration, _ in plan)


def _is_behind(database: BaseDatabaseWrapper) -> bool:
    executor = MigrationExecutor(database)
    return _alters_our_tables(executor.migration_plan(executor.loader.graph.leaf_nodes()))


@receiver(pre_migrate)
def before_migrating(sender: AppConfig, using: str, plan: Plan, **signal: Any) -> None:
    """A data migration must write to signed rows, and SQLite rebuilds a table to alter it."""
    if sender.label == "filings" and _alters_our_tables(plan):
        triggers.drop(connections[using])


@receiver(post_migrate)
def after_migrating(sender: AppConfig, using: str, plan: Plan | None = None, **signal: Any) -> None:
    database = connections[using]
    # `flush` sends this signal too, with no plan.
    if sender.label != "filings" or plan is None or _is_behind(database):
        return
    if not (lacking := triggers.out_of_place(database)):
        return
    if not triggers.may_alter(database):
        logger.warning("Triggers are missing. Run migrate as the owner of the tables.")
        return
    triggers.install(database)
    if using == DEFAULT_DB_ALIAS and not _alters_our_tables(plan):
        record(Kind.OPERATION, f"migrate put back missing or altered triggers: {len(lacking)}")
