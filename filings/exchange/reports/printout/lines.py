"""Gathers a table's rows into lines, each with its caption, its section and its cells."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field, replace
from itertools import pairwise

from filings.exchange.reports.printout.phrases import (
    FOOTNOTE_MARKS,
    Phrase,
    Strip,
    number_in,
    unwrapped,
)
from filings.exchange.reports.printout.placing import Placing
from filings.exchange.reports.printout.sheets import Sheet
from filings.exchange.reports.printout.tables import LIST_ROW, Column, Table

_TOTAL = re.compile(r"(?i)(sub-?|grand )?total\b")
_NAMES = re.compile(r"(?i)\b(name|description|issuer|reinsurer|id|code|cusip|number|scenario)\b")
_NOTE = re.compile(rf"[({FOOTNOTE_MARKS}a-z].*|.*[a-z]{{4}}\.")  # no heading starts or ends so
_GROUPED = re.compile(r"\d,\d{3}")
_ANSWER = re.compile(r"(?i)yes|no|n/a")
_LONGEST_WORD = 18  # letters; more in a full cell is a word that was broken


@dataclass
class Cell:
    column: Column | None
    parts: list[Phrase]
    value: str

    @property
    def is_number(self) -> bool:
        return len(self.parts) == 1 and bool(self.parts[0].number)


@dataclass
class Line:
    label: str
    section: str
    caption: str = ""
    cells: list[Cell] = field(default_factory=list)


class Lines:
    def __init__(self, sheet: Sheet, table: Table, section: str = "") -> None:
        """`section` is the one in which the sheet before ended."""
        self._sheet, self._columns, self._section = sheet, table.columns, section
        labelled = [strip for strip in table.body if strip.label and strip.phrases]
        starts = [s.phrases[0].left for s in labelled if not s.phrases[0].is_amount]
        self._indent = min(starts, default=sheet.margin)
        seconds = Counter(
            round(strip.phrases[1].left)
            for strip in labelled
            if len(strip.phrases) > 1 and not strip.phrases[1].number
        )
        self._source_start = next((at for at, n in seconds.most_common(1) if n > 1), None)
        steps = sorted(b.baseline - a.baseline for a, b in pairwise(table.body) if a.label)
        self._pitch = steps[len(steps) // 4] if steps else 0
        self._groups = list(self._grouped(self._with_figures_freed(table.body)))
        placed = [p for group in self._groups for s in group for p in self._uncaptioned(group, s)]
        self._placing = Placing(table, placed, self._indent, sheet.right)

    def _with_figures_freed(self, body: Sequence[Strip]) -> list[Strip]:
        ends = {round(p.right) for strip in body for p in strip.phrases if p.is_amount}
        return [
            replace(strip, phrases=[part for p in strip.phrases for part in self._parted(p, ends)])
            if self._columns and strip.label and not LIST_ROW.fullmatch(strip.label)
            else strip
            for strip in body
        ]

    def _parted(self, phrase: Phrase, ends: Set[int]) -> list[Phrase]:
        """A long source may run right up to an amount, or into it. Other amounts end at `ends`."""
        first = self._columns[0]
        if phrase.left > first.left or phrase.right < first.centre:
            return [phrase]
        figures = [
            word
            for word in phrase.words[1:]
            if word.right > first.centre
            and (
                _GROUPED.search(word.text)
                or (round(word.right) in ends and number_in(word.text) and word.text[0] != "(")
            )
        ]
        if not figures:
            return [phrase]
        return [
            Phrase.of([word for word in phrase.words if word not in figures]),
            *(replace(Phrase.of([w]), number=number_in(w.text) or w.text) for w in figures),
        ]

    def _grouped(self, body: Sequence[Strip]) -> Iterator[list[Strip]]:
        """The rows of each line, of each heading and of each footnote."""
        group: list[Strip] = []
        for place, strip in enumerate(body):
            is_next_line = place + 1 < len(body) and strip.is_half_above(body[place + 1])
            if strip.label and len(group) == 1 and group[0].is_half_above(strip):
                group = [replace(group[0], label=strip.label), replace(strip, label="")]
            elif group and not is_next_line and self._runs_on(group, strip):
                group.append(strip)
            else:
                if group:
                    yield group
                group = [strip]
        if group:
            yield group

    def _runs_on(self, group: Sequence[Strip], strip: Strip) -> bool:
        if strip.label or not group[0].label:
            return False
        first, step = strip.phrases[0], strip.baseline - group[-1].baseline
        if step > min(max(1.3 * self._pitch, 1.5 * strip.size), 2 * strip.size):
            return False
        if first.left < self._sheet.margin:
            return False
        if abs(first.left - self._indent) < strip.size and self._sheet.is_underlined(first):
            return False
        amounts = [phrase for phrase in strip.phrases if self._is_amount_in_columns(phrase)]
        if not amounts:
            return True
        if LIST_ROW.fullmatch(group[0].label) and not self._has_amounts(group, amounts):
            return True  # the end of a wrapped description
        # Figures stand level with the last row of a wrapped line, or between its rows.
        has_words = not first.number and not _TOTAL.match(first.text)
        return not self._has_amounts(group) and (has_words or step < 0.8 * strip.size)

    def _is_amount_in_columns(self, phrase: Phrase) -> bool:
        return phrase.is_amount and (not self._columns or phrase.right > self._columns[0].centre)

    def _has_amounts(self, group: Sequence[Strip], under: Sequence[Phrase] = ()) -> bool:
        return any(
            self._is_amount_in_columns(phrase) and (not under or any(map(phrase.overlaps, under)))
            for strip in group
            for phrase in strip.phrases
        )

    def _has_caption(self, group: Sequence[Strip]) -> bool:
        """A row of a list has none: its first words are an entry."""
        first = group[0]
        if LIST_ROW.fullmatch(first.label):
            return False
        if not self._columns or not first.phrases or not first.label.isdigit():
            return True
        column = self._columns[0]
        is_entry = column.left - self._indent < 12 * first.size and _NAMES.search(column.heading)
        return not is_entry or len(first.label) > 6 or bool(_TOTAL.match(first.text))

    def _caption(self, group: Sequence[Strip], strip: Strip) -> list[Phrase]:
        """The phrases of a row that are its line's caption."""
        if not strip.phrases or not self._has_caption(group):
            return []
        first = strip.phrases[0]
        is_figure = first.number and (strip is group[0] or first.left > self._indent + 1)
        if is_figure or first.left > self._indent + 6 * first.size:
            return []
        caption = [first]
        for phrase in strip.phrases[1:]:
            is_near = phrase.left - caption[-1].right < 0.65 * phrase.size
            if not is_near or phrase.number or round(phrase.left) == self._source_start:
                break
            caption.append(phrase)
        return caption

    def _uncaptioned(self, group: Sequence[Strip], strip: Strip) -> list[Phrase]:
        rest = strip.phrases[len(self._caption(group, strip)) :]
        if group[0].label:
            return rest
        # With no number, words are a heading or a footnote.
        return [phrase for phrase in rest if phrase.number or _ANSWER.fullmatch(phrase.text)]

    def read(self) -> list[Line]:
        lines: list[Line] = []
        heading = ""
        for group in self._groups:
            line = self._line(group)
            if line.label or line.cells:
                if heading and line.label and not line.caption and self._has_caption(group):
                    line.caption, heading = heading, ""
                self._section = line.section = heading or self._section
                lines.append(line)
                heading = ""
            elif line.caption and not _NOTE.fullmatch(line.caption):
                heading = group[0].text if line.caption.endswith(":") else line.caption
        return lines

    def _line(self, group: Sequence[Strip]) -> Line:
        words = [phrase.text for strip in group for phrase in self._caption(group, strip)]
        line = Line(group[0].label, "", unwrapped(words))
        under_sources = []
        for strip in group:
            lead = None
            for phrase in self._uncaptioned(group, strip):
                may_lead = strip is not group[0] or not phrase.is_amount
                lead = phrase if may_lead and self._placing.is_lead(phrase, lead) else None
                if not lead:
                    self._add(line, phrase)
                elif phrase.is_amount and _GROUPED.search(phrase.number):
                    under_sources.append(Cell(None, [phrase], phrase.number))
        # It ends the source, unless the line has no other figure for the column beside it.
        if not any(cell.column in self._columns[:1] for cell in line.cells):
            line.cells += under_sources
        return line

    def _add(self, line: Line, phrase: Phrase) -> None:
        column = self._placing.column_of(phrase)
        held = next((cell for cell in line.cells if column and cell.column is column), None)
        if column and held and not (held.is_number and phrase.number):
            last = held.parts[-1]
            is_wrapped = phrase.baseline - last.baseline > last.size / 2
            if is_wrapped or not (phrase.is_amount or last.is_amount):
                is_long = len(last.words) == 1 and len(last.text) > _LONGEST_WORD
                is_broken = is_long and self._placing.fills(last, column)
                start = last.text if held.is_number else held.value
                held.value = start + " " * (not is_broken) + phrase.text
                held.parts.append(phrase)
                return
        line.cells.append(Cell(column, [phrase], phrase.number or phrase.text))
