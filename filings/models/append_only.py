"""Records that can be added, and never changed or removed."""

from typing import Any, NoReturn, TypeVar

from django.db import models

Record = TypeVar("Record", bound=models.Model)


class LockedRecord(Exception):
    """Code tried to change what the law, or the audit trail, needs unchanged."""


class AppendOnlyQuerySet(models.QuerySet[Record]):
    def update(self, **fields: Any) -> NoReturn:
        raise LockedRecord(f"A {self.model.__name__} never changes.")

    def delete(self) -> NoReturn:
        raise LockedRecord(f"A {self.model.__name__} is never removed.")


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
