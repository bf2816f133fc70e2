"""What each column of amounts is in. It is settled once, when the first amount is read."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from calculations import InputError
from calculations.engine.errors import quoted
from calculations.engine.reading import is_blank_mark
from filings.exchange import limits
from filings.exchange.tables import unit_words
from filings.exchange.tables.headers import Header, heading_key
from filings.exchange.tables.sheet import row_list
from filings.exchange.tables.splits import Splits
from filings.exchange.tables.survey import Remark, Survey
from filings.exchange.tables.unit_words import POWERS, foreign_currency, says_us_dollars

_NAMES = {power: name for name, power in POWERS.items()}
_CURRENCY = re.compile(
    r"(reporting|report|base|book|value|amount|bacv|iso)?(currency|ccy|curr?)(code)?"
)
_UNIT = re.compile(r"(amounts?|value|reporting)?(units?|scale|denomination|in)|unitofmeasure|uom")
_DOLLAR_WORDS = re.compile(r"\$|usd?|840|(us|unitedstates)?dollars?|na|")
_EXCEPTION = re.compile(r"\b(except|unless|other than)\b")
_MEASURE = re.compile(
    r"\b(par|face|notional|shares|market|fair|cost|in[ -]force|principal|prices?|carrying|book"
    r"|bacv|income|interest|encumbrances|balance|surplus|valuation)\b"
)
_PLAIN_WORDS = re.compile(
    r"\b(the|all|and|of|is|are|values?|amounts?|numbers?|loans?|life|insurance|adjusted|total"
    r"|shown|stated|reported|given|notes?)\b"
)
_CARRYING = {"carrying", "book", "bacv", "statement"}


class _Said(NamedTuple):
    power: int | None
    words: str  # quoted, with their place
    allows_exceptions: bool = False


def columns_to_watch(header: Header) -> list[int]:
    """Those that give each row's currency or unit."""
    keys = {i: heading_key(h) for i, h in enumerate(header.headings)}
    unread = keys.keys() - header.columns.values()
    return [i for i in sorted(unread) if _CURRENCY.fullmatch(keys[i]) or _UNIT.fullmatch(keys[i])]


class Units:
    def __init__(self, survey: Survey, splits: Splits, given: str = "") -> None:
        if given and given not in POWERS:
            raise InputError.at("unit", f"{quoted(given)} is not dollars, thousands or millions.")
        self._survey, self._splits, self._given = survey, splits, given
        self._header = survey.header
        self._powers: dict[str, int] = {}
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

    def power(self, column: str) -> int:
        """Of ten. Raises InputError if the file leaves it in doubt, or is not in dollars."""
        if column not in self._powers:
            index = self._header.columns[column]
            self._check_currency(index)
            self._powers[column], reason = self._settle(index)
            self._reasons.setdefault((self._powers[column], reason), []).append(
                self._heading(index)
            )
        return self._powers[column]

    def _heading(self, index: int) -> str:
        return quoted(" ".join(self._header.headings[index].split()))

    def _settle(self, index: int) -> tuple[int, str]:
        own, general = list(self._own(index)), list(self._general(index))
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
        for other, values in self._watched(_UNIT):
            for value in filter(unit_words.is_only_a_unit, values):
                for unit in unit_words.units_in(value, is_heading=True):
                    yield _Said(unit.power, f"{quoted(value)} under {self._heading(other)}")
            stated = [value for value in values if unit_words.units_in(value, is_heading=True)]
            for value in values if stated else ():
                if _DOLLAR_WORDS.fullmatch(heading_key(value)):
                    yield _Said(0, f"{quoted(value)} under {self._heading(other)}")

    def _elsewhere(self, index: int) -> Iterator[_Said]:
        for remark in self._survey.elsewhere:
            for said in self._remarked(remark, index):
                if said.power != 0:
                    yield said._replace(power=None)

    def _remarked(self, remark: Remark, index: int) -> Iterator[_Said]:
        plain, previous = unit_words.plainly(remark.text), 0
        exception = _EXCEPTION.search(plain)
        for unit in sorted(unit_words.units_in(remark.text), key=lambda unit: unit.start):
            subject, previous = plain[previous : unit.start], unit.start
            words = f"{quoted(unit.words)} in {remark.place}"
            is_ours = self._is_about(_figures_named(subject), index)
            if is_ours is False:
                if unit.power != 0:
                    self._notes[
                        f"The words {words} seem to be about other figures than those read."
                    ] = None
                continue
            if exception and unit.start > exception.start() and not is_ours:
                continue  # "except ratios, which are in hundreds"
            is_excepted = exception and self._is_about(plain[exception.end() :], index)
            is_unsure = is_excepted or (
                remark.is_among_rows and not self._is_said_first(unit.power)
            )
            yield _Said(None if is_unsure else unit.power, words, bool(exception))

    def _is_said_first(self, power: int | None) -> bool:
        """Whether a note among the rows only repeats what holds from the top of the file."""
        first = (r.text for r in self._survey.remarks if not r.is_among_rows)
        return power == 0 or any(unit_words.units_in(text) for text in first)

    def _is_about(self, words: str, index: int) -> bool | None:
        """Whether words that name a kind of figure name this column's. None if they name none."""
        named = set(_MEASURE.findall(words))
        if not named:
            return None
        own = set(re.findall(r"[a-z]+", unit_words.plainly(self._header.headings[index])))
        is_generic = own <= {"value", "amount"} and "carrying_value" in self._header.columns
        return bool(named & (own | _CARRYING if own & _CARRYING or is_generic else own))

    def _watched(self, heading: re.Pattern[str]) -> Iterator[tuple[int, dict[str, list[int]]]]:
        for index in self._survey.watched:
            if heading.fullmatch(heading_key(self._header.headings[index])):
                values = self._splits.rows_by_value(index)
                yield index, {v: rows for v, rows in values.items() if not is_blank_mark(v)}

    def _check_currency(self, index: int) -> None:
        labels = [label.text for label in self._survey.labels[index]]
        for text in labels:
            if currency := foreign_currency(text, is_heading=True):
                raise not_dollars(f"The amounts under {self._heading(index)} are in {currency}.")
        if any(map(says_us_dollars, labels)):
            return
        remarks = self._survey.remarks
        if any(says_us_dollars(remark.text) for remark in remarks if not remark.is_among_rows):
            return
        convert = (
            f" If they are converted already, add (USD) to the heading {self._heading(index)}."
        )
        for remark in remarks:
            subject = _figures_named(unit_words.plainly(remark.text).rpartition(" in ")[0])
            currency = foreign_currency(remark.text)
            if currency and self._is_about(subject, index) is not False:
                raise not_dollars(f"By {remark.place}, the amounts are in {currency}.", convert)
        for other, values in (*self._watched(_CURRENCY), *self._watched(_UNIT)):
            is_currency = _CURRENCY.fullmatch(heading_key(self._header.headings[other]))
            foreign = [
                f"{quoted(value)} in {row_list(rows, 3)}"
                for value, rows in values.items()
                if foreign_currency(value, is_heading=True)
                or (is_currency and re.fullmatch("[A-Za-z]{3}", value) and value.upper() != "USD")
            ]
            if foreign:
                listed = "; ".join(foreign[:5])
                raise not_dollars(f"The column {self._heading(other)} gives {listed}.", convert)


def _figures_named(words: str) -> str:
    """The last clause, if it only names figures. Principal Life and Fixed Income name none."""
    clause = re.split(r"[;.:]", words.rstrip(" ;.:,"))[-1]
    rest = _PLAIN_WORDS.sub("", _MEASURE.sub("", clause))
    return "" if any(map(str.isalpha, rest)) else clause


def not_dollars(cause: str, advice: str = "") -> InputError:
    message = f"{cause} The report is in U.S. dollars, so convert them first.{advice}"
    return limits.refusal(message, "wrong_currency")
