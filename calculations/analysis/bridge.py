"""From an earlier year's ratio to this year's: what the formula did, and what the business did."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from calculations.analysis.comparison import waterfall
from calculations.analysis.matching import carry
from calculations.analysis.positions import Position, Shift
from calculations.analysis.probe import Summary
from calculations.engine.cells import Location
from calculations.engine.filing import Filing
from calculations.engine.result import Result

FORMULA, UNMATCHED, BUSINESS = "formula", "unmatched", "business"


@dataclass(frozen=True)
class Span(Shift):
    cause: str
    title: str


@dataclass(frozen=True)
class Bridge(Shift):
    spans: list[Span]
    # The entries that have no place on the other year's blank.
    only_earlier: list[Location]
    only_later: list[Location]

    def points_from(self, cause: str) -> Decimal | None:
        points = [span.points for span in self.spans if span.cause == cause]
        return None if None in points else sum(filter(None, points), Decimal("0.000"))


def bridge(
    earlier: Filing, later: Filing, start: Summary, end: Summary, first_step: str = ""
) -> Bridge:
    """`start` and `end` are the two years' figures as reported, which the bridge joins exactly.

    `first_step` names what lies between `start` and what `earlier` comes to, if not a correction.
    """
    forward = carry(earlier, later.rulebook)
    newcomers = carry(later, earlier.rulebook).unmatched
    restated = _with_entries(forward.moved, later, newcomers).calculate()
    whole, old_way, new_way = (
        Position.of(filing.calculate().summary)
        for filing in (earlier, forward.matched, forward.moved)
    )
    # The formula's part is measured on the entries that both blanks share. What is left, the
    # entries that one blank lost and those that the other gained, is netted in one span.
    before_formula = Position.of(restated.summary) + old_way - new_way
    result = later.calculate()
    corrected = "Corrections to the formula since the {} report was filed"
    stops = [
        (FORMULA, first_step or corrected.format("earlier"), whole),
        (UNMATCHED, "Entries that only one of the blanks has", before_formula),
        (FORMULA, "Changes in the formula", Position.of(restated.summary)),
        *_business(restated, result),
        (FORMULA, corrected.format("later"), Position.of(end)),
    ]
    spans, here = [], Position.of(start)
    for cause, title, there in stops:
        if there != here:
            spans.append(Span(here, there, cause, title))
        here = there
    return Bridge(Position.of(start), here, spans, forward.unmatched, newcomers)


def _with_entries(filing: Filing, source: Filing, locations: list[Location]) -> Filing:
    """A list's rows are left out: the same row number need not be the same holding."""
    fixed = [location for location in locations if location.row is None]
    values = {at: source.values[at] for at in fixed if at in source.values}
    overrides = {at: source.overrides[at] for at in fixed if at in source.overrides}
    return Filing(filing.rulebook, {**filing.values, **values}, {**filing.overrides, **overrides})


def _business(restated: Result, later: Result) -> Iterator[tuple[str, str, Position]]:
    """Each risk in turn with capital held, and then capital."""
    capital = restated.summary["total_adjusted_capital"]
    control = restated.summary["authorized_control_level"]
    for step in waterfall(restated, later):
        control += step.change
        yield BUSINESS, step.title, Position(capital, control)
    yield BUSINESS, "Capital", Position.of(later.summary)
