"""Tells which known line each printed line is, by its caption, its neighbours and its number."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

Terms = tuple[str, ...]
Best = tuple[int, tuple[tuple[int, int], ...]]  # a score, and the pairs of lines that earn it

MORE = "\N{HORIZONTAL ELLIPSIS}"  # ends a known caption that the print may carry on

_ASIDE = re.compile(r"\([^()]*(?:[\d$]|\b[a-z]\b|schedule|see |only|exhibit)[^()]*(?:\)|$)")
# Some fonts give no letters for a ligature, so those letters are left out on both sides.
_LIGATURE = re.compile(r"ff[il]?|f[il]|[^\x20-\x7e]|'")
_TERM = re.compile(r"\d\.[a-g]\b|[a-z]+\d?|\d+")
_FILLER = frozenset(("a", "and", "the", "of", "in", "or", "on", "for", "to", "from", "s", "xxx"))
# One of these is all that tells two lines apart, so no likeness excuses a difference in them.
_TELLING = re.compile(
    r".*\d.*|un\w+|non\w*|not|without|high|highest|low|lower|medium|public|private|aliate\w*"
    r"|gross|net|ceded|assumed|reverse|prior|farm|residential|commercial|preferred|common|state"
    r"|federal|insured|general|separate|asset|liability|clo|loan|collateral|life|accident|short"
)


class Caption(NamedTuple):
    """A line as printed, or as known. Either may have several wordings."""

    number: str
    wordings: tuple[str, ...]
    section: str = ""


def squashed(text: str) -> str:
    """A title with nothing left that typesetting could change."""
    return re.sub(r"[^a-z0-9]", "", _LIGATURE.sub("", text.lower()))


@lru_cache(maxsize=8192)
def terms(text: str) -> Terms:
    plain = re.sub(r"\$\s*(\([\d,]+\)|[\d,]*\d)", "$", text.lower()).replace("non-", "non")
    plain = _LIGATURE.sub("", plain)
    words = _TERM.findall(_ASIDE.sub(" ", _ASIDE.sub(" ", plain)))
    return tuple(_singular(word) for word in words if word not in _FILLER)


@lru_cache(maxsize=8192)
def wording_key(text: str) -> str:
    return "".join(terms(text))


def _singular(word: str) -> str:
    if word.endswith("ies"):
        return f"{word[:-3]}y"
    return word[:-1] if word.endswith("s") and not word.endswith("ss") else word


def says(printed: str, known: str) -> bool:
    """The same words, but for spacing, plurals, references in brackets and a slip in a long one."""
    their_key, our_key, may_run_on = wording_key(printed), wording_key(known), known[-1] == MORE
    if their_key[:1] != our_key[:1]:
        return False
    if their_key.startswith(our_key) if may_run_on else their_key == our_key:
        return True
    ours = terms(known)
    theirs = terms(printed)[: len(ours)] if may_run_on else terms(printed)
    return len(theirs) == len(ours) and all(map(_is_same_word, theirs, ours))


@lru_cache(maxsize=8192)
def _is_same_word(first: str, second: str) -> bool:
    if first == second:
        return True
    if min(len(first), len(second)) < 8 or first[0] != second[0]:
        return False
    return SequenceMatcher(None, first, second).ratio() > 0.93


def resembles(printed: str, known: str) -> bool:
    """Enough for a line that also has the right number."""
    theirs, ours = terms(printed), terms(known)
    if known.endswith(MORE):
        theirs = theirs[: len(ours)]
    differing = set(theirs) ^ set(ours)
    if any(_TELLING.fullmatch(word) for word in differing):
        return False
    shared = set(theirs) & set(ours)
    return bool(shared) and len(shared) >= len(differing)


def _shortens(line: Caption, known: Caption) -> bool:
    ours = {*terms(known.wordings[0]), "total", "subtotal"}
    return line.number == known.number and any(set(terms(text)) <= ours for text in line.wordings)


def align(
    printed: Sequence[Caption], known: Sequence[Caption], may_shorten: bool = False
) -> dict[int, int]:
    """Places in `printed` to places in `known`, both in order. A number alone matches nothing.

    With `may_shorten`, a line that has the right number may leave out any of its caption's words.
    """
    sections = {line.section for line in known if line.section}
    by_initial: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for index, line in enumerate(known):
        for wording in line.wordings:
            by_initial[wording_key(wording)[:1]].append((index, wording))
    best_before: list[Best] = [(0, ())] * (len(known) + 1)
    ending_above: dict[int, Best] = {}
    for place, line in enumerate(printed):
        ending_here: dict[int, Best] = {}
        candidates = _candidates(line, known, by_initial, sections)
        if may_shorten:
            candidates |= {n: 12 for n, other in enumerate(known) if _shortens(line, other)}
        for index, worth in candidates.items():
            score, pairs = best_before[index]
            run = ending_above.get(index - 1)
            if run and run[0] + 2 > score:
                score, pairs = run[0] + 2, run[1]
            ending_here[index] = score + worth, (*pairs, (place, index))
        for index in range(min(ending_here, default=len(known)), len(known)):
            options = (best_before[index + 1], best_before[index], ending_here.get(index, (0, ())))
            best_before[index + 1] = max(options, key=lambda option: option[0])
        ending_above = ending_here
    return dict(best_before[-1][1])


def _candidates(
    line: Caption,
    known: Sequence[Caption],
    by_initial: Mapping[str, Sequence[tuple[int, str]]],
    sections: set[str],
) -> dict[int, int]:
    """The known lines that it could be, and how well it fits each."""
    named = {
        index
        for theirs in line.wordings
        for index, ours in by_initial.get(wording_key(theirs)[:1], ())
        if says(theirs, ours)
    }
    worths = dict.fromkeys(named, 10)
    if not named:
        worths = {
            index: 6
            for index, other in enumerate(known)
            if other.number == line.number
            and any(resembles(theirs, ours) for theirs in line.wordings for ours in other.wordings)
        }
    for index in list(worths):
        worths[index] += known[index].number == line.number
        if len(named) > 1 and line.section in sections and known[index].section:
            if known[index].section == line.section:
                worths[index] += 4
            elif any(known[other].section == line.section for other in named):
                del worths[index]
    return worths
