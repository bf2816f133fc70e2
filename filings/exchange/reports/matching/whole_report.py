"""Takes a report through each step of matching."""

from collections import defaultdict
from collections.abc import Iterable

from calculations.analysis.reconciling.stated import Stated
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.pages import MAX_ROWS, Page
from calculations.engine.values import Value, YesNo
from filings.exchange.importing.plan import listed
from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.matches import Chosen, Matches
from filings.exchange.reports.matching.candidates import Candidates, width_cut_at
from filings.exchange.reports.matching.cells import Cells, Place
from filings.exchange.reports.matching.columns import Columns, TheirColumn
from filings.exchange.reports.matching.filled_in import with_entries_in_headings
from filings.exchange.reports.matching.line_questions import ask_about_lines, notes_on_lines
from filings.exchange.reports.matching.lines import Orders, orders_kept, place_lines
from filings.exchange.reports.matching.pages import Pages
from filings.exchange.reports.matching.questions import Questions
from filings.exchange.reports.matching.second_readings import reread
from filings.exchange.reports.matching.their_lines import (
    MOST_COLUMNS,
    TheirLine,
    list_rows,
    their_lines,
)
from filings.exchange.reports.matching.values import holds_something

# Beyond this it is not the page that it claims to be, and is one question and not thousands.
_MOST_EXTRA_LINES = 300


def match(report: Report, rulebook: Rulebook, chosen: Chosen | None = None) -> Matches:
    return _Matcher(report, rulebook, Questions(chosen or {})).run()


class _Matcher:
    def __init__(self, report: Report, rulebook: Rulebook, questions: Questions) -> None:
        self._report, self._rulebook, self._questions = report, rulebook, questions
        self._edition = rulebook.edition.name
        self._values: dict[Location, Value] = {}
        self._figures: dict[Location, Figure] = {}
        self._whole: set[str] = set()
        self._partly_matched: set[str] = set()
        self._notes: list[str] = []
        self._by_recalled_numbers: list[str] = []

    def run(self) -> Matches:
        pages: dict[Candidates, dict[TheirLine, int]] = {}
        width = width_cut_at(figure.caption for figure in self._report.figures)
        for page, figures in self._pages().items():
            lines = their_lines(with_entries_in_headings(figures, page))
            rows = list_rows(lines, page)
            fixed = [line for line in lines if line not in rows]
            if excess := _excess(page, figures, len(fixed), len(rows)):
                self._whole.discard(page.code)
                reason = f"It has {excess}, which is too many for this page."
                label = f"{page.code} {page.title}"
                self._questions.ask(("size", page.code, excess), label, reason, figures)
            else:
                pages[Candidates(fixed, page, width)] = rows
        orders = orders_kept(pages)
        for candidates, rows in pages.items():
            self._match_page(candidates, rows, orders)
        if self._report.form == "workbook":
            self._drop_unsaved_answers()
        self._notes += reread(self._rulebook, self._values, self._figures)
        if self._by_recalled_numbers:
            self._notes.append(
                "Lines with no caption were matched by number alone on pages whose numbers we "
                f"have not checked against the NAIC's blank: {listed(self._by_recalled_numbers)}. "
                "With captions they could be checked."
            )
        return Matches(
            Stated(
                self._rulebook,
                self._values,
                frozenset(self._whole),
                frozenset(self._partly_matched),
            ),
            self._figures,
            tuple(self._questions.open),
            tuple(self._questions.answered),
            tuple(self._notes),
        )

    def _drop_unsaved_answers(self) -> None:
        """In an xls, LibreOffice saves 0 for any formula whose result is a word."""
        for at, figure in list(self._figures.items()):
            if figure.value == "0" and isinstance(at.cell.type, YesNo) and not at.cell.is_entered:
                del self._values[at], self._figures[at]

    def _pages(self) -> dict[Page, list[Figure]]:
        titles = self._report.titles
        by_name: dict[str, list[Figure]] = {name: [] for name in titles}
        for figure in self._report.figures:
            by_name.setdefault(figure.page, []).append(figure)
        finder = Pages(self._rulebook, self._questions)
        pages = {name: finder.find(name, titles.get(name, ""), by_name[name]) for name in by_name}
        self._whole = {page.code for name in titles if (page := pages[name])}
        found: dict[Page, list[Figure]] = {page: [] for page in self._rulebook.pages.values()}
        for figure in self._report.figures:
            if page := pages[figure.page]:
                found[page].append(figure)
        return {page: figures for page, figures in found.items() if figures}

    def _match_page(self, lines: Candidates, rows: dict[TheirLine, int], orders: Orders) -> None:
        page, asked = lines.page, len(self._questions.open)
        placed = place_lines(lines, orders, self._rulebook.factors)
        self._notes += notes_on_lines(lines, placed)
        bare = (lines.lines[theirs] for theirs in placed if not lines.lines[theirs].caption)
        if page.numbers_recalled and any(any(map(holds_something, b.figures)) for b in bare):
            self._by_recalled_numbers.append(page.code)
        if len(placed) < len(lines.lines):
            placed |= ask_about_lines(lines, placed, self._edition, self._questions)
        places = {line: Place(page.rows, row) for line, row in rows.items() if page.rows}
        places |= {lines.lines[t]: Place(page.lines[ours]) for t, ours in sorted(placed.items())}
        columns = Columns(page, self._edition, self._questions).find(_by_column(places))
        cells = Cells(self._edition, self._questions)
        cells.fill(places, columns)
        self._values |= cells.values
        self._figures |= cells.figures
        if cells.has_unread or len(self._questions.open) > asked:
            self._whole.discard(page.code)
            self._partly_matched.add(page.code)


def _excess(page: Page, figures: list[Figure], lines: int, rows: int) -> str:
    columns = len({(figure.column, figure.heading) for figure in figures})
    counts = (
        (lines, len(page.lines) + _MOST_EXTRA_LINES, "lines"),
        (rows, MAX_ROWS, "rows"),
        (columns, MOST_COLUMNS, "columns"),
    )
    return next((f"{count:,} {what}" for count, most, what in counts if count > most), "")


def _by_column(lines: Iterable[TheirLine]) -> dict[TheirColumn, list[Figure]]:
    columns: dict[TheirColumn, list[Figure]] = defaultdict(list)
    for line in lines:
        for figure in line.figures:
            columns[TheirColumn.of(figure)].append(figure)
    return columns
