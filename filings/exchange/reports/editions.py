"""Which edition a report is of."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from calculations.engine.address import label_spelling, page_spelling
from calculations.engine.editions import Edition, draw_up
from calculations.engine.pages import Page
from calculations.rulebook.catalog import get_edition, get_rulebook, proposals_for
from calculations.rulebook.editions import EDITIONS
from filings.exchange.printed.captions import squashed, wording_key
from filings.exchange.reports.figures import Figure, Report

# What a figure is worth: on its own line and column; on a line that is there; on such a page.
_EXACT, _MOVED, _ON_PAGE = 3, 2, 1


def edition_of(report: Report, asked: str | None = None) -> tuple[str, list[str], list[str]]:
    """The edition, its proposals, and notes on how they were chosen. Raises InputError."""
    if asked:
        edition = get_edition(asked)
        notes = _contradictions(report, edition)
    elif report.edition:
        edition, notes = get_edition(report.edition), []
    else:
        edition, notes = _likeliest(report)
    proposals = list(report.proposals)
    if report.edition and report.edition.strip().lower() != edition.name:
        offered = {proposal.name.lower() for proposal in proposals_for(edition)}
        proposals = [name for name in report.proposals if name.lower() in offered]
        if dropped := [name for name in report.proposals if name not in proposals]:
            notes.append(f"The file uses {', '.join(dropped)}, which {edition.name} does not take.")
    return edition.name, proposals, notes


def _contradictions(report: Report, edition: Edition) -> list[str]:
    if report.edition and report.edition.strip().lower() != edition.name:
        said = report.edition
    elif report.year and report.year != edition.year:
        said = str(report.year)
    else:
        return []
    return [f"The file says that it is for {said}. It is read under {edition.name}, as was asked."]


def _likeliest(report: Report) -> tuple[Edition, list[str]]:
    # The default leads: the latest that carries no caution, such as being provisional.
    editions = sorted(EDITIONS.values(), key=lambda edition: (bool(edition.label), -edition.year))
    of_its_year = [edition for edition in editions if edition.year == report.year]
    if of_its_year:
        edition, score = _best_fit(report, of_its_year)
        if score:
            return edition, [f"The file is for {report.year}, so it is read under {edition.name}."]
    edition, _ = _best_fit(report, editions)
    chosen = f"It is read under {edition.name}, whose lines fit it best."
    if report.year:
        return edition, [
            f"The file is for {report.year}, and no edition here is. {chosen} "
            "A difference may be a change in the formula between the two years."
        ]
    return edition, [f"The file names no edition or year. {chosen} If that is wrong, name another."]


def _best_fit(report: Report, editions: Sequence[Edition]) -> tuple[Edition, int]:
    """The first of those that fit best, and its score."""
    figures = {(f.page, f.line, f.column, f.caption): f for f in report.figures}.values()
    best, best_score = editions[0], 0
    for edition in editions:
        pages = _outlines(edition, is_likeliest=edition is editions[0])
        score = sum(_worth(figure, pages) for figure in figures)
        if score > best_score:
            best, best_score = edition, score
        if score == _EXACT * len(figures):
            break
    return best, best_score


class _Outline(NamedTuple):
    """A page's lines and columns, spelled for comparing."""

    lines: dict[str, tuple[str, set[str]]]  # by number: the caption and the columns
    columns_by_caption: dict[str, set[str]]
    row_columns: set[str]


@cache
def _outlines(edition: Edition, is_likeliest: bool) -> dict[str, _Outline]:
    """By each page's code and by its title."""
    # Drawing up is the quicker part of compiling, but the edition that is chosen needs all of it.
    blank = get_rulebook(edition.name) if is_likeliest else draw_up(edition, (), lambda _: {})[0]
    outlines: dict[str, _Outline] = {}
    for code, page in blank.pages.items():
        outlines[page_spelling(code)] = outlines[squashed(page.title)] = _outline(page)
    return outlines


def _outline(page: Page) -> _Outline:
    outline = _Outline({}, defaultdict(set), set())
    for line in page.lines:
        cells = (*line.cells.values(), *line.borrowed.values())
        caption = wording_key(line.plain_caption)
        columns = {label_spelling(cell.column.label) for cell in cells}
        outline.lines[label_spelling(line.number)] = caption, columns
        outline.columns_by_caption[caption] |= columns
    if page.rows:
        outline.row_columns.update(label_spelling(c.column.label) for c in page.rows.cells.values())
    return outline


def _worth(figure: Figure, pages: dict[str, _Outline]) -> int:
    page = pages.get(page_spelling(figure.page)) or pages.get(squashed(figure.page))
    if page is None:
        return 0
    caption, column = wording_key(figure.caption), label_spelling(figure.column)
    ours, columns = page.lines.get(label_spelling(figure.line), (caption, page.row_columns))
    if column in columns and caption in ("", ours):
        return _EXACT
    is_moved = caption and column in page.columns_by_caption.get(caption, ())
    return _MOVED if is_moved else _ON_PAGE
