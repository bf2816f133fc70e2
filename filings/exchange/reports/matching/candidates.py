"""Which of a page's lines each of theirs could be, by caption and heading alone."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from calculations.engine.pages import Page
from filings.exchange.reports.matching.chains import MARGIN
from filings.exchange.reports.matching.labels import spelled
from filings.exchange.reports.matching.their_lines import TheirLine
from filings.exchange.reports.matching.wording import Captions, Likeness, wording

FULL_WORTH = 12
_SAME_SECTION = MARGIN + 1


class Candidates:
    """Their lines and ours are both known by their places on the page."""

    def __init__(self, lines: Sequence[TheirLine], page: Page) -> None:
        self.lines, self.page = lines, page
        self.numbers = [spelled(line.number) for line in page.lines]
        headings = (line.heading for line in page.lines)
        self.sections = list(accumulate(headings, lambda above, heading: heading or above))
        by_number = {number: ours for ours, number in enumerate(self.numbers)}
        self.numbered_alike = [by_number.get(line.number) for line in lines]
        self._captions = Captions((line.caption for line in page.lines), self.sections)
        self._in_section = self._sections_named()
        self.likeness = self._likenesses()
        self.best = {theirs: self._best(theirs) for theirs in self.likeness}

    def worth(self, theirs: int, ours: int) -> int:
        """Other words in the right place tie with the right words elsewhere, and so are asked."""
        worth = FULL_WORTH - MARGIN * (self.likeness[theirs][ours] < Likeness.SAME)
        return worth + _SAME_SECTION * (ours in self._in_section[self.lines[theirs].section])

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

    def _likenesses(self) -> dict[int, dict[int, Likeness]]:
        uses = Counter(wording(line.caption).key for line in self.lines)
        found: dict[int, dict[int, Likeness]] = {}
        searched: dict[tuple[str, str], dict[int, Likeness]] = {}
        has_room = set()
        for theirs, line in enumerate(self.lines):
            count, words = uses[wording(line.caption).key], (line.caption, line.section)
            like = dict.fromkeys(self._captions.same(line.caption), Likeness.SAME)
            # If they use a caption more often than we do, some of theirs may be cut short.
            if line.caption and len(like) < count:
                if words not in searched:
                    searched[words] = self._captions.like(*words)
                like = dict(searched[words])
            if like:
                found[theirs] = like
            if sum(likeness is Likeness.SAME for likeness in like.values()) >= count:
                has_room.add(theirs)
        claimed = {o for t in has_room for o in found[t] if found[t][o] is Likeness.SAME}
        for theirs in has_room:
            line, own = self.lines[theirs], self.numbered_alike[theirs]
            like = {o: Likeness.SAME for o in found[theirs] if found[theirs][o] is Likeness.SAME}
            if own is not None and own not in claimed:
                like[own] = self._captions.likeness(line.caption, own)
            found[theirs] = {ours: likeness for ours, likeness in like.items() if likeness}
        return found
