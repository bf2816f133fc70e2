"""Annual statement figures, by schedule, line and column."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from calculations import Filing
from calculations.engine.cells import Citation, Location, Place
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import value_as_json
from calculations.engine.errors import quoted
from calculations.engine.values import MONEY, Value
from filings.exchange import limits
from filings.exchange.importing import statement_notes
from filings.exchange.importing.plan import Plan, Planner, Upload, counted, listed
from filings.exchange.importing.statement_cells import cited, cited_amounts
from filings.exchange.importing.statement_pdf import read_statement_pdf
from filings.exchange.importing.statement_places import CitedPlaces, key_of
from filings.exchange.importing.statement_template import statement_template
from filings.exchange.printed import is_pdf
from filings.exchange.tables import Row

__all__ = ["read_statement", "statement_template", "takes_statement"]

_HEADINGS = {
    "schedule": ["exhibit", "statement schedule", "page", "source"],
    "line": ["line number", "line no"],
    "column": ["col", "column number"],
    "value": ["amount"],
    "cell": ["address"],
}


def takes_statement(rulebook: Rulebook) -> bool:
    return any(cited(rulebook))


def read_statement(upload: Upload, rulebook: Rulebook) -> Planner:
    if is_pdf(upload.data):
        return read_statement_pdf(upload, rulebook)
    table = upload.table(_HEADINGS, "schedule", "line", "column", "value")
    given = _Given(rulebook, CitedPlaces(rulebook))
    for row in table.rows(given.is_wanted):
        given.read(row)
    table.raise_faults()
    left_out = statement_notes.left_out_notes(given.unused, given.places)
    if not given.names_any:
        message = "No row names a figure that this report uses. The template lists those it does."
        raise limits.refusal(" ".join([message, *left_out[:5]]), "nothing_to_import")
    notes = table.notes + left_out
    return lambda filing: _plan(filing, given, notes)


@dataclass
class _Given:
    """What a file's rows give."""

    rulebook: Rulebook
    places: CitedPlaces
    figures: dict[Place, Decimal | None] = field(default_factory=dict)
    rows: dict[Place, int] = field(default_factory=dict)
    by_address: dict[Location, Value] = field(default_factory=dict)
    by_former_place: dict[Location, Value] = field(default_factory=dict)
    unused: dict[int, Place] = field(default_factory=dict)
    names_any: bool = False
    _claims: dict[Location | Place, tuple[int, Value]] = field(default_factory=dict)

    def is_wanted(self, row: Row) -> bool:
        """Whether a row is data, though it may look like a total or a note."""
        place = Place(row.peek("schedule"), row.peek("line"), row.peek("column"))
        is_numbered = place.line[:1].isdigit()
        return bool(row.peek("cell") or is_numbered or self.places.filling(key_of(place)))

    def read(self, row: Row) -> None:
        if row.peek("cell"):
            self._read_addressed(row)
        else:
            self._read_placed(row)

    def _read_addressed(self, row: Row) -> None:
        address = row.text("cell")
        try:
            location = self.rulebook.locate(address)
        except ValueError as error:
            row.fault("cell", str(error), "unknown_address")
            return
        if location.cell.spec.citation is None:
            row.fault("cell", f"{quoted(address)} does not come from the annual statement.")
            return
        self.names_any = True
        if (value := row.value("value", location.cell.type)) is not None:
            self._claim(row, [location], value)
            self.by_address[location] = value

    def _read_placed(self, row: Row) -> None:
        written = Place(row.text("schedule"), row.label("line"), row.label("column"))
        key = key_of(written)
        places, former = self.places.filling(key), self.places.formerly_filled(key)
        if not places and not former:
            if row.peek("value"):
                self.unused[row.number] = written
                if self.places.lacks_line_number(key):
                    advice = 'Give the line number, or the address of the cell under "cell".'
                    row.fault("line", advice)
            return
        self.names_any = True
        value = row.value("value", MONEY)
        for place in places:
            self.figures.setdefault(place, None)
        if value is not None:
            copies = [at for place in places for at in self.places.copying(place)]
            self._claim(row, [*copies, *places], value)
            self.figures.update(dict.fromkeys(places, Decimal(value)))
            self.rows.update(dict.fromkeys(places, row.number))
            self.by_former_place.update(dict.fromkeys(former, value))

    def _claim(self, row: Row, targets: Sequence[Location | Place], value: Value) -> None:
        """Refuses a second value for a figure, or for a cell that only copies one."""
        for target in targets:
            first_row, first = self._claims.setdefault(target, (row.number, value))
            if first != value and not row.failed:
                name = target.address if isinstance(target, Location) else target
                row.fault("value", f"Row {first_row} gives another value for {name}.", "repeated")


def _plan(filing: Filing, given: _Given, notes: list[str]) -> Plan:
    rulebook = filing.rulebook
    filled: dict[Location, Citation] = {}
    only_deductions, partial_totals = [], []
    for location, citation in cited(rulebook):
        signs = {sign for sign, place in citation.terms if place in given.rows}
        if not citation.fills_its_cell or location in given.by_address:
            continue
        is_partial = any(place not in given.figures for _, place in citation.terms)
        if signs and is_partial and location.cell.line.page.code == "CONTROL":
            # A part of a control total would be compared with the whole of the report's.
            partial_totals.append(f"{location.address} ({citation})")
        elif 1 in signs:
            filled[location] = citation
        elif signs:
            only_deductions.append(f"{location.address} ({citation})")

    figures = {p: given.figures.get(p) for citation in filled.values() for _, p in citation.terms}
    worked = cited_amounts(filing, figures, given.by_address)
    amounts = {location: worked[location] for location in filled}
    values = {**given.by_former_place, **amounts, **given.by_address}
    plan = Plan({at.address: value_as_json(at, value) for at, value in values.items()})
    plan.summary = f"Read figures for {counted(len(values), 'cell')}."
    plan.notes = [
        *notes,
        *statement_notes.absent_term_notes(filled, given.figures),
        *statement_notes.amount_notes(rulebook, amounts),
        *statement_notes.line_number_notes(rulebook, filled, given.rows),
    ]
    if only_deductions:
        cells = listed(only_deductions)
        plan.notes.append(f"Left {cells} as it is: the file gives only what is subtracted.")
    if partial_totals:
        plan.notes.append(
            f"Left {listed(partial_totals)} as it is: a control total needs a row for each of its "
            "figures, with no value if the statement has none."
        )
    return plan
