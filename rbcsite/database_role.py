"""The ordinary PostgreSQL role of the web and worker processes, which `migrate` looks after.

It reads and writes rows, and owns nothing, so it cannot remove the triggers on signed records.
"""

import os
import re
from typing import Any

from django.apps import AppConfig
from django.core.management import CommandError
from django.db import DatabaseError, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

ROLE_SETTING, PASSWORD_SETTING = "RBC_DATABASE_ROLE", "RBC_DATABASE_PASSWORD"

_NAME = re.compile(r"[a-z_][a-z0-9_]{0,62}")
_ON_TABLES, _ON_SEQUENCES = "SELECT, INSERT, UPDATE, DELETE", "USAGE, SELECT"

_ACTS_AS = "SELECT 1 FROM pg_roles WHERE pg_has_role(%(role)s, oid, 'MEMBER') AND"
_TABLES = "SELECT 1 FROM pg_class WHERE relkind = 'r' AND relnamespace = %(schema)s::regnamespace"
# What no grant can take away, from the worst down.
_STANDING = {
    "is a superuser": f"{_ACTS_AS} rolsuper",
    "owns the tables": f"{_TABLES} AND pg_has_role(%(role)s, relowner, 'MEMBER')",
    "owns the database or its schema": (
        f"{_ACTS_AS} oid IN (SELECT datdba FROM pg_database WHERE datname = current_database() "
        "UNION SELECT nspowner FROM pg_namespace WHERE oid = %(schema)s::regnamespace)"
    ),
    "can create roles": f"{_ACTS_AS} rolcreaterole",
    "can write the server's files": (
        f"{_ACTS_AS} rolname IN ('pg_write_server_files', 'pg_execute_server_program')"
    ),
}
_GRANTED = {
    "can truncate tables or replace triggers": (
        f"{_TABLES} AND has_table_privilege(%(role)s, oid, 'TRUNCATE, TRIGGER')"
    ),
    # A temporary table can stand in for the one that a trigger consults.
    "can create tables": (
        "SELECT 1 WHERE has_database_privilege(%(role)s, current_database(), 'CREATE, TEMPORARY') "
        "OR has_schema_privilege(%(role)s, current_schema(), 'CREATE')"
    ),
}


def _ask(database: BaseDatabaseWrapper, query: str, **values: str) -> Any:
    with database.cursor() as cursor:
        cursor.execute(query, values or None)
        return (cursor.fetchone() or [None])[0]


def _first_true(database: BaseDatabaseWrapper, role: str, questions: dict[str, str]) -> str:
    schema = _ask(database, "SELECT quote_ident(current_schema())")
    true = (
        power
        for power, query in questions.items()
        if _ask(database, query, role=role, schema=schema)
    )
    return next(true, "")


def current_role(database: BaseDatabaseWrapper) -> str:
    return str(_ask(database, "SELECT current_user"))


def excess_power(database: BaseDatabaseWrapper) -> str:
    """The worst way in which the connected role is more than ordinary, if it is."""
    return _first_true(database, current_role(database), _STANDING | _GRANTED)


def is_ordinary(database: BaseDatabaseWrapper) -> bool:
    """Whether the database has been migrated, and by another role than the one connected."""
    if database.vendor != "postgresql":
        return False
    owns = "SELECT pg_has_role(relowner, 'MEMBER') FROM pg_class"
    return _ask(database, f"{owns} WHERE oid = to_regclass('django_migrations')") is False


def _wanted(sender: AppConfig, using: str) -> bool:
    """The signals come once for each app, and also for the SQLite file of a backup."""
    named = os.environ.get(ROLE_SETTING) or os.environ.get(PASSWORD_SETTING)
    return bool(named) and sender.label == "filings" and connections[using].vendor == "postgresql"


def before_migrating(sender: AppConfig, using: str, **signal: Any) -> None:
    """Makes the role first, so that a faulty setting stops `migrate` before it changes a table."""
    if not _wanted(sender, using):
        return
    database, role = connections[using], os.environ.get(ROLE_SETTING, "")
    password = os.environ.get(PASSWORD_SETTING, "")
    if not _NAME.fullmatch(role):
        raise CommandError(f"{ROLE_SETTING} must be a name in lower case, such as rbcsite_web.")
    if role == current_role(database):
        raise CommandError(f"{ROLE_SETTING}: {role} cannot also migrate. Connect as the owner.")
    if password and password == database.settings_dict["PASSWORD"]:
        raise CommandError(f"{PASSWORD_SETTING} must differ from the owner's password.")
    exists = _ask(database, "SELECT 1 FROM pg_roles WHERE rolname = %(role)s", role=role)
    if exists and (power := _first_true(database, role, _STANDING)):
        raise CommandError(f"{ROLE_SETTING}: {role} {power}. Name an ordinary role, or a new one.")
    if not (exists or password):
        raise CommandError(f"There is no role {role}. Create it, or set {PASSWORD_SETTING}.")
    try:
        with transaction.atomic(using), database.cursor() as cursor:
            if password:
                # Hashed here, so that no server's log can hold the password.
                hashed = database.connection.pgconn.encrypt_password(
                    password.encode(), role.encode(), b"scram-sha-256"
                )
                verb = "ALTER" if exists else "CREATE"
                cursor.execute(f"{verb} ROLE \"{role}\" LOGIN PASSWORD '{hashed.decode()}'")
    except DatabaseError as error:
        raise CommandError(
            f"The role {role} cannot be set up: {error}. "
            f"Create it yourself, and leave {PASSWORD_SETTING} unset."
        ) from error


def after_migrating(sender: AppConfig, using: str, **signal: Any) -> None:
    if not _wanted(sender, using):
        return
    database, name = connections[using], os.environ.get(ROLE_SETTING, "")
    role, schema, own = (
        _ask(database, f"SELECT quote_ident({part})", name=name)
        for part in ("%(name)s", "current_schema()", "current_database()")
    )
    statements = [
        f"REVOKE CREATE, TEMPORARY ON DATABASE {own} FROM PUBLIC, {role}",
        f"REVOKE CREATE ON SCHEMA {schema} FROM PUBLIC, {role}",
        f"GRANT CONNECT ON DATABASE {own} TO {role}",
        f"GRANT USAGE ON SCHEMA {schema} TO {role}",
    ]
    for kind, rights in (("TABLES", _ON_TABLES), ("SEQUENCES", _ON_SEQUENCES)):
        statements += [
            f"REVOKE ALL ON ALL {kind} IN SCHEMA {schema} FROM {role}",
            f"GRANT {rights} ON ALL {kind} IN SCHEMA {schema} TO {role}",
            # For a later `migrate` that is run without the setting.
            f"ALTER DEFAULT PRIVILEGES IN SCHEMA {schema} GRANT {rights} ON {kind} TO {role}",
        ]
    # Otherwise the site could make the owner run a migration again, or skip one.
    statements.append(f"REVOKE INSERT, UPDATE, DELETE ON django_migrations FROM {role}")
    try:
        with transaction.atomic(using), database.cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)
    except DatabaseError as error:
        raise CommandError(f"The role {name} was not given its rights: {error}.") from error
