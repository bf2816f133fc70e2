"""Queries that every save asks, turned into SQL once.

Django takes several times longer to build a small query than the database takes to answer it.
With `RBC_PREPARE_QUERIES`, PostgreSQL also plans each only once for a connection.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Expression, QuerySet, query
from django.db.models.sql.compiler import SQLCompiler

Row = TypeVar("Row")


class Reply(NamedTuple):
    rows: list[Any]
    row_count: int  # those that a write reached


def execute(statement: str, *parameters: object) -> Reply:
    """The models' guards do not see it, so a write must leave frozen rows alone by itself."""
    database: Any = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        # Django's usual cursor never prepares, but only its statements reach Django's query log.
        prepares = settings.RBC_PREPARE_QUERIES and not database.queries_logged
        if prepares and database.vendor == "postgresql":
            cursor.cursor = database.Database.Cursor(database.connection)
        cursor.execute(statement, parameters)
        gives_rows = statement.startswith("SELECT") or " RETURNING " in statement
        return Reply(cursor.fetchall() if gives_rows else [], cursor.rowcount)


class _Argument(Expression):
    def __init__(self, place: int) -> None:
        super().__init__()
        self.place = place

    def as_sql(self, compiler: SQLCompiler, connection: BaseDatabaseWrapper) -> Any:
        return "%s", [self]


class _Compiled:
    def __init__(self, queryset: QuerySet[Any, Any]) -> None:
        compiler: Any = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self.sql, self.parameters = compiler.as_sql()
        self.locks = queryset.query.select_for_update
        self._compiler = compiler
        self._converters = compiler.get_converters([column for column, *_ in compiler.select])
        makers: dict[type, Callable[[], Callable[[Sequence[Any]], Any]]] = {
            query.ModelIterable: self._model_maker,
            query.ValuesListIterable: lambda: tuple,
            query.FlatValuesListIterable: lambda: lambda row: row[0],
        }
        self._make = makers[queryset._iterable_class]()

    def _model_maker(self) -> Callable[[Sequence[Any]], Any]:
        select, about = self._compiler.select, self._compiler.klass_info
        own = slice(about["select_fields"][0], about["select_fields"][-1] + 1)
        names = [column.target.attname for column, *_ in select[own]]
        # The stubs are of a later Django, where it takes another argument.
        related = query.get_related_populators(about, select, DEFAULT_DB_ALIAS)  # type: ignore[call-arg]

        def make(row: Sequence[Any]) -> Any:
            instance = about["model"].from_db(DEFAULT_DB_ALIAS, names, row[own])
            for populator in related:
                populator.populate(row, instance)
            return instance

        return make

    def read(self, rows: Iterable[Any]) -> list[Any]:
        if self._converters:
            rows = self._compiler.apply_converters(rows, self._converters)
        return list(map(self._make, rows))


class Prepared(Generic[Row]):
    """Wraps a function that gives a queryset; calling the wrapper gives that queryset's rows.

    The function runs once, on stand-ins, so it may only hand its arguments to lookups. It gives
    models, with `select_related` if need be, or a `values_list`. Each call asks the database.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self._build = build
        self._compiled: _Compiled | None = None

    def __call__(self, *arguments: int | str) -> list[Row]:
        if self._compiled is None:
            self._compiled = _Compiled(self._build(*map(_Argument, range(len(arguments)))))
        compiled = self._compiled
        if compiled.locks and transaction.get_autocommit():
            return list(self._build(*arguments))  # which refuses a lock that nothing would hold
        values = (arguments[p.place] if type(p) is _Argument else p for p in compiled.parameters)
        return compiled.read(execute(compiled.sql, *values).rows)

    def first(self, *arguments: int | str) -> Row | None:
        return next(iter(self(*arguments)), None)
