"""Readies the data folder and the database for `serve` and `demo`."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from filings.services.accounts.encryption import make_key_file
from rbcsite.database_role import is_ordinary
from rbcsite.settings.environment import SECRET_KEY_FILE


def make_folder() -> None:
    try:
        settings.RBC_DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not os.environ.get("SECRET_KEY") and not SECRET_KEY_FILE.exists():
            SECRET_KEY_FILE.touch(mode=0o600)
            SECRET_KEY_FILE.write_text(settings.SECRET_KEY)
        # Only beside the database: a folder that may be lost apart from it is no place for the key.
        if not (settings.RBC_ENCRYPTION_KEY or os.environ.get("DATABASE_URL")):
            make_key_file()
    except OSError as error:
        raise CommandError(
            f"RBC_DATA_DIR: cannot write {error.filename}: {error.strerror}."
        ) from error


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """For work that builds millions of objects, which the collector would keep walking."""
    usual = gc.get_threshold()
    gc.set_threshold(max(usual[0], 200_000), 20, 100)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@seldom_collecting()
def prepare() -> None:
    make_folder()
    try:
        if is_ordinary(connection):
            _require_migrated()
        else:
            call_command("migrate", verbosity=0, interactive=False)
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from error


def _require_migrated() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError("The database is behind this release. Run migrate as its owner first.")
