"""A backup is an SQLite database, whichever database it came from or goes into."""

import logging
import signal
import sqlite3
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, models, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.executor import MigrationExecutor

from filings import triggers
from filings.models import State
from filings.services.accounts.encryption import encrypt_stored
from filings.services.audit import Kind, record
from filings.services.review.anchoring import anchor_earlier_reports
from rbcsite import backup_encryption

logger = logging.getLogger(__name__)

_FILE = "backup"
_ROWS_A_BATCH = 200
# A session's key is its cookie. The cache holds codes and the counts of failed sign-ins.
_SIGN_IN_TABLES = (
    "django_session",
    "usersessions_usersession",
    "socialaccount_socialtoken",
    "filings_cacheentry",
)


def back_up(path: Path, *, encrypt: bool = False) -> None:
    """One consistent moment, while the site runs. The file appears only once it is whole."""
    if path.exists():
        raise CommandError(f"{path} exists. Name a new file.")
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
        raise CommandError(f"There is no database at {connection.settings_dict['NAME']}.")
    passphrase = backup_encryption.new_passphrase() if encrypt else ""
    with _private_file(path.parent) as partial:
        if encrypt:
            # Never beside the target, whose folder may be copied elsewhere at any moment.
            with _private_file() as clear:
                _copy_database(clear)
                backup_encryption.encrypt(clear, partial, passphrase)
        else:
            _copy_database(partial)
        partial.rename(path)
    try:
        with transaction.atomic():
            record(Kind.OPERATION, f"Made {'an encrypted' if encrypt else 'an unencrypted'} backup")
    except DatabaseError:
        logger.warning("The database is read-only or not migrated: this backup is not on record.")


@contextmanager
def _private_file(within: Path | None = None) -> Iterator[Path]:
    """In a folder of its own, which also takes SQLite's journals."""
    with tempfile.TemporaryDirectory(dir=within, prefix=".backup-") as folder:
        path = Path(folder) / "backup"
        path.touch(mode=0o600)
        yield path


@contextmanager
def tidy_if_stopped() -> Iterator[None]:
    """SIGTERM would otherwise end the process with its temporary files still there."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _copy_database(path: Path) -> None:
    if connection.vendor == "sqlite":
        _copy_file(Path(connection.settings_dict["NAME"]), path)
        _remove_sign_ins(path)
    else:
        _copy_server(path)


def _remove_sign_ins(path: Path) -> None:
    try:
        with closing(sqlite3.connect(path, isolation_level=None)) as file:
            file.execute("PRAGMA journal_mode=OFF")
            held = {name for (name,) in file.execute("SELECT name FROM sqlite_master")}
            for table in held.intersection(_SIGN_IN_TABLES):
                file.execute(f"DELETE FROM {table}")
            file.execute("VACUUM")  # deleted rows linger in free pages
    except sqlite3.Error as error:
        raise CommandError(f"Nothing was backed up: {error}.") from error


def _copy_server(path: Path) -> None:
    if _unknown_migrations(connection) or _is_behind(connection):
        raise CommandError("This release did not migrate the database. Use the one that did.")
    with _opened(path) as file, transaction.atomic():
        with connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        _migrate(file)
        _replace_rows(connection, file)


def restore(path: Path) -> None:
    """Into a database that holds nothing yet; all of it or none. The file is left as it is."""
    with _private_file() as copy:
        if path.is_file() and backup_encryption.is_encrypted(path):
            backup_encryption.decrypt(path, copy, backup_encryption.known_passphrase())
        else:
            _copy_file(path, copy)
        with _opened(copy) as file:
            if State._meta.db_table not in file.introspection.table_names():
                raise CommandError(f"{path} is not a backup of rbcsite.")
            if _unknown_migrations(file):
                raise CommandError(f"{path} is from a later release. Upgrade first.")
            if not triggers.may_alter(connection):
                raise CommandError("Only the owner of the tables can restore into them.")
            _migrate(connection)
            if User.objects.exists() or State.objects.exists():
                raise CommandError("The database already holds data. Restore into a new one.")
            _migrate(file)
            with transaction.atomic():
                _replace_rows(file, connection)
                anchor_earlier_reports()
                encrypt_stored()
                record(Kind.OPERATION, "Restored a backup")


def _copy_file(source: Path, target: Path) -> None:
    if not source.is_file():
        raise CommandError(f"There is no file {source}.")
    try:
        with (
            closing(sqlite3.connect(f"{source.resolve().as_uri()}?mode=ro", uri=True)) as original,
            closing(sqlite3.connect(target)) as copy,
        ):
            original.backup(copy)
            copy.execute("PRAGMA journal_mode=DELETE")  # so that it is one file
            (verdict,) = copy.execute("PRAGMA quick_check(1)").fetchone()
    except sqlite3.Error as error:
        raise CommandError(f"{source} cannot be copied: {error}.") from error
    if verdict != "ok":
        raise CommandError(f"{source} is damaged.")


@contextmanager
def _opened(path: Path) -> Iterator[BaseDatabaseWrapper]:
    file = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections.settings[_FILE] = connections.configure_settings({DEFAULT_DB_ALIAS: file})[
        DEFAULT_DB_ALIAS
    ]
    try:
        yield connections[_FILE]
    finally:
        connections[_FILE].close()
        del connections[_FILE], connections.settings[_FILE]


def _migrate(database: BaseDatabaseWrapper) -> None:
    call_command("migrate", database=database.alias, verbosity=0, interactive=False)


def _is_behind(database: BaseDatabaseWrapper) -> bool:
    executor = MigrationExecutor(database)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def _unknown_migrations(database: BaseDatabaseWrapper) -> bool:
    loader = MigrationExecutor(database).loader
    replaced = {name for squashed in loader.replacements.values() for name in squashed.replaces}
    return bool(set(loader.applied_migrations) - set(loader.disk_migrations) - replaced)


def _replace_rows(source: BaseDatabaseWrapper, target: BaseDatabaseWrapper) -> None:
    """Foreign keys are checked at the commit, so the order of the tables does not matter."""
    stored = [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    ]
    tables = [model._meta.db_table for model in stored]
    with triggers.lifted(target), target.cursor() as cursor:
        # Migrating leaves rows of Django's own, under other ids than the source gave them.
        for statement in target.ops.sql_flush(no_style(), tables):
            cursor.execute(statement)
        for model in stored:
            if model._meta.db_table not in _SIGN_IN_TABLES:
                _copy_table(model, source, target)
        for statement in target.ops.sequence_reset_sql(no_style(), stored):
            cursor.execute(statement)


def _copy_table(
    model: type[models.Model], source: BaseDatabaseWrapper, target: BaseDatabaseWrapper
) -> None:
    """In plain SQL, since saving a model would stamp it with the time and run its guards."""
    columns: dict[str, models.Field[Any, Any]] = {
        # JSON that is stored as text goes across as that very text.
        str(field.column): models.TextField() if field.get_internal_type() == "TextField" else field
        for field in model._meta.local_concrete_fields
    }
    wanted = [
        models.ExpressionWrapper(models.F(field.attname), kind)
        if kind is not field
        else field.attname
        for field, kind in zip(model._meta.local_concrete_fields, columns.values(), strict=True)
    ]
    holds_files = any(isinstance(kind, models.BinaryField) for kind in columns.values())
    size = 1 if holds_files else _ROWS_A_BATCH
    rows = model._base_manager.using(source.alias).order_by("pk").values_list(*wanted)
    quote = target.ops.quote_name
    insert = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, columns))}) "
        f"VALUES ({', '.join(['%s'] * len(columns))})"
    )
    prepared = (
        [
            kind.get_db_prep_save(value, target)
            for kind, value in zip(columns.values(), row, strict=True)
        ]
        for row in rows.iterator(size)
    )
    with target.cursor() as cursor:
        while batch := list(islice(prepared, size)):
            cursor.executemany(insert, batch)
