"""What someone should know about a file of statement figures, once it is read."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal

from calculations.engine.cells import Citation, Location, Place
from calculations.engine.compiled import Rulebook
from calculations.engine.errors import quoted, shortened
from calculations.rulebook.credits import credit_of
from calculations.rulebook.editions import has_last_years_line_number, line_number_doubt
from filings.exchange.importing.plan import counted, listed
from filings.exchange.importing.statement_cells import cited
from filings.exchange.importing.statement_places import CitedPlaces, key_of
from filings.exchange.tables import row_list

_MOST_NOTES = 30
# Credits that the statement prints whole, though only a part may count, by how their names begin.
_CONDITIONAL_CREDITS = {
    ("LR016.affiliate_",): "only what matches a cession that LR016 charges may count",
    ("LR016.unauthorized",): "only what stands against a cession that LR016 charges may count",
    ("LR033.avr.",): "any part that asset adequacy testing used must be left out",
    ("LR033.apportioned.", "LR033.unapportioned."): (
        "dividends on reinsured business must be left out, as LR033's instructions say"
    ),
}


def left_out_notes(unused: Mapping[int, Place], places: CitedPlaces) -> list[str]:
    """`unused` has, by its number, each row that filled nothing, in the file's own words."""
    by_schedule: dict[str, list[int]] = defaultdict(list)
    by_cells: dict[str, list[int]] = defaultdict(list)
    for row, place in unused.items():
        key = key_of(place)
        if parts := places.taking_part(key):
            by_cells[listed([at.address for at in parts])].append(row)
        else:
            by_schedule[key.schedule].append(row)

    def named(rows: list[int]) -> str:
        figures = [shortened(unused[row].within_schedule.strip()) for row in rows]
        return f"{quoted(unused[rows[0]].schedule)} {listed(figures)}".strip()

    notes = [
        f"Left out {row_list(rows)}: no cell cites {named(rows)}."
        + " No cell cites a schedule of that name." * (schedule not in places.schedules)
        for schedule, rows in by_schedule.items()
    ]
    notes += [
        f"Left out {row_list(rows)}: only a part of that line goes to {cells}. The figure is "
        f'{named(rows)}. To send a part to a cell, give its address under "cell", as the '
        "template does."
        for cells, rows in by_cells.items()
    ]
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"In all, {counted(len(unused), 'row')} were left out."]
    return notes


def absent_term_notes(filled: Mapping[Location, Citation], present: Collection[Place]) -> list[str]:
    """A figure that the file does not mention counted as blank, which it may not be."""
    groups: dict[tuple[str, str], dict[Location, list[Place]]] = defaultdict(dict)
    for location, citation in filled.items():
        absent = [(sign, place) for sign, place in citation.terms if place not in present]
        if not absent:
            continue
        if credit_of(location.cell):
            effect = "a credit may be wrong"
        elif any(sign > 0 for sign, _ in absent):
            effect = "the charge may be understated"
        else:
            effect = "the charge may be overstated"
        groups[absent[0][1].schedule, effect][location] = [place for _, place in absent]
    return [
        f"The file has no row for {_first_few(cells.values())}. "
        f"That counts as blank in {listed([at.address for at in cells])}, so {effect}. "
        "Add each row, with no value if the statement has none."
        for (_, effect), cells in groups.items()
    ]


def _first_few(groups: Iterable[list[Place]]) -> str:
    return listed([str(place) for places in groups for place in places], 4)


def amount_notes(rulebook: Rulebook, amounts: Mapping[Location, Decimal | None]) -> list[str]:
    """Where what a cell takes from the statement may not be what belongs in it."""
    shared = [*split_notes(rulebook, amounts), *_overdrawn_notes(rulebook, amounts)]
    return [*shared, *_whole_credit_notes(amounts)]


def split_notes(rulebook: Rulebook, amounts: Mapping[Location, Decimal | None]) -> list[str]:
    """Names the cells that took the whole of a printed total, with the lines that may share it."""
    splits = [
        f"{location.address} (with "
        f"{listed([rulebook.address_of(name) for name in citation.shared_with], 3)})"
        for location, citation in cited(rulebook)
        if citation.shared_with and amounts.get(location)
    ]
    if not splits:
        return []
    return [
        "The statement prints one total where this report has several lines. Each went to one "
        f"line, less what the others hold: {listed(splits)}. Move any part that belongs on another."
    ]


def _overdrawn_notes(rulebook: Rulebook, amounts: Mapping[Location, Decimal | None]) -> list[str]:
    """Names the cells that a shared total leaves below zero."""
    return [
        f"{location.address} comes to {amount:,}, which is the statement's figure less what is in "
        f"{listed([rulebook.address_of(name) for name in citation.shared_with], 3)}. "
        "Check both, since a part should not be more than its total."
        for location, citation in cited(rulebook)
        if citation.shared_with and (amount := amounts.get(location) or 0) < 0
    ]


def condition_on(location: Location) -> str:
    """Why a cell may rightly hold less than the statement prints, if it may."""
    found = _CONDITIONAL_CREDITS.items()
    return next((words for names, words in found if location.cell.key.startswith(names)), "")


def _whole_credit_notes(amounts: Mapping[Location, Decimal | None]) -> list[str]:
    notes = []
    for names, condition in _CONDITIONAL_CREDITS.items():
        cells = [at.address for at, n in amounts.items() if n and at.cell.key.startswith(names)]
        if cells:
            notes.append(f"{listed(cells)} took the statement's whole figure, but {condition}.")
    return notes


def line_number_notes(
    rulebook: Rulebook, filled: Mapping[Location, Citation], rows: Mapping[Place, int]
) -> list[str]:
    edition = rulebook.edition
    doubted = [citation for citation in filled.values() if line_number_doubt(edition, citation)]
    if not doubted:
        return []
    placed = sorted({rows[p] for citation in doubted for _, p in citation.terms if p in rows})
    numbers = (
        "last year's line numbers, which this year's asset valuation reserve changes"
        if has_last_years_line_number(edition, doubted[0])
        else f"the 2025 statement's line numbers, which may differ from {edition.year}'s"
    )
    return [
        f"Placed {row_list(placed)} by {numbers}. Check that each figure has the caption of the "
        "line that it fills."
    ]
