"""Which of a page's lines each of theirs could be, by caption and heading alone."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import pairwise

from calculations.engine.pages import Page
from filings.exchange.reports.matching.chains import MARGIN
from filings.exchange.reports.matching.labels import shift, spelled
from filings.exchange.reports.matching.their_lines import TheirLine
from filings.exchange.reports.matching.wording import Captions, Likeness, wording

Placed = dict[int, int]  # their lines to ours, each by its place on the page

FULL_WORTH = 12
_SAME_SECTION = MARGIN + 1
_MANY = 8
_TRIMMED = 1  # a caption that is cut after a space loses that too


class Candidates:
    """Their lines and ours are both known by their places on the page."""

    def __init__(self, lines: Sequence[TheirLine], page: Page, width: int | None) -> None:
        self.lines, self.page = lines, page
        self.numbers = [spelled(line.number) for line in page.lines]
        self.sections: list[str] = []
        for line in page.lines:
            self.sections.append(line.heading or "".join(self.sections[-1:]))
        by_number = {number: ours for ours, number in enumerate(self.numbers)}
        self.numbered_alike = [by_number.get(line.number) for line in lines]
        self._captions = Captions((line.caption for line in page.lines), self.sections)
        self._in_section = self._sections_named()
        self.likeness = self._likenesses(width)
        self.best = {theirs: self._best(theirs) for theirs in self.likeness}

    def worth(self, theirs: int, ours: int) -> int:
        """Other words in the right place tie with the right words elsewhere, and so are asked."""
        worth = FULL_WORTH - MARGIN * (self.likeness[theirs][ours] < Likeness.SAME)
        return worth + _SAME_SECTION * (ours in self._in_section[self.lines[theirs].section])

    def shift(self, theirs: int, ours: int) -> int | None:
        return shift(self.lines[theirs].number, self.numbers[ours])

    def is_in_another_section(self, theirs: int, ours: int) -> bool:
        named = self._in_section[self.lines[theirs].section]
        return bool(named) and ours not in named

    @cached_property
    def anchors(self) -> dict[int, int]:
        """The lines whose words leave no choice."""
        claims = Counter(ours for best in self.best.values() for ours in best)
        return {
            theirs: best[0]
            for theirs, best in self.best.items()
            if len(best) == claims[best[0]] == 1 and self.likeness[theirs][best[0]] > Likeness.LOOSE
        }

    def _best(self, theirs: int) -> list[int]:
        found = self.likeness[theirs]
        ranks = {ours: (self.worth(theirs, ours), found[ours]) for ours in found}
        top = max(ranks.values())
        return [ours for ours in found if ranks[ours] == top]

    def _sections_named(self) -> dict[str, set[int]]:
        headings = Captions(self.sections)
        return {name: set(headings.same(name)) for name in {line.section for line in self.lines}}

    def _likenesses(self, width: int | None) -> dict[int, dict[int, Likeness]]:
        uses = Counter(wording(line.caption).key for line in self.lines)
        search = cache(self._captions.like)
        found: dict[int, dict[int, Likeness]] = {}
        exact = []
        # A heading that is printed close under a line is read as more of its caption.
        run_on = Captions(
            f"{line.caption} {below.heading}" if below.heading else ""
            for line, below in pairwise(self.page.lines)
        )
        for theirs, line in enumerate(self.lines):
            count = uses[wording(line.caption).key]
            same = self._captions.same(line.caption) or run_on.same(line.caption)
            if width and len(line.caption) >= width - _TRIMMED:
                same = same + self._captions.continuing(line.caption)
            # If they use a caption more often than we do, some of theirs stand for longer ones.
            like = search(line.caption, line.section) if len(same) < count else {}
            same = same or [ours for ours in like if like[ours] is Likeness.SAME]
            found[theirs] = dict.fromkeys(same, Likeness.SAME)
            if len(same) >= count:
                exact.append(theirs)
            else:
                found[theirs] = like | found[theirs]
        claimed = {ours for theirs in exact for ours in found[theirs]}
        for theirs in exact:
            caption, own = self.lines[theirs].caption, self.numbered_alike[theirs]
            for rival in (*self._captions.continuing(caption), own):
                if rival is None or rival in claimed:
                    continue
                if likeness := self._captions.likeness(caption, rival):
                    found[theirs][rival] = likeness
        return {theirs: like for theirs, like in found.items() if like}


def width_cut_at(captions: Iterable[str]) -> int | None:
    """Software that cuts captions short leaves many of the greatest length."""
    lengths = Counter(map(len, set(captions)))
    longest = max(lengths, default=0)
    return longest if lengths[longest] >= _MANY else None
