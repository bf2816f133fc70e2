"""What the engine raises."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One reason that input was refused. `place` is a cell address, a key or a row of a file."""

    place: str
    message: str
    code: str = "invalid"

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(ValueError):
    """Input was refused as a whole. `faults` holds every reason."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__("\n".join(str(fault) for fault in self.faults))

    @classmethod
    def at(cls, place: str, message: str, code: str = "invalid") -> "InputError":
        return cls([Fault(place, message, code)])


class RulebookError(Exception):
    """A page, factor file or overlay is defined wrongly."""


class UnknownName(RulebookError, KeyError):
    """A KeyError too, so that a template's `page.title` falls through to the attribute."""


def quoted(raw: object) -> str:
    """Someone's input, short and printable enough to stand in a message."""
    return f'"{shortened(raw)}"'


def shortened(raw: object, limit: int = 60) -> str:
    try:
        text = str(raw)
    except (ValueError, RecursionError):  # an integer or a nesting too large to print
        text = "..."
    text = "".join(letter if letter.isprintable() else "\ufffd" for letter in text[: limit + 1])
    return text if len(text) <= limit else text[: limit - 3] + "..."
