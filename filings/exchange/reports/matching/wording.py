"""How alike two captions are, when one is ours and the other is as any software prints it."""

import re
import unicodedata
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from filings.exchange.printed.captions import resembles, says

Words = tuple[str, ...]

_MOST_READ = 400
_LONG = 18  # so many letters of a caption name its line, even if the rest is cut off

_MARK = re.compile(r"[\u00b9\u00b2\u00b3\u2070-\u2079'\u2019]")
_LONE_REFERENCE = re.compile(r"[(\[]\s*(?:[a-z]|[\d.]+[a-z]?)\s*[)\]]")
_PAGE_CODE = r"[a-z]{2}\d{3}"
_REFERENCE = re.compile(
    rf"[(\[][^()\[\]]*?\b(?:lines?|col|columns?|page|see|note|continued|contd?|{_PAGE_CODE})\b"
    r"[^()\[\]]*(?:[)\]]|$)"
)
_FORMULA = re.compile(r"\b[a-z]-?\d[a-z]{0,2} ?\+", re.IGNORECASE)
_SOURCE = re.compile(
    rf"(?<=\S)\s+(?:=|sum of lines?\b|company records\b|{_PAGE_CODE}\b|{_FORMULA.pattern}"
    r"|lines? (?:\W|x|line)*$).*"
)
_ASIDE = re.compile(r"\([^()]*(?:\)|$)|\bincluding\b.*")
_RISK = re.compile(r"\b([a-z])[-\u2010-\u2015](?=\d)")
_CATEGORY = re.compile(r"(?<=\d)[. -](?=[a-g]\b(?!&))")
_WORD = re.compile(r"\b[a-z]\d[a-z]{0,2}\b|\d+[a-g]\b|\d+(?:\.\d+)?|[^\W\d_]+")
_SHORT_FORMS = {
    "rbc": "risk based capital",
    "acl": "authorized control level",
    "tac": "total adjusted capital",
    "avr": "asset valuation reserve",
    "bacv": "book adjusted carrying value",
    "modco": "modified coinsurance",
    "lt": "long term",
    "st": "short term",
    "ltc": "long term care",
    "p&c": "property casualty",
    "p/c": "property casualty",
    "a&h": "accident health",
    "u.s": "us",
    "w/o": "without",
    "w/": "with",
    "sub-total": "subtotal",
}
_SHORT_FORM = re.compile(rf"\b(?:{'|'.join(map(re.escape, _SHORT_FORMS))})(?:\b|(?<=/))")
_SIGNS = str.maketrans({"%": " percent ", ">": " greater than ", "<": " less than "})
_FILLER = frozenset(("a", "an", "and", "the", "of", "in", "or", "on", "for", "to", "from"))
# With one of these added, a caption is another line's.
_DECISIVE = frozenset(
    ("total", "subtotal", "less", "plus", "other", "excluding", "affiliated", "unaffiliated")
)
_NEVER_SHORT = frozenset(("high", "low", "net", "not", "non", "pre", "post", "with", "long"))


class Likeness(IntEnum):
    NONE = 0
    AKIN = 1  # one holds all the other's words: enough to raise a doubt, never to match
    LOOSE = 2  # enough for a line that stands in the right place
    CLOSE = 3  # cut short, reordered, or joined to its heading
    SAME = 4


class Wording(NamedTuple):
    words: Words
    main: Words  # less what stands in brackets, or says what it includes
    letters: str  # as printed, for a caption that is cut anywhere
    key: str  # equal for two spellings of the same words


@lru_cache(maxsize=8192)
def wording(text: str) -> Wording:
    plain = unicodedata.normalize("NFKC", _MARK.sub("", text[:_MOST_READ])).casefold()
    plain = " ".join(plain.split())
    letters = "".join(filter(str.isalnum, plain))
    plain = _SOURCE.sub("", _REFERENCE.sub(" ", _LONE_REFERENCE.sub(" ", plain)))
    plain = _SHORT_FORM.sub(lambda found: f"{_SHORT_FORMS[found[0]]} ", plain.translate(_SIGNS))
    plain = re.sub(r"\bnon[- ]+", "non", _CATEGORY.sub("", _RISK.sub(r"\1", plain)))
    words = _words(plain)
    key = "".join(word if word.isalpha() else f"_{word}_" for word in words)
    return Wording(words, _words(_ASIDE.sub(" ", plain)), letters, key)


def is_formula(caption: str) -> bool:
    return bool(_FORMULA.match(caption))


def _words(plain: str) -> Words:
    return tuple(_stem(word) for word in _WORD.findall(plain) if word not in _FILLER)


def _stem(word: str) -> str:
    if not word.isalpha():
        return word.lstrip("0") or "0"
    if word.endswith("ies"):
        return f"{word[:-3]}y"
    if word.endswith("xes"):
        return word[:-2]
    return word[:-1] if len(word) > 2 and word.endswith("s") and word[-2] != "s" else word


def _stands_for(theirs: str, ours: str) -> bool:
    """An abbreviation, such as `pref` or `mtg`, or a slip in a long word."""
    if len(theirs) < 2 or theirs in _NEVER_SHORT or not (theirs + ours).isalpha():
        return False
    if ours.startswith(theirs) or says(theirs, ours):
        return True
    rest = iter(ours)
    return not set(theirs[1:]) & set("aeiou") and all(letter in rest for letter in theirs)


def overlap(theirs: str, ours: str) -> float:
    """The share of their words that two wordings have in common, to rank guesses by."""
    first, second = set(wording(theirs).words), set(wording(ours).words)
    return len(first & second) / (len(first | second) or 1)


class Captions:
    """Our captions on one page, or the like, each under its heading if it has one."""

    def __init__(self, captions: Iterable[str], sections: Sequence[str] = ()) -> None:
        self._ours = [wording(caption) for caption in captions]
        self._sections = [set(wording(section).words) for section in sections]
        self._by_key: dict[str, list[int]] = defaultdict(list)
        self._by_word: dict[str, set[int]] = defaultdict(set)
        self._by_letters = sorted((ours.letters, index) for index, ours in enumerate(self._ours))
        self._readings: dict[str, frozenset[str]] = {}
        for index, ours in enumerate(self._ours):
            self._by_key[ours.key].append(index)
            for word in ours.words:
                self._by_word[word].add(index)

    def same(self, caption: str) -> list[int]:
        """Those with the very same words. It is quick."""
        key = wording(caption).key
        return self._by_key.get(key, []) if key else []

    def continuing(self, caption: str) -> list[int]:
        """Those that start as it does, and go on."""
        theirs = wording(caption).letters
        at, found = bisect(self._by_letters, (theirs, len(self._ours))), []
        while theirs and at < len(self._ours) and self._by_letters[at][0].startswith(theirs):
            letters, index = self._by_letters[at]
            found += [index] * _is_cut(theirs, letters)
            at += 1
        return found

    def like(self, caption: str, section: str = "") -> dict[int, Likeness]:
        if is_formula(caption):  # the blank prints its caption above it, as a heading
            return dict.fromkeys(self.same(section), Likeness.LOOSE)
        words = set(wording(caption).words)
        shared = Counter(index for word in words for index in self._holding(word))
        likely = [
            index
            for index, count in shared.items()
            if 2 * count >= min(len(words), len(set(self._ours[index].words)))
        ]
        found = {index: self.likeness(caption, index, section) for index in sorted(likely)}
        found |= dict.fromkeys(self.same(caption), Likeness.SAME)
        return {index: likeness for index, likeness in found.items() if likeness > Likeness.AKIN}

    def only(self, caption: str) -> int | None:
        """The one that it plainly is."""
        found = dict.fromkeys(self.same(caption), Likeness.SAME) or self.like(caption)
        best = max(Likeness.CLOSE, *found.values(), Likeness.NONE)
        likeliest = [index for index in found if found[index] == best]
        return likeliest[0] if len(likeliest) == 1 else None

    def overlap(self, caption: str, index: int) -> float:
        """As `overlap`, with their abbreviations read as our words."""
        ours = self._ours[index].words
        theirs = set(self._read_as(wording(caption).words, ours))
        return len(theirs.intersection(ours)) / (len(theirs.union(ours)) or 1)

    def likeness(self, caption: str, index: int, section: str = "") -> Likeness:
        printed, ours = wording(caption), self._ours[index]
        if not printed.words or not ours.words:
            return Likeness.NONE
        theirs = self._read_as(printed.words, ours.words)
        if printed.key == ours.key or theirs == ours.words:
            return Likeness.SAME
        their_words, our_words = set(theirs), set(ours.words)
        our_section = self._sections[index] if self._sections else set()
        their_section = set(wording(section).words)
        if (
            theirs == ours.main
            or their_words in (our_words, our_words | our_section)
            or their_words | their_section == our_words
        ):
            return Likeness.CLOSE
        if theirs == ours.words[: len(theirs)] or _is_cut(printed.letters, ours.letters):
            # One that ends on a whole word could be the whole caption of a line that we lack.
            is_plainly_cut = printed.words[-1] not in our_words and len(printed.key) >= _LONG
            return Likeness.CLOSE if is_plainly_cut else Likeness.LOOSE
        added, dropped = their_words - our_words, our_words - their_words
        if added and dropped:
            is_joined = added <= our_section and dropped <= their_section
            return Likeness.LOOSE if is_joined else Likeness.NONE
        if (added | dropped) & _DECISIVE or not all(map(str.isalpha, added | dropped)):
            return Likeness.AKIN
        if added:
            is_enough = (
                added <= our_section or self._read_as(printed.main, ours.words) == ours.words
            )
        else:
            is_enough = resembles(" ".join(theirs), " ".join(ours.words))
        return Likeness.LOOSE if is_enough else Likeness.AKIN

    def _holding(self, word: str) -> set[int]:
        return set().union(*(self._by_word[ours] for ours in self._meanings(word)))

    def _meanings(self, word: str) -> frozenset[str]:
        """A word that we use ourselves is never short for another."""
        if word not in self._readings:
            others = (o for o in self._by_word if o[0] == word[0] and _stands_for(word, o))
            self._readings[word] = frozenset((word,) if word in self._by_word else others)
        return self._readings[word]

    def _read_as(self, theirs: Words, ours: Words) -> Words:
        read = []
        for place, word in enumerate(theirs):
            if word not in self._by_word and (meanings := self._meanings(word)):
                nearest_first = (*ours[place:], *ours[:place])
                word = next((other for other in nearest_first if other in meanings), word)
            read.append(word)
        return tuple(read)


def _is_cut(theirs: str, ours: str) -> bool:
    """Cut anywhere but within a number."""
    return ours.startswith(theirs) and not ours[len(theirs) - 1 : len(theirs) + 1].isdigit()
