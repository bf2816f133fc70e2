"""The figures among a row's words."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from filings.exchange.printed.words import Word

_DIGITS = r"(?:\d{1,3}(?:,\d{3}){1,4}|[1-9]\d{0,14}|0)(?:\.\d\d)?"
_AMOUNT = re.compile(rf"({_DIGITS})|\(({_DIGITS})\)|-({_DIGITS})|({_DIGITS})-", re.ASCII)
_FOOTNOTE_MARK = re.compile(r"^\([a-z]\)|\([a-z]\)$|[$*]")


class Amount(NamedTuple):
    value: Decimal
    word: Word


def amount_in(text: str) -> Decimal | None:
    found = _AMOUNT.fullmatch(_FOOTNOTE_MARK.sub("", text).strip("."))
    if not found or found.lastindex is None:
        return None
    value = Decimal(found[found.lastindex].replace(",", ""))
    return value if found.lastindex == 1 else -value


def with_signs(words: Sequence[Word]) -> list[Word]:
    """Joins a figure to brackets that stand a little way off, or to a minus sign just before it."""
    joined: list[Word] = []
    for word in words:
        last = joined[-1] if joined else None
        if last and (
            (last.text in ("(", "$(") and word.text[0].isdigit())
            or (last.text == "-" and word.text[0].isdigit() and _is_close(last, word))
            or (word.text == ")" and amount_in(last.text + ")") is not None)
        ):
            joined[-1] = word._replace(text=last.text + word.text, left=last.left)
        else:
            joined.append(word)
    return joined


def _is_close(first: Word, second: Word) -> bool:
    return second.left - first.right < second.size / 2


def after_dollar_signs(words: Sequence[Word]) -> Iterator[Amount | None]:
    """For each dollar sign in running text, the amount that follows it, if one does."""
    words = with_signs(words)
    for place, word in enumerate(words):
        if "$" not in word.text:
            continue
        text = word.text.partition("$")[2]
        if not text and place + 1 < len(words):
            word = words[place + 1]
            text = word.text
        text = text.rstrip(",;.")
        while text.count(")") > text.count("(") and text.endswith(")"):
            text = text[:-1]
        value = amount_in(text)
        yield None if value is None else Amount(value, word)
