"""Says under which column a phrase stands, or that it cannot be told."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from filings.exchange.reports.printout.phrases import Phrase
from filings.exchange.reports.printout.tables import Column, Table

_SAME_PLACE = 0.6  # points


class Placing:
    """Amounts end right of their column's middle. Words may stand anywhere in theirs."""

    def __init__(
        self, table: Table, phrases: Sequence[Phrase], indent: float, right: float
    ) -> None:
        """`phrases` are those of its lines, but for captions, which start at `indent`."""
        self._columns = columns = table.columns
        self._centres = [column.centre for column in columns]
        self._indent = indent
        self._edges = self._tiled(phrases, right)
        self._lead_end = self._end_of_lead(table)
        # Where sources start. A long one may then run on under the columns.
        self._lead_starts = {
            round(p.left) for p in phrases if not p.number and p.left < self._lead_end
        }
        self._across: list[list[Phrase]] = [[] for _ in columns]  # what crosses each middle
        self._first_ends: dict[int, float] = {}  # of the amounts that stop short of crossing
        for phrase in () if self._edges else phrases:
            place = self._last_passed(phrase)
            if place < 0 or self._starts_with_lead(phrase):
                continue
            if phrase.left < self._centres[place]:
                self._across[place].append(phrase)
            elif phrase.number and not phrase.is_factor:
                self._first_ends[place] = min(self._first_ends.get(place, right), phrase.right)
        self._amounts_lead = any(p.is_amount and not self._last_passed(p) for p in phrases)
        self._reaches = [self._reach(place) for place in range(len(columns))]

    def _tiled(self, phrases: Sequence[Phrase], right: float) -> list[float]:
        """The columns' edges, if they fill the sheet side by side under centred headings."""
        edges = [right]
        for column in reversed(self._columns):
            edges.insert(0, 2 * column.centre - edges[0])
            size = column.phrases[0].size
            if column.left < edges[0] - size / 2:
                return []
        if len(edges) < 2 or any(b <= a for a, b in pairwise(edges)):
            return []
        for phrase in phrases:
            if phrase.right < edges[0] + _SAME_PLACE:
                if phrase.is_amount and phrase.right > edges[0] - phrase.size / 4:
                    return []
                continue
            place = min(max(bisect_left(edges, phrase.centre), 1), len(edges) - 1)
            before, after = phrase.left - edges[place - 1], edges[place] - phrase.right
            is_aligned = min(before, after, abs(before - after)) < 1.2 * phrase.size
            is_early = phrase.is_amount and phrase.right < self._centres[place - 1]
            if min(before, after) < -_SAME_PLACE or not is_aligned or is_early:
                return []
        return edges

    def _end_of_lead(self, table: Table) -> float:
        """Captions and sources start left of this."""
        if self._edges:
            return self._edges[0] - _SAME_PLACE
        if not table.columns:
            return float("inf")
        first = table.columns[0]
        if table.source:
            return (table.source.centre + first.centre) / 2
        size = first.phrases[0].size
        return first.left - 4 * size if first.left - self._indent > 12 * size else 0

    def _starts_with_lead(self, phrase: Phrase) -> bool:
        return round(phrase.left) in self._lead_starts

    def _last_passed(self, phrase: Phrase) -> int:
        return bisect_left(self._centres, phrase.right + phrase.size / 4) - 1

    def _reach(self, place: int) -> float:
        """How far the column surely extends to either side of its middle."""
        centre = self._centres[place]
        known = [*self._columns[place].phrases, *self._across[place]]
        return max(max(centre - phrase.left, phrase.right - centre) for phrase in known)

    def is_lead(self, phrase: Phrase, after: Phrase | None) -> bool:
        """Whether it is part of a caption or a source. `after` is such a part, just before it."""
        if phrase.number and self._last_passed(phrase) >= 0:
            return False
        is_wrapped = self._starts_with_lead(phrase) or abs(phrase.left - self._indent) < 1
        if phrase.is_amount or (phrase.number and not self._columns):
            return is_wrapped
        if self._edges or phrase.left < self._lead_end:
            return phrase.left < self._lead_end
        is_short = phrase.right < self._centres[0] - self._reaches[0]
        if is_short and (self._amounts_lead or phrase.text[0] in "(+"):
            return True  # the end of a source, and no entry
        is_close = after is not None and phrase.left - after.right < 1.5 * phrase.size
        return is_close and phrase.left < self._columns[0].left

    def column_of(self, phrase: Phrase) -> Column | None:
        if self._edges:
            place = bisect_left(self._edges, phrase.centre) - 1
            return self._columns[place] if 0 <= place < len(self._columns) else None
        found = self._of_number(phrase) if phrase.number else None
        if found is None and not phrase.is_amount:
            found = self._of_words(phrase)
        return None if found is None else self._columns[found]

    def fills(self, phrase: Phrase, column: Column) -> bool:
        """Whether there was no room for another letter."""
        place = self._columns.index(column)
        room = self._edges[place + 1] - self._edges[place] if self._edges else float("inf")
        return phrase.right - phrase.left > room - 2.4 * phrase.size

    def _of_number(self, phrase: Phrase) -> int | None:
        place = self._last_passed(phrase)
        if place < 0 or (place and phrase.left < self._centres[place - 1]):
            return None
        centre, slack = self._centres[place], 1.5 * phrase.size
        if phrase.left < centre:
            return place
        ends = [p.right for p in self._across[place] if "," in p.number]
        end = max(ends) if ends else self._first_ends.get(place, phrase.right)
        end = max(end, self._columns[place].right)
        before = self._centres[place - 1] if place else max(self._lead_starts, default=0)
        is_last = place + 1 == len(self._columns)
        is_under_next = not is_last and phrase.right > self._columns[place + 1].left
        if phrase.right > end + slack or 2 * centre - phrase.right < before or is_under_next:
            return None
        if not phrase.is_amount and not is_last and self._lines_up(phrase, place + 1):
            return None
        return place

    def _lines_up(self, phrase: Phrase, place: int) -> bool:
        return any(
            min(abs(phrase.left - other.left), abs(phrase.right - other.right)) < _SAME_PLACE
            for other in self._across[place][:50]
        )

    def _of_words(self, phrase: Phrase) -> int | None:
        places = range(len(self._columns))
        crossed = [at for at in places if phrase.left <= self._centres[at] <= phrase.right]
        lined_up = [at for at in places if self._lines_up(phrase, at)]
        reached = [
            at
            for at in places
            if phrase.left < self._centres[at] + self._reaches[at]
            and self._centres[at] - self._reaches[at] < phrase.right
        ]
        is_first = bool(places) and phrase.right < self._centres[0] and not phrase.is_amount
        found = crossed or lined_up or reached or [0] * is_first
        return found[0] if len(found) == 1 else None
