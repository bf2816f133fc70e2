"""JSON stored as text."""

import json
from typing import Any

from django.db import models


class JsonTextField(models.Field[Any, Any]):
    """PostgreSQL's jsonb refuses NUL and lone surrogates, which a cell's text may hold."""

    empty_strings_allowed = False

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *context: object) -> Any:
        return None if value is None else json.loads(value)

    def get_prep_value(self, value: Any) -> str:
        return json.dumps(value, separators=(",", ":"))

    # dumpdata writes UTF-8, which cannot carry a lone surrogate, so it gets the stored text.
    def value_to_string(self, obj: models.Model) -> str:
        return self.get_prep_value(self.value_from_object(obj))

    def to_python(self, value: Any) -> Any:
        return json.loads(value) if isinstance(value, str) else value


def as_stored(name: str) -> models.Expression:
    """A JsonTextField's text, for a query whose reader will parse only some of it."""
    return models.ExpressionWrapper(models.F(name), models.TextField())
