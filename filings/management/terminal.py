"""What the commands that read someone's files share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management.base import OutputWrapper

from calculations import Fault, InputError
from filings.exchange import limits
from filings.exchange.importing.plan import UNITS

REFUSED = 2
SAY_UNIT = Fault(limits.FILE, f"Give --unit as one of: {', '.join(UNITS)}.", "unit_needed")


def needs_unit(error: InputError) -> bool:
    return any(fault.code == SAY_UNIT.code for fault in error.faults)


def write(stream: OutputWrapper, text: str) -> None:
    encoding = getattr(stream, "encoding", None) or "utf-8"
    stream.write(text.encode(encoding, "replace").decode(encoding), style_func=str)


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Names the file in each fault, since there may be several."""
    try:
        yield
    except OSError as error:
        raise InputError.at(str(path), f"{error.strerror}.") from error
    except InputError as error:
        raise InputError(
            Fault(str(path), f.message if f.place == limits.FILE else str(f), f.code)
            for f in error.faults
        ) from error
