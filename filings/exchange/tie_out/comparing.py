"""Sets each cell that cites the statement beside the figures that it cites."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from calculations import Filing
from calculations.engine.cells import Cell, Citation, Location, Place
from calculations.engine.entries import value_as_json
from calculations.engine.values import MONEY, dollars
from calculations.rulebook.annual_statement import SCHEDULES
from filings.exchange.annual_statement import Statement
from filings.exchange.annual_statement.wording import page_list
from filings.exchange.importing.plan import counted, listed
from filings.exchange.importing.statement_cells import cited, cited_amounts
from filings.exchange.importing.statement_notes import condition_on
from filings.exchange.importing.statement_places import is_in_thousands
from filings.exchange.tie_out.outcome import Kind, Tie

_THOUSAND = 1000


class Comparison:
    def __init__(self, filing: Filing, statement: Statement) -> None:
        self._filing, self._statement = filing, statement
        self._figures = {at: figure and figure.amount for at, figure in statement.figures.items()}
        self._amounts = cited_amounts(filing, self._figures)
        self._parts: dict[Citation, list[Location]] = defaultdict(list)
        self._shared: set[str] = set()  # parts of a figure whose rest another cell takes
        for at, citation in cited(filing.rulebook):
            self._shared.update(citation.shared_with)
            if citation.part:
                self._parts[citation].append(at)

    def of_cells(self) -> dict[Location, Tie]:
        return {at: self._tie(at, citation) for at, citation in cited(self._filing.rulebook)}

    def of_lists(self) -> Iterator[Tie]:
        """A list's rows cite whole schedules, so a column of them is named once."""
        columns: dict[Cell, list[int]] = defaultdict(list)
        for cell, row in self._filing.values:
            if row is not None and cell.spec.citation:
                columns[cell].append(row)
        for cell, rows in sorted(columns.items(), key=lambda column: column[0].address(1)):
            yield Tie(
                cell.address(min(rows)),
                f"{cell.line.page.title}: {cell.column.plain_heading}",
                Kind.UNREAD,
                counted(len(rows), "row"),
                sources=[str(cell.spec.citation)],
                notes=["Single holdings and treaties are not read."],
            )

    def _tie(self, at: Location, citation: Citation) -> Tie:
        tie = Tie(at.address, _caption(at.cell), Kind.UNREAD, self._filed(at))
        missing = [place for _, place in citation.terms if place not in self._figures]
        if missing or at.cell.type is not MONEY:
            tie.sources = [str(citation)]
            tie.notes = list(dict.fromkeys(map(self._why_unread, missing)))
            return tie
        tie.sources = self._sources(citation)
        if citation.fills_its_cell:
            self._hold_to_figure(tie, at, citation)
        else:
            self._hold_to_bound(tie, at, citation)
        return tie

    def _filed(self, at: Location) -> int | str | None:
        value = self._filing.values.get(at)
        if value is None or at.cell.type is MONEY:
            return None if value is None else int(value)
        return at.cell.type.show(value_as_json(at, value))

    def _held(self, at: Location) -> int:
        return int(self._filing.values.get(at) or 0)

    def _hold_to_figure(self, tie: Tie, at: Location, citation: Citation) -> None:
        amount = self._amounts[at]
        tie.printed = None if amount is None else int(amount)
        if citation.times != 1:
            tie.notes.append(f"The printed figure is multiplied by {citation.times:,}.")
        cells = self._filing.rulebook.cells
        others = [Location(cells[key]) for key in citation.shared_with]
        if amount is not None and (others := [other for other in others if self._held(other)]):
            self._hold_to_remainder(tie, int(amount), others)
        elif (tie.printed or 0) == self._held(at):
            tie.kind = Kind.TIES if tie.printed else Kind.NIL
        else:
            tie.kind = Kind.BLANK if tie.filed is None else Kind.DIFFERS
        if tie.printed and (condition := condition_on(at)):
            lead = "The whole is claimed, but" if tie.kind is Kind.TIES else "Less may be right:"
            tie.notes.append(f"{lead} {condition}.")

    def _hold_to_remainder(self, tie: Tie, remainder: int, others: list[Location]) -> None:
        """Parts that lie outside their total leave a remainder that the statement never gave."""
        parts, own = list(map(self._held, others)), int(tie.filed or 0)
        whole = remainder + sum(parts)
        low, high = sorted((0, whole))
        taken = f"{dollars(sum(parts))} filed in {listed([other.address for other in others])}"
        if all(low <= part <= high for part in (*parts, remainder)):
            tie.kind = Kind.TIES if own == remainder else Kind.DIFFERS
            tie.notes.append(f"Less the {taken}. The split is not checked.")
            return
        tie.is_missplit = True
        left = remainder if remainder * whole > 0 else 0
        tie.kind, tie.printed = (
            (Kind.EXCEEDS, whole) if own in (remainder, left) else (Kind.DIFFERS, left)
        )
        tie.notes.append(
            f"It shares the printed {dollars(whole)} with the {taken}. "
            "Not every part lies between zero and that total."
        )

    def _hold_to_bound(self, tie: Tie, at: Location, citation: Citation) -> None:
        unit = _THOUSAND if is_in_thousands(citation.place) else citation.times
        signed = (sign * (self._figures[place] or Decimal(0)) for sign, place in citation.terms)
        whole = int(sum(signed)) * unit
        tie.printed = whole or None
        if unit != 1 and whole:
            tie.notes.append(f"The printed figure is multiplied by {unit:,}.")
        own, together = self._held(at), sum(map(self._held, self._parts[citation]))
        if own and together != own:
            tie.notes.append(f"The cells that cite a part of it come to {dollars(together)}.")
        if whole and not (own or together) and at.cell.key not in self._shared:
            tie.is_omitted = True
            tie.notes.append("None of it is in the cells that cite it.")
        # The printed figure was rounded to its unit.
        low, high = min(whole, 0) - unit + 1, max(whole, 0) + unit - 1
        if own and not (low <= own <= high and low <= together <= high):
            tie.kind = Kind.EXCEEDS
            tie.notes += filter(None, [at.cell.spec.note])
        else:
            tie.kind = Kind.PART if own or whole else Kind.NIL

    def _sources(self, citation: Citation) -> list[str]:
        """By the statement's own line numbers, which may not be the cited ones."""
        sources = []
        for sign, place in citation.terms:
            if figure := self._statement.figures[place]:
                printed = place._replace(line=figure.line or place.line)
                amount = f": {dollars(figure.amount)}" * (len(citation.terms) > 1)
                sources.append(f"{'Less ' * (sign < 0)}{printed}, PDF page {figure.page}{amount}")
        schedules = {place.schedule for _, place in citation.terms}
        pages = sorted({page for name in schedules for page in self._statement.pages.get(name, ())})
        return sources or [f"{citation}{f', PDF {page_list(pages)}' if pages else ''}"]

    def _why_unread(self, place: Place) -> str:
        name, statement = place.schedule, self._statement
        if name not in SCHEDULES or not place.line:
            return "The site does not read this figure."
        if SCHEDULES[name].since > statement.year:
            return f"The {statement.year} statement has no {name}."
        unread = [each for each in statement.unread if each.schedule == name]
        if pages := sorted({page for each in unread for page in each.pages}):
            return f"{name} could not be relied on, at {page_list(pages)} of the PDF."
        return f"{name} is not in the PDF." if unread else f"{place} was not found."


def _caption(cell: Cell) -> str:
    line = cell.line
    has_neighbours = sum(bool(other.spec.citation) for other in line.cells.values()) > 1
    column = cell.column.plain_heading if has_neighbours or not line.plain_caption else ""
    return ": ".join(filter(None, (line.plain_caption, column)))
