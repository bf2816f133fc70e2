"""What the annual statement's figures put in the cells that cite them."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from calculations import Filing
from calculations.engine.cells import Citation, Location, Place
from calculations.engine.compiled import Rulebook
from calculations.engine.values import Value

# None is a place that was read, and is blank.
Figures = Mapping[Place, Decimal | None]


def cited(rulebook: Rulebook) -> Iterator[tuple[Location, Citation]]:
    for location in rulebook.fixed_locations.values():
        if citation := location.cell.spec.citation:
            yield location, citation


def cited_amounts(
    filing: Filing, figures: Figures, entered: Mapping[Location, Value] | None = None
) -> dict[Location, Decimal | None]:
    """For each cell all of whose figures are known, its amount. None if they are all blank.

    `entered` is what the same import puts in other cells, which a shared total leaves out too.
    """
    held = {**filing.values, **entered} if entered else filing.values
    return {
        location: _amount(filing.rulebook, held, citation, figures)
        for location, citation in cited(filing.rulebook)
        if citation.fills_its_cell and all(place in figures for _, place in citation.terms)
    }


def _amount(
    rulebook: Rulebook, held: Mapping[Location, Value], citation: Citation, figures: Figures
) -> Decimal | None:
    given = [(sign, figures[place]) for sign, place in citation.terms]
    signed = [sign * amount for sign, amount in given if amount is not None]
    if not signed:
        return None
    elsewhere = (held.get(Location(rulebook.cells[key])) for key in citation.shared_with)
    taken = sum(amount for amount in elsewhere if isinstance(amount, Decimal | int))
    return sum(signed, Decimal(0)) * citation.times - taken
