"""What a statement's PDF was found to hold."""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from calculations.engine.cells import Place
from filings.exchange import limits
from filings.exchange.printed.process import run_bounded


class Figure(NamedTuple):
    amount: Decimal
    page: int  # of the PDF, counted from 1
    line: str  # as this statement numbers it
    column: str
    box: list[int]
    row: list[int]


class Unread(NamedTuple):
    schedule: str
    pages: list[int]  # empty if it is not there
    cause: str


@dataclass(frozen=True)
class Statement:
    company: str
    code: str  # empty if the PDF does not give it
    year: int
    page_count: int
    figures: dict[Place, Figure | None]  # None is a place that was read, and is blank
    pages: dict[str, list[int]]  # those read, by schedule
    unread: list[Unread]
    with_unknown_lines: list[str]  # schedules with an amount on a line that is not known
    remarks: list[str]
    excerpt: bytes
    excerpt_pages: list[int]


def read_pdf(pdf: bytes, progress: Callable[[int], object] | None = None) -> Statement:
    """Raises InputError for anything but a life insurer's annual statement."""
    limits.check_size(len(pdf))
    task = "filings.exchange.annual_statement.reading:read"
    return as_statement(run_bounded(task, pdf, progress=progress))


def as_statement(found: dict[str, Any]) -> Statement:
    if "refusal" in found:
        raise limits.refusal(found["refusal"], found["code"])
    found["figures"] = {
        Place(*place): figure and Figure(Decimal(figure[0]), *figure[1:])
        for place, figure in found["figures"]
    }
    found["unread"] = [Unread(*unread) for unread in found["unread"]]
    return Statement(**{**found, "excerpt": base64.b64decode(found["excerpt"])})
