"""What a report says, once its figures have been matched to our cells."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.values import Value


@dataclass(frozen=True, eq=False)
class Stated:
    rulebook: Rulebook
    # Entered and calculated cells alike. A number keeps the decimals that it was printed with,
    # which say how closely it can be compared; an amount keeps its cents.
    values: Mapping[Location, Value]
    # Pages that were read as laid out, so that an entry which is not there is blank.
    whole_pages: frozenset[str] = frozenset()
    # Pages on which some of their figures found no cell.
    partly_matched: frozenset[str] = frozenset()
    # Cells that the report does not give, whose values are taken from its copies of them.
    carried: frozenset[Location] = frozenset()
