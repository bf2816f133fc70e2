"""The name that a user gives a scenario or a study."""

from calculations import InputError
from calculations.engine.values import printable
from filings.models.studies import NAME_LIMIT


def read_name(raw: str) -> str:
    name = " ".join(raw.split())
    if not 0 < len(name) <= NAME_LIMIT:
        raise InputError.at("name", f"Give a name of up to {NAME_LIMIT} characters.")
    if printable(name) != name:
        raise InputError.at("name", "The name holds a character that cannot be shown.")
    return name
