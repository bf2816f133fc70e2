"""What a print says of itself, on its cover and at the head and foot of its sheets."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from calculations.engine.errors import quoted
from calculations.rulebook.editions import EDITIONS
from filings.exchange.annual_statement.identity import Refusal
from filings.exchange.report import EDITION, NO_PROPOSALS, PROPOSALS
from filings.exchange.reports.printout.phrases import Strip
from filings.exchange.reports.printout.sheets import COMPANY_CODE, COMPANY_NAME, FURNITURE, Sheet

SCALED = re.compile(
    r"(?i)\b(?:in|nearest) (?:\$ ?)?(?:thousand|million)s?\b|\b(?:thousand|million)s of dollars"
    r"|(?<![\d,.])000'?s?\)? omitted|\$ ?000|\((?:in )?000'?s?\)|\bin 000'?s"
)

_CODE = re.compile(rf"{COMPANY_CODE.pattern}\W{{0,4}}(\d{{5}})\b")
_YEAR = re.compile(
    r"(?i)(?:december 31,? |31 december |12/31/|\b(?:the|data|reporting) year:? )(20\d\d)\b"
    r"|(?<![-/\u00a9])(?<!\u00a9 )\b(20\d\d) (?:naic )?(?:[a-z/&]+ ){0,3}(?:risk-based|rbc\b)"
    r"|(?:risk-based capital|\brbc)(?: report)?[ ,-]+(20\d\d)\b"
)
_OF_THE = re.compile(r"(?i)\b20\d\d of (?:the )?(.+)")
_NAME_LABEL = re.compile(r"(?i)^company name\W*")
_WITH_PROPOSALS = re.compile(r", with ([\w.-]+(?:, [\w.-]+)*)")
_OF_ALL_AMOUNTS = re.compile(
    r"(?i)\W*(?:note\W+)?(?:all )?(?:dollar )?(?:amounts|figures|dollars|values|\$)?"
    r"(?: on this page| in this report)?(?: are)?(?: shown| stated| reported| rounded to the)? ?"
)


def check_is_in_dollars(sheets: Sequence[Sheet], covers: Sequence[Sheet]) -> None:
    """Raises Refusal. Rounded to thousands, every line would differ from ours."""
    for sheet in (*covers, *sheets):
        said = [s.text for s in (*sheet.head, *sheet.foot) if SCALED.search(s.text)]
        said += filter(_says_all_is_scaled, _remarks(sheet))
        if said:
            raise Refusal(
                f"Page {sheet.number} of the PDF says that its amounts are not in whole dollars: "
                f"{quoted(said[0])}. Print the report in dollars.",
                "not_dollars",
            )


def _remarks(sheet: Sheet) -> Iterator[str]:
    """Rows of words that are no part of any line."""
    on_line, above = False, 0.0
    for strip in sheet.body:
        is_next = strip.baseline - above < 1.6 * strip.size
        on_line = bool(strip.label) or (
            on_line and is_next and strip.phrases[0].left > sheet.margin
        )
        above = strip.baseline
        if not on_line and strip.phrases:
            yield strip.phrases[0].text


def _says_all_is_scaled(text: str) -> bool:
    """Unlike a footnote that says so of one line."""
    found = SCALED.search(text)
    return bool(found and _OF_ALL_AMOUNTS.fullmatch(text[: found.start()]))


def identity(sheets: Sequence[Sheet], covers: Sequence[Sheet]) -> dict[str, Any]:
    """Fields of a `Report`. Raises Refusal if its sheets are of several companies or years."""
    heads = [strip for sheet in sheets for strip in sheet.head]
    feet = [strip for sheet in sheets for strip in sheet.foot]
    cover = [strip for sheet in covers for strip in (*sheet.head, *sheet.body)]
    codes, years = _found(_CODE, heads + feet), _found(_YEAR, heads)
    for kind, found in (("companies", codes), ("years", years)):
        if len(found) > 1:
            raise Refusal(
                f"The PDF holds reports of several {kind} ({', '.join(sorted(found)[:6])}). "
                "Print each to a file of its own.",
                "several_reports",
            )
    edition, proposals = _edition(cover, feet + heads)
    year = next(iter(years or _found(_YEAR, cover) or _found(_YEAR, feet)), None)
    return {
        "company_code": next(iter(codes or _found(_CODE, cover)), None),
        "company_name": _company_name(heads, cover),
        "edition": edition,
        "proposals": proposals,
        "year": EDITIONS[edition].year if edition in EDITIONS else year and int(year),
    }


def _found(pattern: re.Pattern[str], strips: Iterable[Strip]) -> list[str]:
    """The commonest first. A code of zeros is the blank's own."""
    matches = (pattern.search(strip.text) for strip in strips)
    counts = Counter(found[found.lastindex or 0] for found in matches if found)
    return [text for text, _ in counts.most_common() if int(text)]


def _edition(cover: Sequence[Strip], edges: Sequence[Strip]) -> tuple[str | None, list[str]]:
    facts = {s.phrases[0].text: s.phrases[1].text for s in cover if len(s.phrases) == 2}
    if re.fullmatch(r"[a-z]+-\d{4}", facts.get(EDITION, "")):
        names = facts.get(PROPOSALS, NO_PROPOSALS)
        return facts[EDITION], [] if names == NO_PROPOSALS else names.split(", ")
    for strip in edges:
        for edition in EDITIONS.values():
            if strip.text.startswith(str(edition)):
                found = _WITH_PROPOSALS.match(strip.text, len(str(edition)))
                return edition.name, found[1].split(", ") if found else []
    return None, []


def _company_name(heads: Sequence[Strip], cover: Sequence[Strip]) -> str | None:
    names = Counter(filter(None, map(_name_in, heads)))
    on_cover = [phrase.text for strip in cover for phrase in strip.phrases]
    for name, _ in names.most_common(1):
        # A head may cut it short.
        return max((name, *(text for text in on_cover[:8] if text.startswith(name))), key=len)[:200]
    return next(filter(None, (_name_in(strip) for strip in cover[:8])), None)


def _name_in(strip: Strip) -> str:
    if found := _OF_THE.search(strip.phrases[0].text if strip.phrases else ""):
        return found[1]
    is_head = COMPANY_CODE.search(strip.text) or "confidential" in strip.text.lower()
    is_labelled = _NAME_LABEL.match(strip.text)
    for phrase in strip.phrases:
        name = _NAME_LABEL.sub("", phrase.text)
        if name[:1].isalnum() and not FURNITURE.search(name) and not re.search(r"\b20\d\d\b", name):
            return name if is_head or is_labelled or COMPANY_NAME.search(name) else ""
    return ""
