"""What the head of a sheet says: which page it is, and whose report for which year."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import Any

from calculations.engine.errors import shortened
from filings.exchange.report import EDITION, NO_PROPOSALS, PROPOSALS
from filings.exchange.reports.sheets.cells import Row

_LONGEST = 200
_CODE = (
    r"(?P<letters>[A-Z]{2})[ _-]?(?P<digits>\d{3})"
    r"(?:[-_.](?P<part>[A-Z]\d?|\d\d?)| ?(?P<letter>[A-Z]\d?)$)?(?![A-Z\d])"
)
_IN_NAME = re.compile(rf"(?<![A-Z\d]){_CODE}", re.IGNORECASE)
_IN_HEAD = re.compile(rf"(?:^(?:Page:? )?|[-(|\u2013\u2014] ?(?=\S+$)){_CODE}\)?")
_COMPANY_CODE = r"(?:naic )?(?:company code|co-?code|co\. code)|naic code"
_COMPANY_NAME = r"company(?: name)?|name of company"
_LETTERHEAD = re.compile(
    rf"(?:{_COMPANY_CODE}|company name)\s*(?::|\d|$)|confidential|page:?(?: \d+(?: of \d+)?)?$"
    r"|(?:printed|run date|created)\b",
    re.IGNORECASE,
)
_NO_TITLE = re.compile(
    r"confidential|company code|cocode|annual statement( for| of| source|$)|\b(19|20)\d\d\b"
    r"|\bcompany$|\b(inc|co)\.?$|risk.based capital report"
    r"|^(line|source|description|company name)\b",
    re.IGNORECASE,
)
_ADDED = re.compile(r"\s*\((continued|cont\.?|does not apply)\)$", re.IGNORECASE)
_YEAR = re.compile(
    r"(?:\byear(?: end(?:ed|ing)?)?:? |\bdec(?:ember|\.)? 31,? |\b12/31/|\b(?:fraternal|rbc) )"
    r"(20\d\d)\b|\b(20\d\d)(?:-12-31| (?:naic |life |p/?c |health )*(?:rbc|risk.based))",
    re.IGNORECASE,
)
_OTHER_YEAR = re.compile(r"\b(prior|previous|printed|run|created|copyright)\b|©", re.IGNORECASE)
_STATEMENT = re.compile(r"(annual|quarterly) statement (for the year|as of) ", re.IGNORECASE)
_EDITION_NAME = re.compile(r"[a-z]{2,20}-\d{4}", re.IGNORECASE)


def is_letterhead(row: Row) -> bool:
    """A row that any page may bear. A list has such words among its many headings."""
    return len(row.cells) < 5 and any(_LETTERHEAD.match(c.text) for c in row.cells.values())


def is_annual_statement(head: Sequence[Row]) -> bool:
    return any(map(_STATEMENT.match, texts_of(head)))


def texts_of(rows: Iterable[Row]) -> list[str]:
    return [cell.words[:_LONGEST] for row in rows for cell in row.cells.values() if cell.is_words]


def _spelled(found: re.Match[str]) -> str:
    part = found["part"] or found["letter"]
    return f"{found['letters']}{found['digits']}{f'-{part}' if part else ''}".upper()


def code_in_name(name: str) -> str:
    found = _IN_NAME.search(name.strip())
    return _spelled(found) if found else ""


def code_in_print(head: Sequence[Row], foot: Sequence[Row]) -> str:
    """It begins or ends a text at the head. At the foot, where notes cite pages, it is alone."""
    alone = [text for row in foot if len(row.cells) < 4 for text in texts_of([row])]
    for text in [*texts_of(head), *(text for text in alone if _IN_HEAD.fullmatch(text))]:
        if found := _IN_HEAD.search(text):
            return _spelled(found)
    return ""


def title_of(head: Sequence[Row], name: str, on_every_sheet: Container[str]) -> str:
    """The text beside the page's code; or else the first in capitals, or the first of all."""
    candidates = []
    for row in sorted(head, key=is_letterhead):
        for text in texts_of([row])[: 1 if len(row.cells) > 2 else 2]:
            bare = text.removeprefix(f"{name} ") if name.isupper() else text
            bare = _IN_HEAD.sub("", bare, count=1).strip(" -:|\u2013\u2014")
            if bare and bare != text:
                return _ADDED.sub("", bare)
            if bare and text not in on_every_sheet and not _NO_TITLE.search(text):
                candidates.append(_ADDED.sub("", text))
    title = next(filter(str.isupper, candidates), candidates[0] if candidates else "")
    return title or _IN_NAME.sub("", name).strip(" -_")


def facts_of(rows: Sequence[Row]) -> dict[str, Any]:
    """What covers and heads say of the report, by the names of `Report`'s fields."""
    edition = next(filter(_EDITION_NAME.fullmatch, _labelled(rows, EDITION)), None)
    proposals = next(_labelled(rows, PROPOSALS), "") if edition else ""
    codes = (re.match(r"\d{1,5}\b", text) for text in _labelled(rows, _COMPANY_CODE))
    code = next((found[0].zfill(5) for found in codes if found and int(found[0])), None)
    names = (text for text in _labelled(rows, _COMPANY_NAME) if not _LETTERHEAD.match(text))
    name = next(names, None)
    return {
        "edition": edition and edition.lower(),
        "proposals": [
            shortened(proposal)
            for proposal in proposals.replace(",", " ").split()
            if proposal.lower() != NO_PROPOSALS.lower()
        ],
        "year": _year(rows),
        "company_code": code,
        "company_name": name,
    }


def _labelled(rows: Sequence[Row], label: str) -> Iterator[str]:
    """What follows each such label, in its own cell or in the next."""
    pattern = re.compile(rf"(?:{label})(?:\s*:\s*(.*)|\s+(\d+))?", re.IGNORECASE)
    for row in rows:
        texts = [cell.words[:_LONGEST] for cell in row.cells.values()]
        for text, beside in zip(texts, [*texts[1:], ""], strict=False):
            found = pattern.fullmatch(text) if len(texts) < 5 else None
            if found and (given := found[1] or found[2] or beside):
                yield given


def _year(rows: Sequence[Row]) -> int | None:
    """The one that is named most. Two that are named as often say nothing."""
    texts = (" ".join(cell.words[:_LONGEST] for cell in row.cells.values()) for row in rows)
    years = Counter(
        int(before or after)
        for text in texts
        if not _OTHER_YEAR.search(text)
        for before, after in _YEAR.findall(text)
    ).most_common(2)
    return years[0][0] if years and (len(years) == 1 or years[0][1] > years[1][1]) else None
