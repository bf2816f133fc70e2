"""What every kind of import takes and gives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from calculations import Filing, InputError
from filings.exchange import limits
from filings.exchange.filer import Filer as Filer

if TYPE_CHECKING:
    from filings.exchange.tables import Headings, Progress, Table
    from filings.exchange.workbook.saved_cover import RulesFinder

Entry = TypeVar("Entry")

_WRONG_SHEETS = ("missing_column", "several_sheets", "repeated")

UNITS = ("dollars", "thousands", "millions")


@dataclass(frozen=True)
class Upload:
    data: bytes
    name: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)  # someone's choice of headings
    progress: "Progress | None" = None
    signed_rules: "RulesFinder | None" = None  # for a workbook that has a signed report's layout
    # One of UNITS. Without it, a file whose unit is ambiguous is refused as "unit_needed".
    unit: str = ""
    company: Filer | None = None
    year: int | None = None  # the filing's
    as_estimate: bool = False  # whether last year's statement may be used

    def table(self, headings: "Headings", *required: str, parts_rows: bool = True) -> "Table":
        # These bring the spreadsheet libraries, which a JSON file should not wait for.
        from filings.exchange.importing.thousands import is_kept_in_thousands
        from filings.exchange.tables import Scope, read_table
        from filings.exchange.workbook import is_our_workbook

        try:
            return read_table(
                self.data,
                headings,
                required,
                name=self.name,
                chosen=self.columns,
                progress=self.progress,
                unit=self.unit,
                scope=Scope(self.company, self.year),
                in_thousands=partial(is_kept_in_thousands, year=self.year),
                parts_rows=parts_rows,
            )
        except InputError as error:
            if error.faults[0].code in _WRONG_SHEETS and is_our_workbook(self.data):
                message = "This is a whole filing's workbook, so import it as a filing."
                raise limits.refusal(message, "wrong_kind") from error
            raise


class Holding(NamedTuple):
    """A bond, or all of an issuer's bonds, as it is listed behind a cell."""

    cusip: str
    description: str
    category: str
    amount: str  # an exact decimal
    row: int

    @property
    def exact(self) -> Decimal:
        return Decimal(self.amount)


# A Holding's fields. The garbage collector stops visiting a plain tuple, but never a named one.
StoredHolding = tuple[str, str, str, str, int]


@dataclass
class Plan:
    """`values` and `overrides` are as in the filing document, so None clears."""

    values: dict[str, Any] = field(default_factory=dict)
    overrides: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # what someone should check
    summary: str = ""  # what was read
    holdings: dict[str, list[StoredHolding]] = field(default_factory=dict)  # by cell address
    headings: list[str] = field(default_factory=list)  # the file's own
    columns: dict[str, str] = field(default_factory=dict)  # the heading used for each column
    revision: int | None = None  # the filing's when the file was exported, if it says
    # From a statement's PDF: where each cell was printed, by its address, and about the whole.
    sources: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    statement: dict[str, Any] = field(default_factory=dict)
    excerpt: bytes = b""  # the PDF's pages that were read


def as_held(given: Entry, held: Entry) -> Entry:
    """A spreadsheet turns 1.20 into 1.2, which is no change."""
    return held if held == given else given


# Reading a file is slow and needs no lock. Laying it over the filing as it stands is quick.
Planner = Callable[[Filing], Plan]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(names: list[str], most: int = 8) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
