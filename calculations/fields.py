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

    # dumpdata writes the value itself, as it does for a JSONField.
    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)
