"""Keeps two people who each start a list's next row from filling one row between them."""

from collections.abc import Collection, Mapping
from typing import Any

from calculations import Fault
from filings.errors import Conflict

ROW_TAKEN = "row_taken"


def row_of(address: str) -> str:
    return address.rpartition(":")[0]


def refuse_taken_rows(
    in_new_rows: Collection[str], sent: Mapping[str, Any], held: Mapping[str, Any]
) -> None:
    """A row that holds only what is sent is the sender's own, saved by an earlier try."""
    taken = {row_of(address) for address, value in held.items() if sent.get(address) != value}
    message = "Someone else has started this row in the meantime."
    if faults := [Fault(at, message, ROW_TAKEN) for at in in_new_rows if row_of(at) in taken]:
        raise Conflict(faults)
