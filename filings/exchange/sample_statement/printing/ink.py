"""Words and rules at their places on a page, measured from its top left corner."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import groupby
from typing import NamedTuple

from reportlab.pdfbase.pdfmetrics import getFont
from reportlab.pdfgen.canvas import Canvas

from filings.exchange.sample_statement.printing.blocks import TIE

ENCODING = "cp1252"  # all that the standard fonts have
_ESCAPES = {code: f"\\{code:03o}" for code in (*b"()\\", *range(127, 256))}


@lru_cache(maxsize=8192)
def ems(words: str, font: str) -> float:
    widths: list[int] = getFont(font).widths
    return sum(widths[code] for code in words.encode(ENCODING, "ignore")) / 1000


def wrap(words: str, font: str, room: float) -> list[str]:
    """Lines of at most `room` ems."""
    lines, space = [], ems(" ", font)
    for paragraph in words.split("\n"):
        line: list[str] = []
        used = 0.0
        for word in filter(None, paragraph.split(" ")):
            if line and used + ems(word, font) > room:
                lines.append(" ".join(line))
                line, used = [], 0
            line.append(word)
            used += ems(word, font) + space
        lines.append(" ".join(line))
    return lines


def literal(words: str) -> str:
    """A PDF string."""
    encoded = words.replace(TIE, " ").encode(ENCODING, "ignore").decode("latin-1")
    return f"({encoded.translate(_ESCAPES)})"


class Mark(NamedTuple):
    x: float
    y: float
    words: str
    font: str
    size: float


@dataclass
class Ink:
    width: int
    height: int
    marks: list[Mark] = field(default_factory=list)
    rules: list[tuple[float, float, float, float]] = field(default_factory=list)

    def write(
        self, x: float, y: float, words: str, font: str, size: float, align: float = 0
    ) -> None:
        """`align` is 0 to start at x, 0.5 to centre on it and 1 to end there."""
        if words:
            left = x - ems(words, font) * size * align if align else x
            self.marks.append(Mark(left, y, words, font, size))

    def centre(self, y: float, words: str, font: str, size: float) -> None:
        fitted = min(size, (self.width - 60) / max(ems(words, font), 1))
        self.write(self.width / 2, y, words, font, fitted, 0.5)

    def draw(self, canvas: Canvas) -> None:
        for pen, operators in self._runs:
            canvas.setFont(*pen)
            canvas.addLiteral(operators)
        canvas.addLiteral(self._strokes)

    # Written as operators, and kept: reportlab's own calls are too slow for thousands of pages.
    @cached_property
    def _runs(self) -> list[tuple[tuple[str, float], str]]:
        def shown(mark: Mark) -> str:
            return f"BT {mark.x:.2f} {self.height - mark.y:.2f} Td {literal(mark.words)} Tj ET"

        runs = groupby(self.marks, lambda mark: (mark.font, mark.size))
        return [(pen, "\n".join(map(shown, marks))) for pen, marks in runs]

    @cached_property
    def _strokes(self) -> str:
        return "0.4 w " + "\n".join(
            f"{x1:.1f} {self.height - y1:.1f} m {x2:.1f} {self.height - y2:.1f} l S"
            for x1, y1, x2, y2 in self.rules
        )
