"""Which of the statement's figures a row of a file means, however it spells them."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple, TypeVar

from calculations.engine.address import label_spelling
from calculations.engine.cells import Citation, Location, Place
from calculations.engine.compiled import Rulebook
from calculations.rulebook.annual_statement import SCHEDULES, Schedule
from filings.exchange.importing.statement_cells import cited
from filings.exchange.tables import heading_key

Found = TypeVar("Found")

_SHORT_FORMS = {
    "assetvaluationreserve": "avr",
    "component": "",
    "continued": "",
    "schedule": "sch",
    "sched": "sch",
    "exhibit": "exh",
    "section": "sec",
    "of2021": "",
}
# Besides the printed titles. The pages are those of the 2025 statement.
_OTHER_NAMES = {
    "Page 3": ("Liabilities",),
    "AVR Default Component": ("Page 30", "Page 31", "Page 32"),
    "AVR Equity Component": ("Page 33", "Page 34", "Page 35"),
    "Schedule H Part 1": ("Schedule H", "Schedule H - Accident and Health Exhibit"),
    "Five-Year Historical Data": ("5-Year Historical Data",),
}
_RUNS_ON = "\N{HORIZONTAL ELLIPSIS}"
# Where earlier releases' templates put a figure that its cell now takes from elsewhere.
_FORMER_PLACES = {
    Place("Page 2", "4.1", "3"): "CONTROL.company_occupied.statement",
    Place("Page 2, inside amount,", "4.1"): "CONTROL.company_occupied_encumbrances.statement",
    Place("Page 3, inside amount,", "37"): "LR006.statement_surplus.value",
    Place("Schedule DA Part 1", "8399999", "7"): "CONTROL.short_held.statement",
    Place("Schedule DL Part 1", "7099999", "6"): "CONTROL.long_lending.statement",
    Place("Schedule DL Part 1", "8999999", "6"): "CONTROL.short_lending.statement",
}
_LABEL_WORD = re.compile(r"^(line|column|col)\b\.?|amount|[\s()]|\.$")


class Key(NamedTuple):
    """The form in which two spellings of one place are equal."""

    schedule: str
    line: str
    column: str


def _shortened(schedule: str) -> str:
    name = heading_key(schedule)
    for long, short in _SHORT_FORMS.items():
        name = name.replace(long, short)
    return name


def _titles(schedule: Schedule) -> set[str]:
    """A note's table needs its number, since a title such as "General Account" fits much else."""
    titles = [*schedule.titles, *_OTHER_NAMES.get(schedule.name, ())]
    numbered = {f"{schedule.name} {title}" for title in titles}
    return {schedule.name, *numbered, *(() if schedule.name.startswith("Note") else titles)}


_TITLES = [
    (_shortened(title), title.endswith(_RUNS_ON), schedule)
    for schedule in SCHEDULES.values()
    for title in _titles(schedule)
]


@lru_cache(maxsize=512)
def _titled(written: str) -> tuple[Schedule, ...]:
    name = _shortened(written)
    exact = tuple(schedule for title, _, schedule in _TITLES if title == name)
    return exact or tuple(s for title, runs_on, s in _TITLES if runs_on and name.startswith(title))


def _label(text: str) -> str:
    """A spreadsheet turns line 26.30 into 26.3, and no two lines that are cited differ only so."""
    label = label_spelling(_LABEL_WORD.sub("", text.lower()))
    return label.rstrip("0") if re.fullmatch(r"\d+\.\d*[1-9]0+", label) else label


def key_of(place: Place) -> Key:
    line, schedules = _label(place.line), _titled(place.schedule)
    name = schedules[0].name if schedules else place.schedule
    if any(schedule.name != name for schedule in schedules):  # a title that two parts share
        name = next((s.name for s in schedules if line in map(_label, s.lines)), name)
    return Key(_shortened(name), line, _label(place.column))


def is_in_thousands(place: Place) -> bool:
    """The statement prints amounts of insurance in force so, and all else in dollars."""
    in_force = place.schedule == "Five-Year Historical Data" and place.line == "6"
    return in_force or place.schedule == "Exhibit of Life Insurance"


class CitedPlaces:
    """The places that one edition cites."""

    def __init__(self, rulebook: Rulebook) -> None:
        self._whole: dict[Key, list[Place]] = defaultdict(list)
        self._parts: dict[Key, list[Location]] = defaultdict(list)
        self._copying: dict[Place, list[Location]] = defaultdict(list)
        self._former = {
            key_of(place): [Location(rulebook.cells[name])]
            for place, name in _FORMER_PLACES.items()
            if name in rulebook.cells
        }
        for location, citation in cited(rulebook):
            if citation == Citation(*citation.place):
                self._copying[citation.place].append(location)
            for _, place in citation.terms:
                key = key_of(place)
                if not citation.fills_its_cell:
                    self._parts[key].append(location)
                elif place not in self._whole[key]:
                    self._whole[key].append(place)
        self.schedules = {key.schedule for key in (*self._whole, *self._parts, *self._former)}
        self._numbered = {key.schedule for key in self._whole if key.line[:1].isdigit()}

    def filling(self, key: Key) -> list[Place]:
        return _found(key, self._whole)

    def copying(self, place: Place) -> list[Location]:
        """The cells that take this figure just as it is printed."""
        return self._copying.get(place, [])

    def taking_part(self, key: Key) -> list[Location]:
        return _found(key, self._parts)

    def formerly_filled(self, key: Key) -> list[Location]:
        return _found(key, self._former)

    def lacks_line_number(self, key: Key) -> bool:
        return key.schedule in self._numbered and not key.line[:1].isdigit()


def _found(key: Key, known: dict[Key, list[Found]]) -> list[Found]:
    """A schedule of one column is cited with none, and a file may give it any."""
    return known.get(key) or known.get(key._replace(column=""), [])
