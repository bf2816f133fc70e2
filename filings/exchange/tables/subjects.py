"""Which figures a title or a note is speaking of, when it names a unit or a currency."""

import re
from enum import Enum, auto

from filings.exchange.tables.headers import Header
from filings.exchange.tables.survey import SHEET_NAME, Remark
from filings.exchange.tables.unit_words import Unit, plainly

EXCEPTION = re.compile(r"\b(except|unless|other than)\b")
_MEASURES = (
    r"par|face|notional|shares|market|fair|cost|in[ -]force|principal|prices?|carrying|book"
    r"|bacv|(?<!fixed.)income|interest|encumbrances|balance|surplus|valuation"
)
_MEASURE = re.compile(rf"\b({_MEASURES}|statement(?= values?))\b")
_ENDS_IN_MEASURE = re.compile(rf"\b({_MEASURES})( values?| amounts?)?$")
_CARRYING = {"carrying", "book", "bacv", "statement"}
_AMOUNTS = r"values?|amounts?|numbers?|figures|dollars?|balances|units?|scale|currency"
_VERBS = r"is|are|shown|stated|reported|given|expressed|presented|rounded|to|the"
_PLAIN_WORDS = re.compile(
    rf"\b({_AMOUNTS}|{_VERBS}|all|and|of|in|loan|adjusted|total|notes?|nb|please|that|above"
    r"|below|unaudited|monetary|usd?|have|been|this|file|report|table)\b"
)
_NAMES_AMOUNTS = re.compile(rf"\b({_AMOUNTS})\b")
_IS_A_SENTENCE = re.compile(r"\b(is|are)\b")
_LAST_VERBS = re.compile(rf"(\W|\b({_VERBS}|was|were)\b)+$")
_LISTS = (
    r"bonds?|holdings|portfolio|investments?|assets|securities|fixed income|mortgages?|loans"
    r"|real estate|properties|hedges|affiliates|reinsurance|treaties|sch(edule)?( [a-z]{1,2})?"
    r"|part|annual|statutory|statement|rbc|lr\d+|rows(?! ?\d)|data|list(ing)?|extract|positions"
)
_LIST = re.compile(rf"\b({_LISTS})\b")
_TITLE = re.compile(
    rf"\b({_LISTS}|life|insurance|assurance|annuity|mutual|company|co|inc|corp|group|re|report"
    r"|(19|20)\d\d)\b"
)
# What the statement prints in thousands is copied as printed, so a note on it changes nothing.
_AS_PRINTED = re.compile(
    r"\b((exh\w*|amounts?) (of )?(life )?insurance|in[ -]force|insurance amounts)\b"
)
_NEVER_READ = (
    r"sizes?|thresholds?|materiality|limits?|cut-?offs?|minimum|maximum|tolerance|volumes?|ebitda"
    r"|cap|capitali[sz]ation|revenues?|sales|population|f(ee|oo)t(age)?|amounts? outstanding"
)
_OTHER_FIGURE = re.compile(rf"\b({_NEVER_READ})$")
_OTHER_PAPER = re.compile(r"\b(10-?[kq]|(prior|last|previous)[ -]year\S* \w+ (was|were))\b")
_NARROWS = re.compile(
    rf"\b({_NEVER_READ}|exhibit|tab|supplement|prior|previous|was|were|see|some|certain|only"
    r"|reconcil\w+|marked|average|columns?|lines?|rows?|issuers?)\b"
)
_NARROWS_AFTER = re.compile(r"\W*(on|in|where|when|if|under|within|are|appear)\b(?! ?\d)")
_LABELS_A_FIGURE = re.compile(r"\W*[:=,]\s*\$?\d[\d,.]*\s*$")
_YEAR = re.compile(r"\b(19|20)\d\d\b")
_INITIALS = re.compile(r"[A-Za-z]{1,3}|000")


class Covers(Enum):
    THESE = auto()
    OTHERS = auto()
    UNSURE = auto()


class Subjects:
    """Judges for one column of amounts."""

    def __init__(self, header: Header, index: int) -> None:
        own = set(re.findall(r"[a-z]+", plainly(header.headings[index])))
        is_carrying = own & _CARRYING or header.columns.get("carrying_value") == index
        self._own = own | _CARRYING if is_carrying else own
        self._all = plainly(" ".join(header.headings))
        # A statement's or a filing's one column holds every kind of figure.
        self.is_mixed = "line" in header.columns

    def are_named(self, words: str) -> bool | None:
        """Whether words that name a kind of figure name this column's. None if they name none."""
        named = set(_MEASURE.findall(words))
        return bool(named & self._own) if named else None

    def are_others(self, before: str) -> bool:
        """Whether the words before a unit or a currency plainly name figures that are not read."""
        clause = _clause(before)
        subject = _LAST_VERBS.sub("", clause)
        if other := _OTHER_FIGURE.search(subject):
            return other[0] not in self._own and not self.are_named(clause)
        if _OTHER_PAPER.search(clause):
            return True
        if _AS_PRINTED.search(clause):
            return not re.search(r"\b(and|all|including|except)\b", clause)
        named = set(_MEASURE.findall(clause))
        is_vague = self.is_mixed or (named == {"balance"} and "balance" not in self._all)
        return _is_plain(clause) and self.are_named(clause) is False and not is_vague

    def covered_by(self, remark: Remark, unit: Unit, before: str, after: str) -> Covers:
        """`before` and `after` are the words around the unit, as far as any other unit."""
        clause = _clause(before)
        after = EXCEPTION.split(re.split(r";|\. ", after)[0])[0]
        if self.are_others(before) or (self.is_mixed and _is_for_what_is_printed(after)):
            return Covers.OTHERS
        is_initials = bool(_INITIALS.fullmatch(unit.words))
        if is_initials and (meaning := _initials(remark, unit, clause)):
            return meaning
        if _NARROWS_AFTER.match(after) or _NARROWS.search(after) or _AS_PRINTED.search(after):
            return Covers.UNSURE
        if self.are_named(after) is False:
            return Covers.UNSURE
        if _is_plain(clause):
            return Covers.UNSURE if self.are_named(clause) is False else Covers.THESE
        # "Bonds (in thousands)" heads the whole file, and "Bonds are in thousands" may not.
        if _is_plain(_LIST.sub("", clause)) and not _MEASURE.search(clause):
            is_whole_file = remark.is_title and not _IS_A_SENTENCE.search(clause)
            return Covers.THESE if is_whole_file else Covers.UNSURE
        if _LABELS_A_FIGURE.match(after) and not _YEAR.search(after):
            return Covers.OTHERS
        is_title = remark.is_title and not is_initials and self._is_a_title(clause)
        return Covers.THESE if is_title else Covers.UNSURE

    def _is_a_title(self, clause: str) -> bool:
        """As "Alder Life bonds" or "Alder: amounts" is, which speaks for the whole file."""
        subject = _LAST_VERBS.sub("", clause)
        if _NARROWS.search(clause) or _AS_PRINTED.search(clause):
            return False
        if measure := _ENDS_IN_MEASURE.search(subject):
            return bool(self.are_named(measure[0]))
        last = re.split(r"[,:(\[\u2013\u2014]| - ", subject)[-1]
        is_name = _TITLE.search(clause) and not _IS_A_SENTENCE.search(clause)
        return bool(is_name or (_is_plain(last) and _NAMES_AMOUNTS.search(last)))


def _initials(remark: Remark, unit: Unit, clause: str) -> Covers | None:
    """MM is a money market too."""
    letters = "".join(word[0] for word in re.findall(r"[a-z]+", clause))
    if len(unit.words) > 1 and letters.endswith(unit.words.lower()):
        return Covers.OTHERS
    is_all = remark.text.strip().lower() == unit.words.lower()
    if remark.place == SHEET_NAME:
        return Covers.OTHERS if is_all else Covers.UNSURE
    return Covers.UNSURE if is_all else None


def _is_for_what_is_printed(after: str) -> bool:
    return bool(re.match(r"\W*(for|on|in)\b", after) and _AS_PRINTED.search(after))


def _clause(words: str) -> str:
    return re.split(r";|(?<=[a-z\d)]{4})\. ", words.rstrip(" ;.:,(["))[-1]


def _is_plain(clause: str) -> bool:
    """Whether it only names figures. Principal Life and Fixed Income name none."""
    return not any(map(str.isalpha, _PLAIN_WORDS.sub("", _MEASURE.sub("", clause))))
