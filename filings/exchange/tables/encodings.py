"""Finds how a text file is encoded."""

import codecs
import io
import re

from calculations import InputError
from filings.exchange.limits import MEGABYTE, refusal

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
# Each Windows code page, under chardet's name for it.
_CODE_PAGES = {
    **{f"cp{number}": f"cp{number}" for number in (*range(1250, 1259), 874, 932, 949)},
    "gb18030": "cp936",
    "big5hkscs": "cp950",
}
_WESTERN_ADVANTAGE = 5
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{3}")
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_SEPARATOR = re.compile(rb"[,;\t\r\n]")
_ASCII = bytes(range(128))
# Accents, dashes or curly quotation marks in UTF-8, with ASCII on both sides.
_UTF8_LETTERS = re.compile(
    rb"(?<![\x80-\xff])(?:[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]){1,3}(?![\x80-\xff])"
)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_NOT_TEXT = "This is not a CSV, JSON or spreadsheet file. Save it again in one of those formats."
_SAMPLE = 4096


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    encoding, notes = find_encoding(data)
    return data.decode(encoding), notes


def find_encoding(data: bytes) -> tuple[str, list[str]]:
    encoding = _marked(data) or "utf-8"
    if encoding == "utf-8" and _is_binary(data[:_SAMPLE]):
        raise refusal(_NOT_TEXT)
    bad_line = _first_bad_line(data, encoding)
    if bad_line is None:
        return encoding, []
    if encoding != "utf-8" or _is_damaged_utf8(data):
        message = "A character here is damaged. Retype it and save the file as UTF-8."
        raise InputError.at(f"line {bad_line}", message, "unreadable")
    guess = _code_page(data)
    return guess, [
        f"The file is not UTF-8, so it was read as Windows code page {guess[2:]}. "
        "If accented letters look wrong, save it as CSV UTF-8."
    ]


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each Latin letter.
    even, odd = data[:_SAMPLE:2], data[1:_SAMPLE:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) < len(letters) / 10:
            return encoding
    return None


def _is_binary(start: bytes) -> bool:
    return start.startswith(b"%PDF") or len(_CONTROL.findall(start)) > 1 + len(start) / 20


def _first_bad_line(data: bytes, encoding: str) -> int | None:
    decoder, stream, line = codecs.getincrementaldecoder(encoding)(), io.BytesIO(data), 1
    try:
        while chunk := stream.read(MEGABYTE):
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object[: error.start].count(b"\n")
    return None


def _is_damaged_utf8(data: bytes) -> bool:
    """By chance, some of the bytes of a Chinese or Korean code page are valid UTF-8 too."""
    sample = _beyond_ascii(data)
    if _UTF8_LETTERS.search(sample):
        return True
    valid = sample.decode("utf-8", "ignore").encode()
    return len(valid.translate(None, _ASCII)) > 0.8 * len(sample.translate(None, _ASCII))


def _beyond_ascii(data: bytes) -> bytes:
    """The first fields that tell one encoding from another."""
    first = _NOT_ASCII.search(data)
    start = first.start() if first else 0
    fields = _SEPARATOR.split(data[start : start + MEGABYTE])
    return b" ".join(field for field in fields if not field.isascii())


def _code_page(data: bytes) -> str:
    """A few accents say too little to tell Latin code pages apart, so Western is preferred."""
    sample = _beyond_ascii(data)
    if not _OTHER_SCRIPT.search(sample) and _first_bad_line(data, _WESTERN) is None:
        return _WESTERN
    import chardet  # slow to import, and few files need it

    scores = dict.fromkeys((_WESTERN, *_CODE_PAGES.values()), 0.0)
    for guess in chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False
    ):
        if page := _CODE_PAGES.get(guess["encoding"] or ""):
            scores[page] = guess["confidence"]
    scores[_WESTERN] *= _WESTERN_ADVANTAGE
    for page in sorted(scores, key=lambda page: -scores[page]):
        if _first_bad_line(data, page) is None:
            return page
    raise refusal(_NOT_TEXT)
