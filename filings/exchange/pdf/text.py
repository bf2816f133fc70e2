"""Text as the PDF's fonts can set it. It is drawn as it is, never read as markup."""

import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from threading import Lock

from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD, ITALIC = "Helvetica", "Helvetica-Bold", "Helvetica-Oblique"
# Helvetica has only Western letters. These are embedded, under the SIL Open Font License.
_FULLER = {
    REGULAR: "SourceSansPro-Regular",
    BOLD: "SourceSansPro-Bold",
    ITALIC: "SourceSansPro-It",
}
_SPELLED = {"\u2264": "<=", "\u2265": ">=", "\u2212": "-", "\u2010": "-", "\u2011": "-"}
# An embedded font is shared by every thread, and keeps its place in its file as it is read.
FONT_LOCK = Lock()


def settable(text: str) -> str:
    """One paragraph. A character that no font has is given by its number, as [U+4E2D]."""
    text = " ".join(text.split())
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def font_for(text: str, font: str) -> str:
    """The font that has every letter of a settable text, and is most like the one given."""
    if font not in _FULLER or text.isascii() or _is_western(text):
        return font
    fuller = _FULLER[font]
    # The italic has no Greek or Cyrillic.
    return fuller if _letters_of(fuller).issuperset(text) else _FULLER[REGULAR]


@lru_cache(maxsize=1024)
def _letter(letter: str) -> str:
    form = _SPELLED.get(letter, letter)
    if form.isprintable() and (_is_western(form) or form in _letters_of(_FULLER[REGULAR])):
        return form
    return f"[U+{ord(letter):04X}]"


def _is_western(text: str) -> bool:
    return len(text.encode("cp1252", "ignore")) == len(text)


@cache
def _letters_of(name: str) -> frozenset[str]:
    """Loads the font too."""
    with FONT_LOCK:
        font = TTFont(name, str(files("font_source_sans_pro") / "files" / f"{name}.ttf"))
        registerFont(font)
    return frozenset(chr(code) for code, glyph in font.face.charToGlyph.items() if glyph)


@lru_cache(maxsize=1024)
def _letter_width(letter: str, font: str) -> float:
    return stringWidth(letter, font, 1)


@lru_cache(maxsize=8192)
def width(text: str, font: str) -> float:
    """At a size of one point."""
    font = font_for(text, font)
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
    text = settable(text)
    first, *rest = wrapped(text, font_for(text, font), room)
    return f"{first}\u2026" if rest else first
