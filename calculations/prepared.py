"""Querysets that are turned into SQL once.

Django takes several times longer to build a small query than the database takes to answer it,
and every save asks some twenty of them.
"""

from collections.abc import Callable
from copy import copy
from typing import Any, Generic, NamedTuple, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Expression, QuerySet
from django.db.models.sql.compiler import SQLCompiler

Row = TypeVar("Row")


class _Argument(Expression):
    def __init__(self, place: int) -> None:
        super().__init__()
        self.place = place

    def as_sql(self, compiler: SQLCompiler, connection: BaseDatabaseWrapper) -> Any:
        return "%s", [self]


class _Compiled(NamedTuple):
    queryset: QuerySet[Any, Any]
    compiler: SQLCompiler
    sql: str
    parameters: tuple[object, ...]


class Prepared(Generic[Row]):
    """Wraps a function that gives a queryset; calling the wrapper gives that queryset's rows.

    The function runs once, on stand-ins, so it may only hand its arguments to lookups. No row
    is kept: each call asks the database.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self._build = build
        self._compiled: _Compiled | None = None

    def __call__(self, *arguments: int | str) -> list[Row]:
        compiled = self._compiled = self._compiled or self._compile(len(arguments))
        values = [
            arguments[one.place] if isinstance(one, _Argument) else one
            for one in compiled.parameters
        ]
        # Copies, since threads share what was compiled and each has its own connection.
        compiler: Any = copy(compiled.compiler)
        compiler.connection = connections[DEFAULT_DB_ALIAS]
        compiler.as_sql = lambda: (compiled.sql, values)
        query: Any = copy(compiled.queryset.query)
        query.get_compiler = lambda *_, **__: compiler
        queryset: Any = object.__new__(type(compiled.queryset))  # copy() would fetch its rows
        vars(queryset).update(vars(compiled.queryset), _query=query)
        return list(queryset)

    def first(self, *arguments: int | str) -> Row | None:
        return next(iter(self(*arguments)), None)

    def _compile(self, count: int) -> _Compiled:
        queryset = self._build(*map(_Argument, range(count)))
        compiler: Any = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, parameters = compiler.as_sql()
        converters = compiler.get_converters([column for column, *_ in compiler.select])
        compiler.get_converters = lambda _: converters
        return _Compiled(queryset, compiler, sql, tuple(parameters))
