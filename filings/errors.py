"""Why a request is refused, beside the engine's InputError and Django's PermissionDenied."""

from collections.abc import Iterable

from calculations import Fault


class Conflict(Exception):
    """The request is sound, but the filing's present state stands in its way."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(" ".join(str(fault) for fault in self.faults))

    @classmethod
    def because(cls, message: str, code: str) -> "Conflict":
        return cls([Fault("", message, code)])
