"""Where a table's columns stand, from the numbers or the headings above them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from filings.exchange.printed.captions import terms
from filings.exchange.printed.words import Row, Word

_NUMBER = re.compile(r"\d{1,2}|\(\d{1,2}\)")


@dataclass(frozen=True)
class Columns:
    centres: Mapping[str, float]  # from left to right

    def of(self, word: Word) -> str | None:
        """A figure ends past the middle of its own column, and short of the next one's."""
        edge = word.right + word.size / 4
        return next(
            (name for name in reversed(list(self.centres)) if self.centres[name] < edge), None
        )


def column_numbers(row: Row) -> list[tuple[int, Word]]:
    alone = (phrase[0] for phrase in row.phrases() if len(phrase) == 1)
    return [(int(word.text.strip("()")), word) for word in alone if _NUMBER.fullmatch(word.text)]


def numbered_columns(header: Sequence[Row]) -> Columns | None:
    """The numbers may stand on several rows, but must count up from left to right."""
    numbers = sorted((word.centre, n) for row in header for n, word in column_numbers(row))
    if not numbers or any(b != a + 1 for (_, a), (_, b) in pairwise(numbers)):
        return None
    return Columns({str(number): centre for centre, number in numbers})


def headed_columns(header: Sequence[Row], headings: Mapping[str, str]) -> Columns | None:
    """For a table with no column numbers. Each heading must be found, and in order."""
    blocks = _heading_blocks(header)
    centres: dict[str, float] = {}
    for name, heading in headings.items():
        others = {term for other in headings.values() if other != heading for term in terms(other)}
        likeness = [_likeness(block, heading, others) for block in blocks]
        if not any(likeness):
            return None
        centres[name] = _centre(blocks[likeness.index(max(likeness))])
    if any(first >= second for first, second in pairwise(centres.values())):
        return None
    # Other columns, such as percentages, keep their figures out of these.
    beside = [_centre(block) for block in blocks if _centre(block) > min(centres.values())]
    centres |= {f"other {at}": at for at in beside if at not in centres.values()}
    return Columns(dict(sorted(centres.items(), key=lambda column: column[1])))


def _heading_blocks(header: Sequence[Row]) -> list[list[Word]]:
    """Each column's words, gathered upwards. What spans several columns belongs to none."""
    blocks: list[list[Word]] = []
    for row in reversed(header):
        for phrase in row.phrases():
            under = [block for block in blocks if _overlaps(phrase, block)]
            if not under:
                blocks.append(phrase)
            elif len(under) == 1 and under[0][0].baseline - row.baseline < 2 * phrase[0].size:
                under[0][:0] = phrase
    return blocks


def _overlaps(phrase: Sequence[Word], block: Sequence[Word]) -> bool:
    return any(word.left < phrase[-1].right and phrase[0].left < word.right for word in block)


def _centre(block: Sequence[Word]) -> float:
    return (min(word.left for word in block) + max(word.right for word in block)) / 2


def _likeness(block: Sequence[Word], heading: str, others: set[str]) -> float:
    """Nothing, unless it has a word that is in no other heading."""
    theirs, ours = set(terms(" ".join(word.text for word in block))), set(terms(heading))
    return len(theirs & ours) / len(theirs | ours) if (theirs & ours) - others else 0
