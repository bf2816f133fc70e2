"""Sets up connections to PostgreSQL, and limits how long a request's or a task's statement runs.

A command is never limited: `migrate`, `backup` and the like take as long as the data needs.
"""

from typing import Any
from weakref import WeakSet

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper

# Django keeps one of these for each thread, through every reconnection.
_serving: WeakSet[BaseDatabaseWrapper] = WeakSet()


def limit_this_thread(**signal: Any) -> None:
    """Call it as a request or a task begins."""
    database = connections[DEFAULT_DB_ALIAS]
    if database.vendor == "postgresql" and database not in _serving:
        _serving.add(database)
        if database.connection is not None and database.is_usable():
            limit_new_connection(database)


def limit_new_connection(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    if connection in _serving and settings.RBC_STATEMENT_SECONDS:
        with connection.wrap_database_errors:
            # A limit that the operator gave the role, or put in the URL, stays.
            connection.connection.execute(
                "SELECT set_config('statement_timeout', %s, false)"
                " WHERE current_setting('statement_timeout') = '0'",
                [f"{settings.RBC_STATEMENT_SECONDS}s"],
            )


def compress_quickly(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    """The usual compression of a result costs more than calculating it. Some builds lack lz4."""
    if connection.vendor == "postgresql":
        with connection.wrap_database_errors:
            connection.connection.execute(
                "SELECT set_config(name, 'lz4', false) FROM pg_settings"
                " WHERE name = 'default_toast_compression' AND 'lz4' = ANY(enumvals)"
                " AND source = 'default'"
            )
