"""Text as the PDF's built-in fonts can set it. It is drawn as it is, never read as markup."""

import unicodedata
from functools import lru_cache

from reportlab.pdfbase.pdfmetrics import stringWidth

REGULAR, BOLD, ITALIC = "Helvetica", "Helvetica-Bold", "Helvetica-Oblique"
REPLACEMENT = "?"
_SPELLED = {"\u2264": "<=", "\u2265": ">=", "\u2212": "-", "\u2010": "-", "\u2011": "-"}


def settable(text: str) -> str:
    """One paragraph. A letter that the font lacks loses its accent, or else is replaced."""
    text = " ".join(text.split())
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


@lru_cache(maxsize=1024)
def _letter(letter: str) -> str:
    bare = "".join(c for c in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(c))
    for form in (_SPELLED.get(letter, letter), bare):
        if form.isprintable() and len(form.encode("cp1252", "ignore")) == len(form):
            return form
    return REPLACEMENT


@lru_cache(maxsize=1024)
def _letter_width(letter: str, font: str) -> float:
    return stringWidth(letter, font, 1)


@lru_cache(maxsize=8192)
def width(text: str, font: str) -> float:
    """At a size of one point."""
    return sum(_letter_width(letter, font) for letter in text)


def wrapped(text: str, font: str, room: float) -> list[str]:
    """Lines no wider than `room`, at a size of one point. An overlong word is broken."""
    if width(text, font) <= room:
        return [text]
    lines, line, used = [], "", 0.0
    for word in text.split(" "):
        if line and used + width(f" {word}", font) <= room:
            line, used = f"{line} {word}", used + width(f" {word}", font)
            continue
        if line:
            lines.append(line)
        line, used = "", 0.0
        for letter in word:
            if line and used + _letter_width(letter, font) > room:
                lines.append(line)
                line, used = "", 0.0
            line, used = line + letter, used + _letter_width(letter, font)
    return [*lines, line]


def clipped(text: str, font: str, room: float) -> str:
    first, *rest = wrapped(settable(text), font, room)
    return f"{first}\u2026" if rest else first
