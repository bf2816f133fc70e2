"""Reads each schedule, and keeps the pages that foot. This runs in the child process."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Any

import pypdfium2 as pdfium

from calculations.engine.cells import Place
from calculations.engine.errors import shortened
from calculations.rulebook.annual_statement import SCHEDULES, Form, Schedule
from filings.exchange.annual_statement.answers import read_answers, read_categories
from filings.exchange.annual_statement.footing import agrees, foot, is_total
from filings.exchange.annual_statement.identity import NOT_LIFE, Head, Refusal
from filings.exchange.annual_statement.notes import is_dismissed, read_note
from filings.exchange.annual_statement.ruled import read_ruled
from filings.exchange.annual_statement.statement import Figure, Unread
from filings.exchange.annual_statement.survey import Leaf, Survey
from filings.exchange.annual_statement.table import Block, Table, Unreadable
from filings.exchange.annual_statement.ties import admits_too_little, disagreements
from filings.exchange.annual_statement.titles import IN_NOTES
from filings.exchange.annual_statement.wording import MOST_NAMED, page_list
from filings.exchange.printed.amounts import Amount, after_dollar_signs
from filings.exchange.printed.lines import PrintedLine
from filings.exchange.printed.pictures import excerpt
from filings.exchange.printed.words import Box, Row

_EQUIVALENT_BONDS = Place("Schedule E Part 2", "0509999999", "7")


def read(document: pdfium.PdfDocument, progress: Callable[[int], object]) -> dict[str, Any]:
    """The fields of a `Statement` as JSON, or a refusal."""
    survey = Survey(document, progress)
    survey.run()
    leaves = list(survey.leaves.values())
    try:
        _check_has_text(leaves)
        reading = _Reading(leaves, survey.identity.head())
        reading.run()
    except Refusal as refusal:
        return {"refusal": str(refusal), "code": refusal.code}
    progress(95)
    cited = sorted({figure.page for figure in reading.figures.values() if figure})
    return {
        "company": reading.head.company,
        "code": survey.identity.code,
        "year": reading.head.year,
        "page_count": len(document),
        "figures": [(at, f and (str(f.amount), *f[1:])) for at, f in reading.figures.items()],
        "pages": reading.pages,
        "unread": reading.unread,
        "with_unknown_lines": sorted(reading.with_unknown_lines),
        "remarks": reading.remarks,
        "excerpt": excerpt(document, cited),
        "excerpt_pages": cited,
    }


def _check_has_text(leaves: Sequence[Leaf]) -> None:
    if any(leaf.is_scan for leaf in leaves) and not any(leaf.rows for leaf in leaves):
        scans = page_list([leaf.number for leaf in leaves if leaf.is_scan])
        raise Refusal(
            f"The PDF is a scan ({scans}), and figures are not read from pictures. "
            "Use the PDF that your statement software printed.",
            "scan",
        )


class _Reading:
    def __init__(self, leaves: Sequence[Leaf], head: Head) -> None:
        self.head = head
        self._all_leaves = leaves
        self._leaves = [n for n in leaves if n.head is None or n.head.agrees_with(head)]
        self.figures: dict[Place, Figure | None] = {}
        self.pages: dict[str, list[int]] = {}
        self.unread: list[Unread] = []
        self.with_unknown_lines: set[str] = set()
        self.remarks: list[str] = []

    def run(self) -> None:
        self._name_unusable_pages()
        for schedule in SCHEDULES.values():
            try:
                self._take(schedule, self._find(schedule))
            except Unreadable as error:
                self.unread.append(Unread(schedule.name, error.pages, str(error)))
        if any(found.shows_scaled_notes for found in disagreements(self.figures)):
            for name in [name for name in self.pages if SCHEDULES[name].form in IN_NOTES]:
                self._drop(name, "the notes are not in whole dollars")
        if admits_too_little(self.figures):
            self._drop("Note 9A(2)", "it admits far less than the net deferred tax asset on Page 2")
        self.remarks += map(str, disagreements(self.figures))

    def _name_unusable_pages(self) -> None:
        causes: dict[str, list[int]] = defaultdict(list)
        for leaf in self._all_leaves:
            if leaf.is_scan or leaf.is_damaged:
                causes["a scan" if leaf.is_scan else "damaged"].append(leaf.number)
            elif leaf.head and leaf.rows and not leaf.head.agrees_with(self.head):
                causes[f"headed {leaf.head.company}, {leaf.head.year}"].append(leaf.number)
        for cause, pages in list(causes.items())[:MOST_NAMED]:
            self.remarks.append(f"Nothing was read from {page_list(pages)} of the PDF: {cause}.")

    def _find(self, schedule: Schedule) -> Table | None:
        if schedule.form in IN_NOTES:
            notes = [leaf for leaf in self._leaves if leaf.notes_text]
            if table := read_note(schedule, [leaf.rows for leaf in notes], self.head.year):
                return table
            dismissed = [leaf.number for leaf in notes if is_dismissed(schedule, leaf.notes_text)]
            return Table(dismissed[:1]) if dismissed else None
        pages = [leaf.rows for leaf in self._leaves if schedule.name in leaf.schedules]
        if schedule.name == "Page 3" and any(_starts_with_losses(rows) for rows in pages):
            raise NOT_LIFE
        if schedule.form is Form.ANSWERS:
            return read_answers(schedule, pages)
        if schedule.form is Form.CATEGORIES:
            return self._checked_categories(schedule, read_categories(schedule, pages))
        return read_ruled(schedule, pages, self.head.year)

    def _checked_categories(self, schedule: Schedule, table: Table | None) -> Table | None:
        """The footnote has no total but its schedule's."""
        if _EQUIVALENT_BONDS not in self.figures:
            if table:
                raise Unreadable("its schedule could not be read", *table.pages)
            return None
        bonds = self.figures[_EQUIVALENT_BONDS]
        if table is None:
            return None if bonds else Table(self.pages[_EQUIVALENT_BONDS.schedule][-1:])
        parts = list(table.amounts.values())
        total = bonds.amount if bonds else Decimal(0)
        if not agrees(total, parts):
            cause = f"it does not foot: its categories come to {sum(parts):,}, not {total:,}"
            raise Unreadable(cause, *table.pages)
        return table

    def _take(self, schedule: Schedule, table: Table | None) -> None:
        if table is None:
            if schedule.since <= self.head.year:
                self.unread.append(Unread(schedule.name, [], "it was not found"))
            return
        verdict = foot(schedule, table)
        for cause in dict.fromkeys(verdict.failed.values()):
            pages = sorted(page for page, its in verdict.failed.items() if its == cause)
            self.unread.append(Unread(schedule.name, pages, cause))
        if not (pages := [page for page in table.pages if page not in verdict.failed]):
            return
        self.pages[schedule.name] = pages
        self.remarks += table.remarks
        if schedule.form is Form.LIST or not table.blocks:
            # A list leaves out the totals that it has nothing for.
            places = (Place(schedule.name, n, c) for n in schedule.lines for c in schedule.columns)
            self.figures |= dict.fromkeys(places)
        for block in table.blocks:
            for number, line in block.known.items():
                if line.page not in verdict.failed and number not in verdict.unproven:
                    self.figures |= dict(_figures(schedule, number, line, block.columns))
        if table.blocks and schedule.form is not Form.LIST:
            self._name_odd_lines(schedule, table.blocks[0], pages)

    def _name_odd_lines(self, schedule: Schedule, block: Block, pages: Sequence[int]) -> None:
        if missing := [number for number in schedule.lines if number not in block.known]:
            named = f"{missing[0]} to {missing[-1]}" if len(missing) > 8 else ", ".join(missing)
            count = f"{len(missing)} lines from " if len(missing) > 8 else "line "
            self.remarks.append(
                f"{schedule.name}: no line has the caption of 2025's {count}{named}."
            )
        if schedule.is_excerpt or schedule.rows_total:
            return
        for line in block.unknown:
            amounts = [figure.value for figure in line.figures.values() if figure.value]
            if amounts and line.number and line.page in pages and not is_total(line):
                self.with_unknown_lines.add(schedule.name)
                self.remarks.append(
                    f"{schedule.name}, line {line.number} on page {line.page}, "
                    f'"{shortened(line.caption, 80)}", is not a line that is known. '
                    f"Its {amounts[0]:,} fills no cell: enter it where it belongs."
                )

    def _drop(self, name: str, cause: str) -> None:
        self.unread.append(Unread(name, self.pages.pop(name), cause))
        self.figures = {at: figure for at, figure in self.figures.items() if at.schedule != name}


def _starts_with_losses(rows: Sequence[Row]) -> bool:
    return any(row.text.lower().startswith(("1. losses", "1 losses")) for row in rows[:12])


def _figures(
    schedule: Schedule, number: str, line: PrintedLine, columns: Sequence[str]
) -> Iterator[tuple[Place, Figure | None]]:
    amounts: dict[str, Amount | None] = {column: line.figures.get(column) for column in columns}
    expected = schedule.lines[number].inside_amounts
    inside = list(after_dollar_signs([word for row in line.rows for word in row]))
    if len(inside) >= expected and not any(inside[expected:]):
        amounts |= {f"inside {n}": found for n, found in enumerate(inside[:expected], 1)}
    for column, found in amounts.items():
        figure = None
        if found and found.value:
            boxes = _whole(found.word.box), _whole(line.box)
            figure = Figure(found.value, line.page, line.number, column, *boxes)
        yield Place(schedule.name, number, column), figure


def _whole(box: Box) -> list[int]:
    return [math.floor(box[0]), math.floor(box[1]), math.ceil(box[2]), math.ceil(box[3])]
