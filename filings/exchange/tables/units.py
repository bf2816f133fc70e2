"""What each column of amounts is in. It is settled once, when the first amount is read."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from calculations import InputError
from calculations.engine.errors import quoted
from calculations.engine.reading import is_blank_mark
from filings.exchange import limits
from filings.exchange.tables import unit_words
from filings.exchange.tables.currencies import CURRENCY, check_currency
from filings.exchange.tables.headers import Header, heading_key
from filings.exchange.tables.sheet import row_list
from filings.exchange.tables.splits import Splits
from filings.exchange.tables.subjects import EXCEPTION, Covers, Subjects
from filings.exchange.tables.survey import Remark, Survey
from filings.exchange.tables.unit_words import POWERS

_NAMES = {power: name for name, power in POWERS.items()}
_SCALE = r"scale|scal(e|ing)factor|(?P<unsure>multiplier|divisor)"
_UNIT = re.compile(
    rf"(amounts?|value|reporting)?(units?|denomination|in|{_SCALE})|unitofmeasure|uom"
)
_FACTOR = re.compile(r"1(,?000){0,3}")
_DOLLAR_WORDS = re.compile(r"usd?|840|(us|unitedstates)?dollars?|ones|units|actuals?|")

# Whether these rows all hold figures that the statement prints in thousands.
AsPrinted = Callable[[set[int]], bool]


class _Said(NamedTuple):
    power: int | None
    words: str  # quoted, with their place
    allows_exceptions: bool = False
    rows: tuple[int, ...] = ()  # if it is said of these alone


def columns_to_watch(header: Header) -> list[int]:
    """Those that give each row's currency or unit."""
    keys = {i: heading_key(h) for i, h in enumerate(header.headings)}
    unread = keys.keys() - header.columns.values()
    return [i for i in sorted(unread) if CURRENCY.fullmatch(keys[i]) or _UNIT.fullmatch(keys[i])]


class Units:
    def __init__(self, survey: Survey, splits: Splits, given: str = "") -> None:
        if given and given not in POWERS:
            raise InputError.at("unit", f"{quoted(given)} is not dollars, thousands or millions.")
        self._survey, self._splits, self._given = survey, splits, given
        self._header = survey.header
        self._powers: dict[str, int] = {}
        self._row_powers: dict[str, dict[int, int]] = {}
        self._reasons: dict[tuple[int, str], list[str]] = {}
        self._notes: dict[str, None] = {}

    @property
    def notes(self) -> list[str]:
        is_mixed = len({power for power, _ in self._reasons}) > 1
        return [
            f"Amounts under {' and '.join(headings)} are read as {_NAMES[power]}"
            f"{f' and multiplied by {10**power:,}' if power else ''}, {reason}."
            for (power, reason), headings in self._reasons.items()
            if power or is_mixed
        ] + list(self._notes)

    def power(self, column: str, row: int, as_printed: AsPrinted) -> int:
        """Of ten. Raises InputError if the file leaves it in doubt, or is not in dollars."""
        if column not in self._powers:
            index = self._header.columns[column]
            watched = dict((*self._watched(CURRENCY), *self._watched(_UNIT)))
            self._notes |= dict.fromkeys(check_currency(self._survey, index, watched))
            self._powers[column], reason = self._settle(column, index, as_printed)
            self._reasons.setdefault((self._powers[column], reason), []).append(
                self._heading(index)
            )
        return self._row_powers.get(column, {}).get(row, self._powers[column])

    def _heading(self, index: int) -> str:
        return quoted(" ".join(self._header.headings[index].split()))

    def _settle(self, column: str, index: int, as_printed: AsPrinted) -> tuple[int, str]:
        own, general = list(self._own(index)), list(self._general(index))
        marks = list(self._marks())
        is_by_row = all(said.rows and said.power is not None for said in marks)
        if marks and is_by_row and not any(said.power != 0 for said in own + general):
            self._settle_rows(column, marks, as_printed, bool(own or general or self._given))
        else:
            general += marks
        is_exception = all(said.allows_exceptions or said.power == 0 for said in general)
        # A column's own heading outranks a title, where either of them expects the other.
        heard = own if own and (is_exception or own[0].power == 0) else own + general
        heard = heard or list(self._elsewhere(index))
        plain = {said.power: said for said in reversed(heard) if said.power is not None}
        if len(plain) > 1:
            first, second, *_ = (said.words for said in plain.values())
            message = f"The file gives {self._heading(index)} two units: {first} and {second}."
            raise limits.refusal(f"{message} Put all of its amounts in one.", "mixed_units")
        doubts = [
            f"{said.words} could be taken in more than one way"
            for said in heard
            if said.power is None
        ]
        power, said = next(iter(plain.items()), (0, None))
        if said and power and self._header.sheet.has_scaling_format:
            doubts.append(f"it says {said.words}, but a number format may do the scaling")
        elif said and self._given and POWERS[self._given] != power:
            message = f"The unit given is {self._given}, but the file says {said.words}."
            raise limits.refusal(message, "wrong_unit")
        elif said and own and own[0].power is not None:
            doubts = []
        if self._given:
            return POWERS[self._given], "the unit given"
        if doubts:
            raise limits.refusal(
                f"The unit of {self._heading(index)} is unclear: {doubts[0]}. "
                "Say whether the amounts are in dollars, thousands or millions.",
                "unit_needed",
            )
        return power, f"as the file says {said.words}" if said else "as the file gives them no unit"

    def _settle_rows(
        self, column: str, marks: list[_Said], as_printed: AsPrinted, is_rest_known: bool
    ) -> None:
        """A row's unit is for that row. Those that give none may mean the same, or dollars."""
        powers = {row: said.power or 0 for said in marks for row in said.rows}
        scaled = {row for row, power in powers.items() if power}
        every = (rows for _, values in self._watched(_UNIT) for rows in values.values())
        unmarked = sorted({row for rows in every for row in rows} - powers.keys())
        is_as_printed = max(powers.values()) == POWERS["thousands"] and as_printed(scaled)
        if unmarked and not is_rest_known and not is_as_printed:
            raise limits.refusal(
                f"The file says {next(said.words for said in marks if said.power)} of "
                f"{row_list(sorted(scaled))}, and gives no unit for {row_list(unmarked)}. "
                "Say whether those that have none are in dollars, thousands or millions.",
                "unit_needed",
            )
        self._row_powers[column] = powers
        for said in marks:
            if said.power:
                where = f"Only the amounts in {row_list(list(said.rows))}"
                self._notes[f"{where} take their unit from {said.words}."] = None

    def _own(self, index: int) -> Iterator[_Said]:
        for label in self._survey.labels[index]:
            for unit in unit_words.units_in(label.text, is_heading=True):
                yield _Said(unit.power, f"{quoted(unit.words)} in the heading")

    def _general(self, index: int) -> Iterator[_Said]:
        for remark in self._survey.remarks:
            yield from self._remarked(remark, index)
        for other, labels in self._survey.labels.items():
            for label in (label for label in labels if label.is_lone and other != index):
                for unit in filter(lambda unit: unit.power != 0, unit_words.units_in(label.text)):
                    yield _Said(None, f"{quoted(unit.words)} over another column", True)

    def _marks(self) -> Iterator[_Said]:
        """What a column of units says."""
        for other, values in self._watched(_UNIT):
            heading = self._heading(other)
            powers = {value: _powers_under(heading, value) for value in values}
            stated = [value for value in values if any(power != 0 for power in powers[value])]
            are_words = any(not powers[value] and not is_blank_mark(value) for value in values)
            if are_words and all(value.isalpha() and len(value) < 3 for value in stated):
                continue  # business units, of which one is MM
            is_alike = len({tuple(found) for found in powers.values()}) == 1
            for value, rows in values.items() if stated else ():
                for power in powers[value]:
                    words = f"{quoted(value)} under {heading}"
                    yield _Said(power, words, rows=() if is_alike else tuple(rows))

    def _elsewhere(self, index: int) -> Iterator[_Said]:
        for remark in self._survey.elsewhere:
            for said in self._remarked(remark, index):
                if said.power != 0:
                    yield said._replace(power=None)

    def _remarked(self, remark: Remark, index: int) -> Iterator[_Said]:
        plain, previous = unit_words.plainly(remark.text), 0
        exception, subjects = EXCEPTION.search(plain), Subjects(self._header, index)
        units = sorted(unit_words.units_in(remark.text), key=lambda unit: unit.start)
        for unit in units:
            before, previous = plain[previous : unit.start], unit.end
            after = plain[unit.end :] if unit is units[-1] else ""
            words = f"{quoted(unit.words)} in {remark.place}"
            covers = subjects.covered_by(remark, unit, before, after)
            if covers is Covers.OTHERS and unit.power != 0:
                note = f"The words {words} seem to be about other figures than those read."
                self._notes[note] = None
            if covers is Covers.OTHERS or (covers is Covers.UNSURE and unit.power == 0):
                continue
            if exception and unit.start > exception.start() and not subjects.are_named(before):
                continue  # "except ratios, which are in hundreds"
            is_unsure = (
                covers is Covers.UNSURE
                or (exception and subjects.are_named(plain[exception.end() :]))
                or (remark.is_among_rows and not self._is_said_first(unit.power, index))
            )
            yield _Said(None if is_unsure else unit.power, words, bool(exception))

    def _is_said_first(self, power: int | None, index: int) -> bool:
        """Whether a note among the rows only repeats what holds from the top of the file."""
        first = (r for r in self._survey.remarks if not r.is_among_rows)
        return power == 0 or any(said.power for r in first for said in self._remarked(r, index))

    def _watched(self, heading: re.Pattern[str]) -> Iterator[tuple[int, dict[str, list[int]]]]:
        for index in self._survey.watched:
            if heading.fullmatch(heading_key(self._header.headings[index])):
                yield index, self._splits.rows_by_value(index)


def _powers_under(heading: str, value: str) -> list[int | None]:
    """1000 is a unit under Scale, and a quantity under Units."""
    scale = re.search(_SCALE, heading_key(heading))
    if scale and _FACTOR.fullmatch(value):
        return [None if scale["unsure"] and value != "1" else value.count("0")]
    if is_blank_mark(value):
        return []
    if _DOLLAR_WORDS.fullmatch(heading_key(value)):
        return [0]
    units = unit_words.units_in(value, is_heading=True)
    return [unit.power for unit in units] if unit_words.is_only_a_unit(value) else []
