"""What a report needs of a statement's PDF, and did not get."""

from collections import defaultdict
from collections.abc import Collection

from calculations.engine.cells import Place
from calculations.engine.compiled import Rulebook
from calculations.engine.values import TEXT_LIMIT
from calculations.rulebook.annual_statement import SCHEDULES
from filings.exchange.annual_statement import Statement
from filings.exchange.importing.plan import listed
from filings.exchange.importing.statement_cells import cited


def gaps(statement: Statement, rulebook: Rulebook) -> str | None:
    """Names each schedule that was not read in full, in words that fit a text cell."""
    found = {}
    for name, places in _needed(rulebook, statement.year).items():
        if (gap := _gap(statement, name, places)) is not None:
            found[name] = gap
    text = "; ".join(f"{name} ({gap})" if gap else name for name, gap in found.items())
    return (text if len(text) <= TEXT_LIMIT else "; ".join(found)) or None


def _needed(rulebook: Rulebook, year: int) -> dict[str, set[Place]]:
    """Of the schedules that the reader knows, and that the year's statement has."""
    places = defaultdict(set)
    for _, citation in cited(rulebook):
        if citation.fills_its_cell:
            for _, place in citation.terms:
                places[place.schedule].add(place)
    return {n: places[n] for n, known in SCHEDULES.items() if n in places and known.since <= year}


def _gap(statement: Statement, name: str, places: Collection[Place]) -> str | None:
    """Which part is missing: empty for the whole, and None for no part."""
    missing = [place for place in places if place not in statement.figures]
    if len(missing) == len(places) and name not in statement.pages:
        return ""
    numbers = {place.line for place in missing}
    lines = [number for number in SCHEDULES[name].lines if number in numbers]
    parts = [f"line{'s' * (len(lines) > 1)} {listed(lines)}"] if missing else []
    if name in statement.with_unknown_lines:
        parts.append("amounts on lines that are not known")
    return ", and ".join(parts) or None
