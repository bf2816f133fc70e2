"""Where in the annual statement's PDF a cell's figure was printed."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any, Self

from django.contrib.auth.models import User
from django.db.models import Exists, OuterRef, Q, QuerySet

from calculations.engine.cells import Location, Place
from filings.exchange import printed
from filings.models import Change, Filing, Route
from filings.models.imports import AppliedStatement, Import
from filings.selectors.access import visible_filings
from filings.selectors.pages import get_page

_LONG_LINE = 330  # points: more than the side panel can show legibly at once


@dataclass(frozen=True)
class PrintedFigure:
    page: int  # of the PDF, from 1
    schedule: str
    line: str
    column: str
    caption: str
    sign: int
    amount: str  # an exact decimal, as printed
    box: list[int]
    row: list[int]

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> Self:
        return cls(**{field.name: stored[field.name] for field in fields(cls)})

    @property
    def exact(self) -> Decimal:
        return Decimal(self.amount)

    @property
    def ends_long_line(self) -> bool:
        return self.box[2] - self.row[0] > _LONG_LINE

    @property
    def place(self) -> str:
        return str(Place(self.schedule, self.line, self.column))


@dataclass(frozen=True)
class CellSource:
    statement: AppliedStatement
    location: Location
    value: Any
    figures: list[PrintedFigure]

    @property
    def times(self) -> int:
        citation = self.location.cell.spec.citation
        return citation.times if citation else 1

    @property
    def held_elsewhere(self) -> Decimal:
        """The part of the printed figures that other cells had when this one was filled."""
        citation = self.location.cell.spec.citation
        if not (citation and citation.shared_with):
            return Decimal(0)
        total = sum((figure.sign * figure.exact for figure in self.figures), Decimal(0))
        return total * self.times - Decimal(self.value)

    @property
    def has_pictures(self) -> bool:
        return all(one.page in self.statement.about["excerpt_pages"] for one in self.figures)

    def picture(self, figure: PrintedFigure) -> bytes:
        index = self.statement.about["excerpt_pages"].index(figure.page)
        return printed.picture(bytes(self.statement.excerpt), index, figure.row, figure.box)


def source_of(user: User, filing: Filing, location: Location) -> CellSource | None:
    """From the last statement that gave this cell, if that was a PDF and the cell is as it left it.

    An amendment inherits its original's, and no version sees a later one's.
    """
    if not location.cell.is_entered:
        return None
    address = location.address
    versions = visible_filings(user).filter(
        company=filing.company_id, year=filing.year, version__lte=filing.version
    )
    applied = AppliedStatement.objects.filter(filing__in=versions).select_related("filing")
    latest_first = applied.defer("excerpt").order_by("-filing__version", "-pk")
    statement = next((one for one in latest_first if address in one.cells), None)
    if statement is None:
        return None
    value, figures = statement.cells[address]["value"], statement.cells[address]["figures"]
    held = get_page(filing, location.cell.line.page.code).values.get(address)
    if not figures or held is None or held != value or _edited(statement, versions, address):
        return None
    return CellSource(statement, location, value, [PrintedFigure.of(one) for one in figures])


def _edited(statement: AppliedStatement, versions: QuerySet[Filing], address: str) -> bool:
    """An amendment's copy is no edit, and neither is an import that was undone."""
    since = Q(revision__filing__version__gt=statement.filing.version) | Q(
        revision__filing=statement.filing_id, revision__number__gt=statement.revision
    )
    undone = Import.objects.filter(
        filing=OuterRef("revision__filing"),
        revision=OuterRef("revision__number"),
        status=Import.Status.UNDONE,
        changed__gt=0,
    )
    changes = Change.objects.filter(since, ~Exists(undone), revision__filing__in=versions)
    edits = changes.exclude(revision__route__in=(Route.AMENDMENT, Route.UNDO))
    return edits.filter(address=address).exists()
