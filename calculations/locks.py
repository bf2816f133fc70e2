"""Rows that can change until they are frozen, and never after."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.db import models

Row = TypeVar("Row", bound="Freezable")


class LockedRecord(Exception):
    """Code tried to change what the law, or the audit trail, needs unchanged."""


class FreezableQuerySet(models.QuerySet[Row]):
    """`bulk_update` and the related managers come through `update`."""

    def frozen(self) -> Self:
        return self.filter(self.model.frozen_when)

    def update(self, **fields: Any) -> int:
        if self.model.part_of and fields.keys() & {self.model.part_of, f"{self.model.part_of}_id"}:
            raise LockedRecord(f"A {self.model.__name__} never moves to another owner.")
        if self.model.barred_from(self.frozen(), fields):
            self.model.refuse()
        return super().update(**fields)

    def delete(self) -> tuple[int, dict[str, int]]:
        if self.frozen().exists():
            self.model.refuse()
        return super().delete()

    def bulk_create(self, objs: Iterable[Row], *args: Any, **options: Any) -> list[Row]:
        rows = list(objs)
        if options.get("update_conflicts") or any(args[2:3]):
            raise LockedRecord(f"A {self.model.__name__} is never overwritten in bulk.")
        self.model.refuse_frozen_owners(rows)
        return super().bulk_create(rows, *args, **options)

    # Kept off the manager, as Django's own is, so that `objects.delete()` cannot empty a table.
    delete.queryset_only = True  # type: ignore[attr-defined]


class Freezable(models.Model):
    frozen_when: ClassVar[models.Q]
    # The fields that a frozen row may still change.
    stays_open: ClassVar[frozenset[str]] = frozenset()
    # The key to the row that this one freezes with, and that takes no new part once frozen.
    part_of: ClassVar[str] = ""

    objects = FreezableQuerySet.as_manager()

    class Meta:
        abstract = True
        base_manager_name = "objects"

    def save(self, **options: Any) -> None:
        self.refuse_frozen_owners([self])
        stored = self._frozen_row()
        if self.pk is not None and (before := stored.first()):
            named = options.get("update_fields")
            changed = {
                field.name: getattr(self, field.attname)
                for field in self._meta.concrete_fields
                if (named is None or {field.name, field.attname} & set(named))
                and getattr(self, field.attname) != getattr(before, field.attname)
            }
            if not self.stays_open or self.barred_from(stored, changed):
                self.refuse()
        super().save(**options)

    def save_while_held_open(self, **options: Any) -> None:
        """Without the guard's queries, for a caller whose lock keeps this row from freezing."""
        super().save(**options)

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        if self._frozen_row().exists():
            self.refuse()
        return super().delete(*args, **options)

    def _frozen_row(self) -> models.QuerySet[Self]:
        return type(self)._base_manager.filter(self.frozen_when, pk=self.pk)

    @classmethod
    def barred_from(cls, frozen: models.QuerySet[Any], changes: Mapping[str, Any]) -> bool:
        """Whether any of these frozen rows would have to refuse these changes."""
        names = {name.removesuffix("_id") for name in changes}
        return not names <= cls.stays_open and frozen.exists()

    @classmethod
    def refuse_frozen_owners(cls, rows: Sequence["Freezable"]) -> None:
        if cls.part_of:
            owner: Any = cls._meta.get_field(cls.part_of).related_model
            keys = {getattr(row, f"{cls.part_of}_id") for row in rows}
            if owner.objects.frozen().filter(pk__in=keys).exists():
                cls.refuse()

    @classmethod
    def refuse(cls) -> NoReturn:
        raise LockedRecord(f"A frozen {cls.__name__} never changes.")
