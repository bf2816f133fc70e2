"""An entry typed after its caption, such as `Issuer Name: Acme`, which looks like a heading."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.engine.pages import Page
from calculations.engine.values import Text
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matching.wording import wording


def with_entries_in_headings(figures: Sequence[Figure], page: Page) -> list[Figure]:
    """Each stands before the figures that it headed, which then have no section."""
    columns = {
        wording(line.caption).key: cell.column.label
        for line in page.lines
        for cell in line.cells.values()
        if len(line.cells) == 1 and cell.is_entered and isinstance(cell.type, Text)
    }
    found, seen = [], set()
    for figure in figures:
        caption, colon, entry = figure.section.partition(":")
        column = columns.get(wording(caption).key) if colon else None
        if column and figure.section not in seen:
            seen.add(figure.section)
            entry = entry.strip(" _")
            found.append(Figure(figure.page, "", column, entry, caption, place=figure.place))
        found.append(replace(figure, section="") if column else figure)
    return found
