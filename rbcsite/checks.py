"""What `check`, `migrate` and `serve` verify before they do anything."""

from typing import Any

from django.core.checks import CheckMessage, Error

from calculations.engine.errors import RulebookError
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import CORRECTIONS_SETTING, file_corrections


def factor_file_fault() -> str | None:
    try:
        for edition in EDITIONS:
            file_corrections(edition)
    except RulebookError as error:
        return str(error)
    return None


def check_factor_file(**context: Any) -> list[CheckMessage]:
    fault = factor_file_fault()
    hint = f"Correct the file, or unset {CORRECTIONS_SETTING}."
    return [Error(fault, hint, id="rbcsite.E001")] if fault else []
