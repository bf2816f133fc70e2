"""Puts the triggers in place, and compares those that a database has with those that it should."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor

from filings.models import Filing
from filings.triggers.rules import ADDED, Rule, rules

_PREFIX = "rbc_keep_"
# The bits of pg_trigger.tgtype: 1 for each row, 2 before, and one for each event.
_KINDS = {"INSERT": 4, "DELETE": 1 | 2 | 8, "UPDATE": 1 | 2 | 16, "TRUNCATE": 2 | 32}


class _Dialect(ABC):
    def __init__(self, database: BaseDatabaseWrapper) -> None:
        self.database = database

    def run(self, statement: str) -> list[tuple[Any, ...]]:
        with self.database.cursor() as cursor:
            cursor.execute(statement)
            return list(cursor.fetchall()) if cursor.description else []

    def may_alter(self) -> bool:
        return True

    @abstractmethod
    def found(self) -> dict[str, object]:
        """By name, the definitions that the database holds."""

    @abstractmethod
    def expected(self, rule: Rule) -> object:
        """What `found` gives for a trigger that is in place."""

    @abstractmethod
    def creation(self, rule: Rule) -> list[str]: ...

    @abstractmethod
    def removal(self, name: str) -> list[str]: ...


class _SQLite(_Dialect):
    def found(self) -> dict[str, object]:
        held = self.run("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'")
        return {name: text for name, text in held if name.startswith(_PREFIX)}

    def expected(self, rule: Rule) -> object:
        return self.creation(rule)[0]

    def creation(self, rule: Rule) -> list[str]:
        return [
            f'CREATE TRIGGER "{_name(rule)}" BEFORE {rule.event} ON "{rule.table}"'
            f" WHEN {rule.refused_when} BEGIN SELECT RAISE(ABORT, '{_refusal(rule)}'); END"
        ]

    def removal(self, name: str) -> list[str]:
        return [f'DROP TRIGGER "{name}"']


class _PostgreSQL(_Dialect):
    """Each trigger has a function of its own name. Only the tables' owner can alter either."""

    def __init__(self, database: BaseDatabaseWrapper) -> None:
        super().__init__(database)
        held = self.run(
            "SELECT relnamespace::regnamespace::text, pg_has_role(relowner, 'USAGE')"
            f" FROM pg_class WHERE oid = to_regclass('{Filing._meta.db_table}')"
        )
        self.schema, self.is_owner = held[0] if held else ("", True)
        # Left to the caller's search path, a temporary table could stand in for a real one.
        self.path = f"pg_catalog, {self.schema}, pg_temp"

    def may_alter(self) -> bool:
        return bool(self.is_owner)

    def found(self) -> dict[str, object]:
        held = self.run(
            "SELECT tgname, relname, tgtype, prosrc, proconfig,"
            " tgenabled IN ('O', 'A') AND tgqual IS NULL AND tgattr::text = ''"
            " FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid"
            " JOIN pg_proc ON pg_proc.oid = tgfoid"
            f" WHERE starts_with(tgname, '{_PREFIX}') AND pg_table_is_visible(tgrelid)"
        )
        return {name: definition for name, *definition in held}

    def expected(self, rule: Rule) -> object:
        settings = [f"search_path={self.path}"]
        return [rule.table, _KINDS[rule.event], self._body(rule), settings, True]

    def _body(self, rule: Rule) -> str:
        refused = rule.refused_when
        if rule.event == "INSERT":
            refused = f"EXISTS (SELECT 1 FROM {ADDED['postgresql']} WHERE {refused})"
        return (
            f"BEGIN IF {refused} THEN"
            f" RAISE integrity_constraint_violation USING MESSAGE = '{_refusal(rule)}'; END IF;"
            f" RETURN {'OLD' if rule.event == 'DELETE' else 'NEW'}; END"
        )

    def creation(self, rule: Rule) -> list[str]:
        function, on = f'{self.schema}."{_name(rule)}"()', f'{rule.event} ON "{rule.table}"'
        when = {
            "INSERT": f"AFTER {on} REFERENCING NEW TABLE AS {ADDED['postgresql']}",
            "TRUNCATE": f"BEFORE {on}",
        }.get(rule.event, f"BEFORE {on} FOR EACH ROW")
        return [
            f"CREATE OR REPLACE FUNCTION {function} RETURNS trigger LANGUAGE plpgsql"
            f" SET search_path = {self.path} AS $body${self._body(rule)}$body$",
            f'CREATE TRIGGER "{_name(rule)}" {when} EXECUTE FUNCTION {function}',
        ]

    def removal(self, name: str) -> list[str]:
        table = name.removeprefix(_PREFIX).rpartition("_")[0]
        return [
            f'DROP TRIGGER IF EXISTS "{name}" ON "{table}"',
            f'DROP FUNCTION IF EXISTS {self.schema}."{name}"() CASCADE',
        ]


def _dialect(database: BaseDatabaseWrapper) -> _Dialect:
    return _PostgreSQL(database) if database.vendor == "postgresql" else _SQLite(database)


def _name(rule: Rule) -> str:
    return f"{_PREFIX}{rule.table}_{rule.event.lower()}"


def _refusal(rule: Rule) -> str:
    return f"{rule.event} on {rule.table} is refused: signed records and history never change."


def _lacking(dialect: _Dialect) -> list[Rule]:
    found = dialect.found()
    wanted = rules(dialect.database.vendor)
    return [rule for rule in wanted if found.get(_name(rule)) != dialect.expected(rule)]


def out_of_place(database: BaseDatabaseWrapper) -> list[str]:
    """The names of the triggers that are missing, disabled or altered."""
    return [_name(rule) for rule in _lacking(_dialect(database))]


def alters_our_tables(plan: Iterable[tuple[Migration, bool]]) -> bool:
    return any(migration.app_label in ("calculations", "filings") for migration, _ in plan)


def awaits_migration(database: BaseDatabaseWrapper) -> bool:
    """Whether the tables are not yet those that the triggers are written for."""
    executor = MigrationExecutor(database)
    return alters_our_tables(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def may_alter(database: BaseDatabaseWrapper) -> bool:
    return _dialect(database).may_alter()


def install(database: BaseDatabaseWrapper) -> None:
    """The tables must be as today's models have them. It writes nothing if all is in place."""
    dialect = _dialect(database)
    if _lacking(dialect):
        with transaction.atomic(using=database.alias):
            drop(database)
            for rule in rules(database.vendor):
                for statement in dialect.creation(rule):
                    dialect.run(statement)


def drop(database: BaseDatabaseWrapper) -> None:
    dialect = _dialect(database)
    with transaction.atomic(using=database.alias):
        for name in dialect.found():
            for statement in dialect.removal(name):
                dialect.run(statement)


@contextmanager
def lifted(database: BaseDatabaseWrapper) -> Iterator[None]:
    """One transaction without the triggers, so that no other connection ever finds them gone."""
    with transaction.atomic(using=database.alias):
        had_them = bool(_dialect(database).found())
        drop(database)
        yield
        if had_them:
            install(database)
