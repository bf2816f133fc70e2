"""Finds the pages that are needed, and leaps over long schedules that are not."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import pypdfium2 as pdfium

from filings.exchange.annual_statement.identity import RUNNING_HEAD, Head, Identity, head_of
from filings.exchange.annual_statement.notes import NOTES_TITLES, mentions_a_table
from filings.exchange.annual_statement.titles import is_whole, title_key, titled
from filings.exchange.printed.words import PageText, Row

_LONGEST_LEAP = 128
_TABLE_MAY_RUN_ON = 2  # pages, in the notes
_NEVER_LEFT_OUT = {
    *("Page 2", "Page 3", "Page 4", "AVR Default Component", "AVR Equity Component"),
    *("Five-Year Historical Data", "Schedule T", "Schedule D Summary"),
}
_A_SCHEDULE = re.compile(r"schedule[a-z]{1,2}(part\d+[a-e]?(section\d)?|$)")
_PAGE_NUMBER = re.compile(r"(?i)(page )?[a-z]{0,3}[^a-z]{1,12}")


@dataclass
class Leaf:
    """One page."""

    number: int
    head: Head | None = None
    schedules: set[str] = field(default_factory=set)  # those whose title it may have
    other_title: str = ""  # that of a schedule that is not needed
    notes_text: str = ""  # its text, if it is a page of the notes
    tables_run_on: int = 0  # for how many more pages a table in the notes may
    rows: list[Row] = field(default_factory=list)  # if it is needed
    is_scan: bool = False
    is_damaged: bool = False


class Survey:
    def __init__(self, document: pdfium.PdfDocument, progress: Callable[[int], object]) -> None:
        self._document, self._progress = document, progress
        self._seen_texts: set[int] = set()
        self._percent = 0
        self.leaves: dict[int, Leaf] = {}
        self.identity = Identity()

    def run(self) -> None:
        number = 1
        while number <= len(self._document):
            title = self._look_at(number).other_title
            if title and number > 1 and self._look_at(number - 1).other_title == title:
                number = self._last_page_titled(title, number)
            self._report(number)
            number += 1
        if _NEVER_LEFT_OUT.difference(*(leaf.schedules for leaf in self.leaves.values())):
            # It may stand among the pages of another.
            for number in range(1, len(self._document) + 1):
                self._look_at(number)
        self.leaves = dict(sorted(self.leaves.items()))

    def _last_page_titled(self, title: str, known: int) -> int:
        """A schedule's pages follow each other, so those between two of them need no look."""
        leap, beyond = 2, len(self._document) + 1
        while beyond - known > 1:
            trial = min(known + leap, (known + beyond) // 2)
            if self._look_at(trial).other_title == title:
                known, leap = trial, min(leap * 4, _LONGEST_LEAP)
            else:
                beyond = trial
        return known

    def _report(self, number: int) -> None:
        percent = 85 * number // len(self._document)
        if percent >= self._percent + 5:
            self._percent = percent
            self._progress(percent)

    def _look_at(self, number: int) -> Leaf:
        if number not in self.leaves:
            leaf = self.leaves[number] = Leaf(number)
            try:
                with PageText(self._document, number) as page:
                    self._describe(leaf, page)
            except pdfium.PdfiumError:
                leaf.is_damaged = True
        return self.leaves[number]

    def _describe(self, leaf: Leaf, page: PageText) -> None:
        if page.is_scan:
            leaf.is_scan = True
            return
        lines = [*filter(str.strip, page.text.splitlines()), ""]
        wordy = [pair for pair in pairwise(lines) if pair[0].lstrip()[0].isalpha()]
        keys = [title_key(line) for line, _ in wordy if is_whole(line)]
        leaf.head = head_of(page.text)
        leaf.schedules = set().union(*(titled(*pair) for pair in wordy))
        other = next((found[0] for key in keys if (found := _A_SCHEDULE.match(key))), "")
        if other:
            leaf.schedules.discard("Page 2")
        before = self.leaves.get(leaf.number - 1, Leaf(0))
        if NOTES_TITLES.intersection(keys) or (before.notes_text and not leaf.schedules):
            leaf.notes_text = page.text
            has_table = mentions_a_table(page.text)
            leaf.tables_run_on = (
                _TABLE_MAY_RUN_ON + 1 if has_table else max(before.tables_run_on - 1, 0)
            )
        is_needed = bool(leaf.schedules or leaf.tables_run_on)
        leaf.other_title = "" if is_needed else other
        self.identity.notice(leaf.number, page.text, leaf.head, is_needed)
        if is_needed and hash(page.text) not in self._seen_texts:
            self._seen_texts.add(hash(page.text))
            leaf.rows = _without_furniture(page)


def _without_furniture(page: PageText) -> list[Row]:
    """Without the running head, the page's number, and any footer below that."""
    rows = page.rows()
    for place in range(max(len(rows) - 3, 1), len(rows)):
        row, above = rows[place], rows[place - 1]
        stands_apart = row.baseline - above.baseline > 1.6 * row.words[0].size
        if stands_apart and row.baseline > 0.85 * page.height and _is_page_number(row):
            del rows[place:]
            break
    return [row for row in rows if not RUNNING_HEAD.match(row.text)]


def _is_page_number(row: Row) -> bool:
    return len(row.phrases()) == 1 and bool(_PAGE_NUMBER.fullmatch(row.text))
