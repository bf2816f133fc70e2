"""A sheet's rows as a line's number and phrases, each of which is words or one figure."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from filings.exchange.printed.amounts import with_signs
from filings.exchange.printed.words import Row, Word

FOOTNOTE_MARKS = "*\N{DAGGER}\N{DOUBLE DAGGER}\N{SECTION SIGN}\N{POUND SIGN}\N{PILCROW SIGN}"
COLUMN_NUMBER = re.compile(r"\((\d{1,2})\)")
LINE_HEADING = re.compile(r"(?i)line(?: no\.?| number)?")
SOURCE_HEADING = re.compile(r"(?i)(?:[\w/]+ ){0,3}(?:source|reference)")

_DIGITS = r"(?:\d[\d,]*(?:\.\d+)?|\.\d+)%?"
_NUMBER = re.compile(rf"-?{_DIGITS}|\({_DIGITS}\)%?|{_DIGITS}-", re.ASCII)
_SURELY_AN_AMOUNT = re.compile(r".*(\d,\d{3}|\.\d|%).*|0")
_MISPRINTED = re.compile(r"[\W\d]*\d,\d{3}[\W\d]*")  # no number, but not to be passed over
_TIMES = ("X", "x", "\N{MULTIPLICATION SIGN}")
_BEFORE = (*_TIMES, "$")
_AROUND_A_NUMBER = re.compile(rf"^[=X\u00d7]|\$|[{FOOTNOTE_MARKS}=]+$")
_MARK = re.compile(rf"[Xx\u00d7$%su]|=+|-+|[Xx]{{3,}}|[{FOOTNOTE_MARKS}]+|\([a-z]\)")
_BRACKETED_LABEL = re.compile(r"\(((?=[\w.]*\d)\w[\w.]{0,15}|[A-Za-z]{1,12})\)")
# A company's name may start with a number.
_OF_THE_HEAD = re.compile(r"(?i)confidential when|insurance company\b|\(continued\)")
_BARE_LABEL = re.compile(r"(?!20\d\d$)(\d{1,7}(?:\.\d{1,3})?[a-z]?)[.)]?")


@dataclass(frozen=True, eq=False)
class Phrase:
    words: Sequence[Word]
    text: str
    left: float
    right: float
    number: str = ""  # the figure without its marks, if the phrase is one
    is_factor: bool = False  # it follows a multiplication sign

    @classmethod
    def of(cls, words: Sequence[Word]) -> "Phrase":
        text = words[0].text
        for before, word in pairwise(words):
            # A ligature may come with a space that the print does not have.
            text += " " * (word.left - before.right > word.size / 16) + word.text
        return cls(words, text, words[0].left, words[-1].right)

    @property
    def size(self) -> float:
        return self.words[0].size

    @property
    def baseline(self) -> float:
        return self.words[0].baseline

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def is_amount(self) -> bool:
        """Bare digits may instead be a code, a year or the end of a wrapped name."""
        is_marked = self.is_factor or "$" in self.text
        return bool(self.number and (is_marked or _SURELY_AN_AMOUNT.fullmatch(self.number)))

    def overlaps(self, other: "Phrase") -> bool:
        return self.left < other.right and other.left < self.right


@dataclass(eq=False)
class Strip:
    """One row of print."""

    phrases: list[Phrase]
    baseline: float
    size: float
    label: str = ""  # the number of the line that starts here

    @property
    def text(self) -> str:
        return " ".join(phrase.text for phrase in self.phrases)

    @property
    def is_body(self) -> bool:
        return bool(self.label) or any(phrase.is_amount for phrase in self.phrases)

    @property
    def has_headings(self) -> bool:
        """Whether it is surely a row of a table's header, numbers apart."""
        return len(self.phrases) > 1 and bool(
            LINE_HEADING.fullmatch(self.phrases[0].text)
            or any(SOURCE_HEADING.fullmatch(phrase.text) for phrase in self.phrases)
        )

    @property
    def has_column_numbers(self) -> bool:
        return any(COLUMN_NUMBER.fullmatch(phrase.text) for phrase in self.phrases)

    @property
    def may_be_header(self) -> bool:
        """A wrapped caption and its source make only two phrases."""
        is_wordy = sum(not phrase.is_amount for phrase in self.phrases) > 2
        return self.has_column_numbers or self.has_headings or is_wordy

    def is_half_above(self, below: "Strip") -> bool:
        """As is the first of two rows, when the line's number stands level with their middle."""
        is_near = below.baseline - self.baseline < 0.75 * below.size
        return is_near and bool(below.label) and not self.label


def unwrapped(rows: Iterable[str]) -> str:
    """Wrapped words as one text, without a footnote's mark."""
    return (
        re.sub(r"(?<=\w-)\n", "", "\n".join(rows)).replace("\n", " ").rstrip(FOOTNOTE_MARKS + " ")
    )


def number_in(text: str) -> str:
    bare = _AROUND_A_NUMBER.sub("", text)
    return bare if _NUMBER.fullmatch(bare) else ""


def strips_of(rows: Sequence[Row]) -> tuple[list[Strip], float]:
    """The rows, and where the margin that holds the lines' numbers ends."""
    gap = _widest_space(rows)
    labels = _labels(rows)
    strips = []
    for place, row in enumerate(rows):
        phrases = list(_phrases(row.words[place in labels :], gap))
        if phrases or place in labels:
            strips.append(Strip(phrases, row.baseline, row.words[0].size, labels.get(place, "")))
    leftmost = min((row.words[0].left + row.words[0].size for row in rows), default=0)
    return strips, min((rows[place].words[0].right for place in labels), default=leftmost)


def _widest_space(rows: Sequence[Row]) -> float:
    """A typewriter's spaces are twice as wide as those of other type."""
    spaces = sorted(
        (second.left - first.right) / first.size
        for row in rows[:25]
        for first, second in pairwise(row.words)
        if first.size and first.text.isalpha() and second.text.isalpha()
    )
    return max(0.5, 1.5 * min(spaces[len(spaces) // 4], 0.7)) if spaces else 0.5


def _labels(rows: Sequence[Row]) -> dict[int, str]:
    """Lines' numbers by their rows, in whichever style the sheet has."""
    bracketed, bare = (_labels_like(style, rows) for style in (_BRACKETED_LABEL, _BARE_LABEL))
    return bare if len(bare) > 2 * len(bracketed) else bracketed


def _labels_like(style: re.Pattern[str], rows: Sequence[Row]) -> dict[int, str]:
    """They stand under each other at the left of the sheet, though a line's parts may be set in."""
    leftmost = min((row.words[0].left for row in rows), default=0)
    found = {
        place: number[1]
        for place, row in enumerate(rows)
        if (number := style.fullmatch(row.words[0].text))
        and row.words[0].left < leftmost + 12 * row.words[0].size
        and (style is _BRACKETED_LABEL or len(row.words) > 1)
        and not _counts_columns(row)
        and not (place < 4 and _OF_THE_HEAD.search(row.text))
    }
    numbers = [rows[place].words[0] for place, label in found.items() if not label.isalpha()]
    margin = min(numbers, key=lambda word: word.left).right if numbers else 0
    labels, whole = {}, ""
    for place, label in found.items():
        first, *rest = rows[place].words
        is_part = label.startswith(f"{whole}.") and bool(rest) and rest[0].text[0].isupper()
        if first.left < margin or is_part:
            labels[place], whole = label, label.partition(".")[0]
    return labels


def _counts_columns(row: Row) -> bool:
    return len(row.words) > 1 and all(
        word.text == f"({place})" for place, word in enumerate(row.words, 1)
    )


def _phrases(words: Sequence[Word], gap: float) -> Iterator[Phrase]:
    if any(word.text in ("(", "$(", ")") for word in words) and _is_balanced(words):
        words = with_signs(words)
    runs: list[list[Word]] = []
    for word in words:
        if runs and word.left - runs[-1][-1].right < gap * word.size:
            runs[-1].append(word)
        else:
            runs.append([word])
    before = ""
    for run in runs:
        if all(number_in(word.text) or _MARK.fullmatch(word.text) for word in run):
            yield from _figures(with_signs(run), before)
        elif len(run) == 1 and _MISPRINTED.fullmatch(run[0].text):
            yield replace(Phrase.of(run), number=run[0].text)
        else:
            yield Phrase.of(run)
        before = run[-1].text


def _is_balanced(words: Sequence[Word]) -> bool:
    return sum(word.text.count("(") - word.text.count(")") for word in words) == 0


def _figures(run: Sequence[Word], before: str) -> list[Phrase]:
    """Each figure of a run such as `1,200 X 0.0039 = $5`. Marks alone are nothing."""
    figures: list[Phrase] = []
    for word in run:
        if number := number_in(word.text):
            is_factor = before in _TIMES or word.text.startswith(_TIMES)
            text = "$" * (before == "$") + word.text
            figures.append(Phrase([word], text, word.left, word.right, number, is_factor))
        elif figures and word.text not in _BEFORE:
            last = figures[-1]
            number = last.number + "%" * (word.text == "%")
            figures[-1] = replace(last, right=word.right, number=number)
        before = word.text
    if len(figures) > 1 and not any(figure.is_amount for figure in figures):
        return [Phrase.of(run)]
    return figures
