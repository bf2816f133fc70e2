"""The empty statement file: each figure that an edition needs, once."""

from collections import defaultdict

from calculations.engine.cells import Citation, Location, Place, without_footnote_mark
from calculations.engine.compiled import Rulebook
from calculations.engine.pages import Line
from calculations.rulebook.annual_statement import describe
from calculations.rulebook.editions import line_number_doubt
from filings.exchange.csv_writing import write_csv
from filings.exchange.importing.plan import listed
from filings.exchange.importing.statement_cells import cited
from filings.exchange.importing.statement_places import is_in_thousands

_HEADINGS = ["schedule", "line", "column", "value", "cell", "description"]


def statement_template(rulebook: Rulebook) -> bytes:
    """First the figures to copy, by schedule. Then the cells that have to be named."""
    uses: dict[Place, list[tuple[Location, Citation]]] = defaultdict(list)
    by_address = []
    for location, citation in cited(rulebook):
        if citation.fills_its_cell:
            for _, place in citation.terms:
                uses[place].append((location, citation))
        else:
            by_address.append(_cell_row(rulebook, location, citation))
    by_place = [_place_row(rulebook, place, uses[place]) for place in sorted(uses, key=_order)]
    return write_csv([_HEADINGS, *by_place, *by_address])


def _order(place: Place) -> tuple[str, list[str], str]:
    return place.schedule, [part.zfill(10) for part in place.line.split(".")], place.column.zfill(2)


def _place_row(
    rulebook: Rulebook, place: Place, uses: list[tuple[Location, Citation]]
) -> list[str]:
    cells = listed([location.address for location, _ in uses])
    name = describe(place) or f"{place}, {uses[0][0].cell.line.plain_caption}"
    unit = ", in thousands as printed" * is_in_thousands(place)
    return [*place, "", "", f"{name}{unit}. For {cells}{_doubt(rulebook, uses[0][1])}"]


def _cell_row(rulebook: Rulebook, location: Location, citation: Citation) -> list[str]:
    """It gives no line or column, since the printed figure is not the one to enter."""
    line, column = location.cell.line, location.cell.column
    names = (line.page.title, f"line {line.number}", _section(line), line.plain_caption)
    wanted = ", ".join(name for name in (*names, column.plain_heading) if name)
    description = f"{wanted}. See {citation}{_doubt(rulebook, citation)}"
    return [citation.schedule, "", "", "", location.address, description]


def _section(line: Line) -> str:
    above = line.page.lines[: line.page.lines.index(line) + 1]
    return without_footnote_mark(next((n.heading for n in reversed(above) if n.heading), ""))


def _doubt(rulebook: Rulebook, citation: Citation) -> str:
    doubt = line_number_doubt(rulebook.edition, citation)
    return f". {doubt}" if doubt else ""
