"""A PDF page as rows of words, upright, in points from the top left corner."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from statistics import median
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

Box = tuple[float, float, float, float]  # left, top, right, bottom

_LEADERS = re.compile(r"[._\u00b7\u2024]{2,}|[\u2026\u00a0]")
_WORD = re.compile(r"[^\s.][^\s]*")
_WORD_OR_DECIMAL = re.compile(r"(?:(?<!\S)\.(?=[a-z]|\d+(?![\d,.]))|[^\s.])[^\s]*")
_DIGIT = re.compile(r"\d")
_PIECE_OF_A_FIGURE = re.compile(r"[\d,()\-]+")
_PLAIN = str.maketrans("\u2010\u2011\u2012\u2013\u2014\u2212\ufffe\x02", "-" * 8)
_MOST_SLANT = 0.22  # of a quarter turn: more than italics lean, and less than a watermark
_INVISIBLE = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


class Word(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def box(self) -> Box:
        return self.left, self.baseline - 0.8 * self.size, self.right, self.baseline + self.size / 4


@dataclass(frozen=True)
class Row:
    page: int  # counted from 1
    words: list[Word]

    @cached_property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def baseline(self) -> float:
        return self.words[0].baseline

    def phrases(self) -> list[list[Word]]:
        """Runs of words with no more than a wide space between them."""
        runs: list[list[Word]] = []
        for word in self.words:
            if runs and word.left - runs[-1][-1].right < 0.7 * word.size:
                runs[-1].append(word)
            else:
                runs.append([word])
        return runs


def around(words: Iterable[Word]) -> Box:
    lefts, tops, rights, bottoms = zip(*(word.box for word in words), strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


class PageText:
    """The text is there at once. Positions cost more, so they are found only when asked for."""

    def __init__(self, document: pdfium.PdfDocument, number: int, decimals: bool = False) -> None:
        """With `decimals`, the dot of `.25` is its point; without, the last dot of a leader."""
        self.number = number
        self.page = document[number - 1]
        self._chars = self.page.get_textpage()
        self.text = _LEADERS.sub(lambda run: " " * len(run[0]), self._text().translate(_PLAIN))
        pattern = _WORD_OR_DECIMAL if decimals else _WORD
        self._spans = [word.span() for word in pattern.finditer(self.text)]

    def __enter__(self) -> "PageText":
        return self

    def __exit__(self, *error: object) -> None:
        self._chars.close()
        self.page.close()

    def _text(self) -> str:
        count = self._chars.count_chars()
        text: str = self._chars.get_text_range() if count else ""
        if len(text) == count:
            return text
        # Some characters were left out, so places in the text are not those of the page.
        codes = (raw.FPDFText_GetUnicode(self._chars.raw, index) for index in range(count))
        return "".join(chr(code) if 0 < code < 0xD800 or code == 0xFFFE else " " for code in codes)

    @property
    def is_scan(self) -> bool:
        """A picture with next to no text, or with text that a program guessed from it."""
        if self._is_covered():
            return True
        sample = self._sample()
        hidden = sum(map(self._is_hidden, sample))
        if len(self._spans) > 30 and hidden * 2 < len(sample):
            return False
        pictures = self.page.get_objects(filter=[raw.FPDF_PAGEOBJ_IMAGE], max_depth=3)
        return next(pictures, None) is not None

    def _is_covered(self) -> bool:
        """Whether one of the last things drawn is a picture that hides most of the page."""
        count = raw.FPDFPage_CountObjects(self.page.raw)
        width, height = self.page.get_size()
        for index in range(max(count - 3, 0), count):
            drawn = raw.FPDFPage_GetObject(self.page.raw, index)
            is_picture = raw.FPDFPageObj_GetType(drawn) == raw.FPDF_PAGEOBJ_IMAGE
            if is_picture and not raw.FPDFPageObj_HasTransparency(drawn):
                left, bottom, right, top = pdfium.PdfObject(drawn, page=self.page).get_bounds()
                if (right - left) * (top - bottom) > 0.6 * width * height:
                    return True
        return False

    @cached_property
    def turn(self) -> int:
        """Quarter turns of most of the text, clockwise."""
        turns = Counter(turn for turn in map(self._turn_of, self._sample()) if turn is not None)
        return turns.most_common(1)[0][0] if turns else 0

    @property
    def height(self) -> float:
        left, bottom, right, top = self.page.get_bbox()
        return float(right - left if self.turn % 2 else top - bottom)

    def _sample(self) -> list[int]:
        return [start for start, _ in self._spans[:: len(self._spans) // 25 + 1]]

    def _turn_of(self, index: int) -> int | None:
        quarters: float = raw.FPDFText_GetCharAngle(self._chars.raw, index) / (math.pi / 2)
        return round(quarters) % 4 if abs(quarters - round(quarters)) < _MOST_SLANT else None

    def _is_hidden(self, index: int) -> bool:
        drawn = raw.FPDFText_GetTextObject(self._chars.raw, index)
        return bool(drawn) and raw.FPDFTextObj_GetTextRenderMode(drawn) in _INVISIBLE

    def rows(self) -> list[Row]:
        words = sorted(set(self._words()), key=lambda word: (word.baseline, word.left))
        if not words:
            return []
        usual = median(word.size for word in words)
        rows: list[list[Word]] = []
        for word in words:
            if rows and word.baseline - rows[-1][0].baseline < 0.5 * min(word.size, usual):
                rows[-1].append(word)
            else:
                rows.append([word])
        return [Row(self.number, _joined(sorted(row, key=lambda w: w.left))) for row in rows]

    def rules(self) -> list[Box]:
        """The level lines that are drawn one by one, such as those under words."""
        page, frame, found = self.page.raw, self.page.get_bbox(), []
        left, bottom, right, top = (ctypes.c_float() for _ in range(4))
        for index in range(raw.FPDFPage_CountObjects(page)):
            drawn = raw.FPDFPage_GetObject(page, index)
            if raw.FPDFPageObj_GetType(drawn) == raw.FPDF_PAGEOBJ_PATH:
                raw.FPDFPageObj_GetBounds(drawn, left, bottom, right, top)
                x0, y0 = _upright(left.value, top.value, frame, self.turn)
                x1, y1 = _upright(right.value, bottom.value, frame, self.turn)
                if abs(y1 - y0) < 2.5:
                    found.append((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))
        return found

    def _words(self) -> Iterator[Word]:
        turn, frame, chars = self.turn, self.page.get_bbox(), self._chars.raw
        rect, x, y = raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()

        def letter(index: int) -> Word:
            raw.FPDFText_GetLooseCharBox(chars, index, rect)
            raw.FPDFText_GetCharOrigin(chars, index, x, y)
            x0, y0 = _upright(rect.left, rect.top, frame, turn)
            x1, y1 = _upright(rect.right, rect.bottom, frame, turn)
            baseline = _upright(x.value, y.value, frame, turn)[1]
            return Word(self.text[index], min(x0, x1), max(x0, x1), baseline, abs(y1 - y0))

        for start, end in self._spans:
            text = self.text[start:end]
            if self._turn_of(start) != turn:
                continue
            has_digit = _DIGIT.search(text)
            if has_digit and self._is_hidden(start):
                continue
            if has_digit or "-" in text:
                # Two figures may follow each other in the file, yet stand in different columns.
                yield from _split_at_gaps(map(letter, range(start, end)))
            else:
                yield letter(start)._replace(text=text, right=letter(end - 1).right)


def _upright(x: float, y: float, frame: Box, turn: int) -> tuple[float, float]:
    left, bottom, right, top = frame
    if turn == 0:
        return x - left, top - y
    if turn == 1:
        return top - y, right - x
    return (right - x, y - bottom) if turn == 2 else (y - bottom, x - left)


def _split_at_gaps(letters: Iterable[Word]) -> list[Word]:
    words: list[Word] = []
    for letter in letters:
        if words and _touches(words[-1], letter, 0.3):
            words[-1] = words[-1]._replace(text=words[-1].text + letter.text, right=letter.right)
        else:
            words.append(letter)
    return words


def _touches(first: Word, second: Word, gap: float) -> bool:
    size = max(first.size, second.size)
    is_level = abs(second.baseline - first.baseline) < size / 5
    return is_level and -size / 3 < second.left - first.right < gap * size


def _joined(words: list[Word]) -> list[Word]:
    """Some programs draw a figure's brackets, or each of its digits, apart."""
    joined: list[Word] = []
    for word in words:
        last = joined[-1] if joined else None
        if (
            last
            and _touches(last, word, 0.1)
            and _PIECE_OF_A_FIGURE.fullmatch(last.text + word.text)
        ):
            joined[-1] = last._replace(text=last.text + word.text, right=word.right)
        elif not (last and last.text == word.text and word.left - last.left < word.size / 8):
            joined.append(word)  # unless it is struck twice, to look bold
    return joined
