"""Reads our own workbook back, after it has been edited and saved."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain, islice
from typing import Any, NamedTuple

from calculations import InputError, load
from calculations.engine.address import page_spelling
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import Override, value_as_json
from calculations.engine.errors import quoted
from calculations.engine.result import Result
from calculations.engine.values import FACTOR, TEXT, Value, ValueType
from filings.exchange.tables import Progress
from filings.exchange.tables.lost_digits import has_lost_digits, lost_digits_note
from filings.exchange.workbook import layout as names
from filings.exchange.workbook.saved_cover import RulesFinder, SavedCover
from filings.exchange.workbook.saved_formulas import FormulaCheck
from filings.exchange.workbook.saved_pages import RESTORE, Remarks, SavedPage
from filings.exchange.workbook.saved_sheets import EMPTY, SavedCell, SavedSheet, saved_sheets
from filings.exchange.workbook.saved_subtotals import Subtotals
from filings.exchange.workbook.saved_values import read_value

_NOTES_A_PAGE = 20
_SHEET_PRECISION = 10**14


@dataclass(frozen=True)
class WorkbookContent:
    document: dict[str, Any]  # the whole filing: a blank cell is absent
    notes: list[str]  # all that the workbook holds and the document does not
    revision: int | None = None  # the filing's, when it was exported


class _TypedOver(NamedTuple):
    saved: SavedCell
    sheet: SavedSheet
    place: str


def read_workbook(
    data: bytes, signed_rules: RulesFinder | None = None, progress: Progress | None = None
) -> WorkbookContent:
    """Raises InputError, naming every fault."""
    report = progress or (lambda percent: None)
    # Parsing the sheets is about half of the work.
    sheets, refusals = saved_sheets(data, lambda percent: report(percent // 2)), []
    for rulebook in SavedCover(sheets, Remarks()).possible_rulebooks(signed_rules):
        try:
            return _Reader(sheets, lambda percent: report(50 + percent // 2)).read(rulebook)
        except InputError as refusal:
            refusals.append(refusal)
    # Under the wrong rules, every line that they add is a fault too.
    raise min(refusals, key=lambda refusal: len(refusal.faults))


class _Reader:
    def __init__(self, sheets: list[SavedSheet], progress: Progress) -> None:
        self._progress = progress
        self._sheets = sheets
        self._remarks = Remarks()

    def read(self, rulebook: Rulebook) -> WorkbookContent:
        cover = SavedCover(self._sheets, self._remarks)
        blank = replace(cover.blank_filing(), rulebook=rulebook)
        pages = list(self._pages(rulebook))
        formulas = FormulaCheck(rulebook, pages, self._factors(rulebook))
        values: dict[Location, Value] = {}
        typed_over: dict[Location, _TypedOver] = {}
        rows, done = sum(len(page.sheet.rows) for page in pages), 0
        for page in pages:
            subtotals = Subtotals()
            hidden: list[str] = []
            for at, saved, row, column in page.cells():
                place = page.sheet.place(row, column)
                if at.cell.is_entered:
                    value = self._value(at.cell.type, saved, page.sheet, at.address, place)
                    if value is not None and value != at.cell.spec.default:
                        values[at] = value
                        hidden += [at.address] * page.sheet.is_hidden(row, column)
                    subtotals.see(at, value, saved.formula, column)
                elif saved == EMPTY and at.row is not None:
                    continue  # an inserted row has no formulas
                elif not formulas.is_ours(at.cell, saved.formula, page, row):
                    typed_over[at] = _TypedOver(saved, page.sheet, place)
            self._remarks.notes += subtotals.notes
            if hidden:
                named = ", ".join(hidden[:8]) + "…" * (len(hidden) > 8)
                self._remarks.notes.append(f"Hidden cells are read like any other: {named}.")
            done += len(page.sheet.rows)
            self._progress(90 * done // max(1, rows))
        filing = replace(blank, values=values, overrides=self._overrides(rulebook, typed_over))
        if self._remarks.faults:
            raise InputError(self._remarks.faults)
        document = filing.as_document()
        load(document)  # today's rules must take all of it
        result = filing.calculate()
        self._note_typing(result, typed_over)
        cover.compare_with(result)
        return WorkbookContent(document, self._remarks.notes, cover.revision)

    def _value(
        self, type: ValueType, saved: SavedCell, sheet: SavedSheet, address: str, place: str
    ) -> Value | None:
        if isinstance(saved.value, str) and type.numeric and has_lost_digits(saved.value, type):
            self._remarks.notes.append(lost_digits_note(f"{address} ({place})", saved.value))
        try:
            return read_value(type, saved, sheet.epoch)
        except ValueError as error:
            self._remarks.refuse(address, f"{error} ({place})")
            return None

    def _sheet(self, name: str) -> SavedSheet | None:
        """By its name or, if it was renamed, by the title at its head."""
        wanted = page_spelling(name)
        named = [sheet for sheet in self._sheets if page_spelling(sheet.name) == wanted]
        titled = [
            sheet for sheet in self._sheets if sheet not in named and wanted in _titles(sheet)
        ]
        found = [*named, *titled]
        for copy in found[1:]:
            if named:
                self._remarks.notes.append(f"{name}: its copy, {quoted(copy.name)}, is not read.")
            else:
                self._remarks.refuse(name, f"Several sheets hold this. Name one of them {name}.")
        return found[0] if found else None

    def _pages(self, rulebook: Rulebook) -> Iterator[SavedPage]:
        for code, page in rulebook.pages.items():
            if sheet := self._sheet(code):
                yield SavedPage(page, sheet, self._remarks)
            else:
                self._remarks.refuse(code, f"The workbook has no sheet for this page. {RESTORE}")

    def _table(self, name: str, key: str, value: str) -> Iterator[tuple[SavedSheet, int, int, int]]:
        """Each row under two headings: its sheet, its number and those headings' columns."""
        sheet = self._sheet(name)
        keys, values = (sheet.find(key), sheet.find(value)) if sheet else (None, None)
        if sheet and keys and values:
            yield from ((sheet, row, keys[1], values[1]) for row in sheet.rows if row > keys[0])
        else:
            self._remarks.refuse(name, f"This sheet or its headings are missing. {RESTORE}")

    def _factors(self, rulebook: Rulebook) -> dict[tuple[str, int, int], str]:
        """Each factor's name by its place. A change to one is noted."""
        places = {}
        table = self._table(names.FACTORS, names.NAME_HEADING, names.VALUE_HEADING)
        for sheet, row, name_column, column in table:
            if factor := rulebook.factors.get(sheet.cell(row, name_column).text):
                places[sheet.name, row, column] = factor.name
                saved = sheet.cell(row, column)
                if not _agrees(FACTOR, saved, sheet, factor.value):
                    self._remarks.notes.append(
                        f"{names.FACTORS}: {factor.name} is {quoted(saved.formula or saved.text)} "
                        f"in the workbook. Factors are not imported: it stays {factor.value:f}."
                    )
        return places

    def _overrides(
        self, rulebook: Rulebook, typed_over: dict[Location, _TypedOver]
    ) -> dict[Location, Override]:
        """The typed-over cells that have a reason, which leave `typed_over`."""
        overrides = {}
        for at, reason in self._reasons(rulebook).items():
            if at not in typed_over:
                self._remarks.notes.append(
                    f"{at.address}: a reason is given, but no calculated figure was typed over "
                    "there, so there is no override."
                )
            elif reason is not None:
                saved, sheet, place = typed_over.pop(at)
                earlier = len(self._remarks.faults)
                value = self._value(at.cell.type, saved, sheet, at.address, place)
                if value is not None:
                    overrides[at] = Override(value, reason)
                elif len(self._remarks.faults) == earlier:
                    self._remarks.refuse(at.address, f"An override needs a value. ({place})")
            else:
                message = f"An override needs a reason, on the {names.OVERRIDES} sheet."
                self._remarks.refuse(at.address, message)
        return overrides

    def _reasons(self, rulebook: Rulebook) -> dict[Location, str | None]:
        reasons: dict[Location, str | None] = {}
        table = self._table(names.OVERRIDES, names.CELL_HEADING, names.REASON_HEADING)
        for sheet, row, address_column, reason_column in table:
            address, saved = sheet.cell(row, address_column).text, sheet.cell(row, reason_column)
            if not address and saved == EMPTY:
                continue
            try:
                at = rulebook.locate(address)
            except ValueError as error:
                self._remarks.refuse(sheet.place(row, address_column), str(error))
                continue
            if at in reasons:
                self._remarks.refuse(at.address, "Its override is listed twice.", "repeated")
            reason = self._value(TEXT, saved, sheet, at.address, sheet.place(row, reason_column))
            reasons[at] = None if reason is None else str(reason)
        return reasons

    def _note_typing(self, result: Result, typed_over: dict[Location, _TypedOver]) -> None:
        """A figure pasted over its own formula loses nothing, so all such share one note."""
        by_page = defaultdict(list)
        pasted = []
        for at, (saved, sheet, place) in typed_over.items():
            calculated = result.at(at)
            if not saved.formula and _agrees(at.cell.type, saved, sheet, calculated):
                pasted.append(at.address)
                continue
            shown = at.cell.type.show(value_as_json(at, calculated)) or "blank"
            typed = f"typed over with {quoted(saved.formula or saved.text)}"
            note = (
                f"{at.address}: this calculated cell ({place}) was "
                f"{'emptied' if saved == EMPTY else typed}. It is calculated again, as {shown}. "
                f"To override it, give a reason on the {names.OVERRIDES} sheet."
            )
            by_page[at.cell.line.page.code].append((bool(saved.formula), note))
        for code, notes in by_page.items():
            notes.sort(key=lambda entry: entry[0])  # typed figures first
            self._remarks.notes += [note for _, note in notes[:_NOTES_A_PAGE]]
            if more := len(notes[_NOTES_A_PAGE:]):
                self._remarks.notes.append(f"{code}: {more:,} more calculated cells were changed.")
        if pasted:
            others = f" and {len(pasted) - 1:,} more" if pasted[1:] else ""
            self._remarks.notes.append(
                f"{pasted[0]}{others}: the formula was replaced by the figure that it gives. "
                "Nothing is lost; it is calculated again."
            )


def _titles(sheet: SavedSheet) -> list[str]:
    head = islice(chain.from_iterable(row.values() for row in sheet.rows.values()), 3)
    return [page_spelling(cell.text[:40].partition("  ")[0]) for cell in head]


def _agrees(type: ValueType, saved: SavedCell, sheet: SavedSheet, ours: Value | None) -> bool:
    try:
        theirs = read_value(type, saved, sheet.epoch)
    except ValueError:
        return False
    if isinstance(theirs, Decimal) and isinstance(ours, Decimal):
        return abs(theirs - ours) * _SHEET_PRECISION <= abs(ours)
    return theirs == ours
