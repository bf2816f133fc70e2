"""What each table refuses, as conditions in SQL, drawn from the models' own locks."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from django.apps import apps
from django.db import models

from calculations.locks import Freezable
from filings.models import Change, Filing, Revision
from filings.models.append_only import AppendOnly
from filings.models.audit import AuditEvent
from filings.models.filing import TRANSITIONS

Model = type[models.Model]
Event = Literal["INSERT", "UPDATE", "DELETE", "TRUNCATE"]

# What an insert's condition calls the new row: PostgreSQL checks a statement's rows all at once.
ADDED = {"postgresql": "added", "sqlite": "NEW"}
_DIFFERS = {"postgresql": "IS DISTINCT FROM", "sqlite": "IS NOT"}

# Columns that a frozen row takes once, while the first of them is null.
_SET_ONCE: dict[Model, tuple[str, ...]] = {AuditEvent: ("position", "digest")}
# History that ends with the signature, by the way to its filing.
_ENDS_AT_SIGNING: dict[Model, str] = {Revision: "filing", Change: "revision__filing"}


class Rule(NamedTuple):
    table: str
    event: Event
    refused_when: str


def protected_models() -> list[Model]:
    return [
        model
        for model in apps.get_models()
        if issubclass(model, Freezable | AppendOnly) and not model._meta.proxy
    ]


def rules(vendor: str) -> Iterator[Rule]:
    for model in protected_models():
        table = model._meta.db_table
        yield Rule(table, "UPDATE", _update(model, _DIFFERS[vendor]))
        yield Rule(table, "DELETE", _delete(model))
        inserts = list(_late_additions(model, ADDED[vendor]))
        if vendor == "sqlite":
            inserts.append(_replacement(model))
        else:
            yield Rule(table, "TRUNCATE", "TRUE")
        if inserts:
            yield Rule(table, "INSERT", " OR ".join(inserts))


def _frozen(model: Model, row: str) -> str:
    return _condition(model, model.frozen_when, row) if issubclass(model, Freezable) else "TRUE"


def _update(model: Model, differs: str) -> str:
    def changes(field: models.Field[Any, Any]) -> str:
        return f'NEW."{field.column}" {differs} OLD."{field.column}"'

    barred = []
    for field in model._meta.concrete_fields:
        if field.name in (once := _SET_ONCE.get(model, ())):
            barred.append(f'({changes(field)} AND OLD."{once[0]}" IS NOT NULL)')
        elif model is Filing and field.name == "status":
            barred.append(f"({changes(field)} AND NOT ({_allowed_moves()}))")
        elif not (issubclass(model, Freezable) and field.name in model.stays_open):
            barred.append(changes(field))
    refused = f"({_frozen(model, 'OLD')} AND ({' OR '.join(barred)}))"
    if issubclass(model, Freezable) and model.part_of:
        refused += f" OR {changes(_field(model, model.part_of))}"
    return refused


def _allowed_moves() -> str:
    return " OR ".join(
        f'(OLD."status" = {_literal(before)} AND NEW."status" = {_literal(after)})'
        for before, onward in TRANSITIONS.items()
        for after in onward
    )


def _delete(model: Model) -> str:
    """Discarding a draft that no regulator has seen takes its history with it."""
    if issubclass(model, AppendOnly) and (way := _way_to_filing(model)):
        unseen = models.Q(**{f"{way}__status": Filing.Status.DRAFT, f"{way}__version": 1})
        return _condition(model, ~unseen, "OLD")
    return _frozen(model, "OLD")


def _way_to_filing(model: Model) -> str:
    if model in _ENDS_AT_SIGNING:
        return _ENDS_AT_SIGNING[model]
    keys = (field for field in model._meta.concrete_fields if field.related_model is Filing)
    return next((field.name for field in keys if field.name == "filing"), "")


def _late_additions(model: Model, row: str) -> Iterator[str]:
    if issubclass(model, Freezable) and model.part_of:
        yield _frozen(model, row)
    if way := _ENDS_AT_SIGNING.get(model):
        yield _condition(model, ~models.Q(**{f"{way}__status": Filing.Status.DRAFT}), row)


def _replacement(model: Model) -> str:
    """SQLite's INSERT OR REPLACE removes the row in its way, and runs no trigger for that."""
    keys = [[field.name] for field in model._meta.concrete_fields if field.unique]
    keys += [list(constraint.fields) for constraint in model._meta.total_unique_constraints]
    clashes = []
    for key in keys:
        columns = [_field(model, name).column for name in key]
        same = " AND ".join(f'held."{column}" = NEW."{column}"' for column in columns)
        held = f'SELECT 1 FROM "{model._meta.db_table}" held WHERE {same}'
        clashes.append(f"EXISTS ({held} AND {_frozen(model, 'held')})")
    return " OR ".join(clashes)


def _condition(model: Model, wanted: models.Q, row: str) -> str:
    parts = [
        _condition(model, child, row) if isinstance(child, models.Q) else _test(model, row, *child)
        for child in list[Any](wanted.children)
    ]
    return f"{'NOT ' if wanted.negated else ''}({f' {wanted.connector} '.join(parts)})"


def _test(model: Model, row: str, lookup: str, value: object) -> str:
    name, _, rest = lookup.partition("__")
    field = _field(model, name)
    column = f'{row}."{field.column}"'
    if not rest:
        return f"{column} = {_literal(value)}"
    if rest == "isnull":
        return f"{column} IS {'' if value else 'NOT '}NULL"
    if not isinstance(field, models.ForeignKey):
        raise NotImplementedError(f"No trigger can be written for {model.__name__}'s {lookup}.")
    owner, alias = field.target_field.model, f"its_{name}"
    return (
        f'EXISTS (SELECT 1 FROM "{owner._meta.db_table}" {alias}'
        f' WHERE {alias}."{field.target_field.column}" = {column}'
        f" AND {_test(owner, alias, rest, value)})"
    )


def _field(model: Model, name: str) -> models.Field[Any, Any]:
    fields = {field.name: field for field in model._meta.concrete_fields}
    return model._meta.pk if name == "pk" else fields[name]


def _literal(value: object) -> str:
    if isinstance(value, str):
        return "'{}'".format(str(value).replace("'", "''"))
    if isinstance(value, int):
        return str(value).upper()
    raise NotImplementedError(f"No trigger can compare with {value!r}.")
