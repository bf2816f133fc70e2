"""Records that can be added, and never changed or removed."""

from collections.abc import Iterable
from typing import Any, NoReturn, TypeVar

from django.db import models

from calculations.locks import LockedRecord

Record = TypeVar("Record", bound=models.Model)


class AppendOnlyQuerySet(models.QuerySet[Record]):
    def update(self, **fields: Any) -> NoReturn:
        raise LockedRecord(f"A {self.model.__name__} never changes.")

    def delete(self) -> NoReturn:
        raise LockedRecord(f"A {self.model.__name__} is never removed.")

    def bulk_create(self, objs: Iterable[Record], *args: Any, **options: Any) -> list[Record]:
        if options.get("update_conflicts") or any(args[2:3]):
            raise LockedRecord(f"A {self.model.__name__} never changes.")
        return super().bulk_create(objs, *args, **options)


class AppendOnly(models.Model):
    objects = AppendOnlyQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise LockedRecord(f"A {type(self).__name__} never changes.")
        super().save(**{**options, "force_insert": True})

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise LockedRecord(f"A {type(self).__name__} is never removed.")
