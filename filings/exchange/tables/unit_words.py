"""The words and signs by which a file says what its amounts are in."""

import re
from typing import NamedTuple

# Each unit as a power of ten.
POWERS = {"dollars": 0, "thousands": 3, "millions": 6, "billions": 9}

_CODES = (
    "AED ARS AUD BBD BMD BRL CAD CHF CLP CNH CNY COP CZK DKK EUR GBP HKD HUF IDR ILS INR JPY KRW "
    "KYD MXN MYR NOK NTD NZD PHP PLN RMB RUB SAR SEK SGD THB TWD VND ZAR"
).replace(" ", "|")
_FOREIGN = (
    rf"(?:(?<![a-z])(?:(?:{_CODES}|cdn)(?: ?\$| dollars)?|euros?|yen|yuan"
    r"|(?:british )?pounds(?: sterling)?|sterling"
    r"|(?:mexican )?pesos|rupees|local (?:currency|ccy)|lcy|(?:swiss )?francs"
    r"|(?:canadian|australian|hong kong|singapore|new zealand|bermuda)(?: dollars?| ?\$))(?![a-z])"
    r"|[€£¥₹₩]|(?<![a-z])(?:c|ca|cdn|can|a|au|hk|nz|r|s|mx)\$)"
)
_DOLLAR = r"(?:(?:u\.?s\.? ?)?\$(?: ?us\b)?|(?<![a-z])(?:usd|(?:u\.?s\.? )?dollars))"
_APOSTROPHE = r"['\u2019\u2018`]"
_SIZES = (
    rf"(?P<billions>billions?|bn|bln|bil|b|(?:1,)?000,000,000{_APOSTROPHE}?s?)"
    rf"|(?P<millions>millions?|mms?|mn|mln|mio|mill?s?|10\^6|1e6"
    rf"|{_APOSTROPHE}?(?:1,?)?000,?000{_APOSTROPHE}?s?)"
    rf"|(?P<thousands>thousands?|thous?|ths|thsd|ks?|10\^3|1e3|{_APOSTROPHE}?(?:1,?)?000{_APOSTROPHE}?s?)"
    r"|(?P<unclear>m|t|hundreds|cents|(?:digits|zeroe?s) omitted|lakhs?|crores?|trillions?)"
)
_SIZE = re.compile(rf"(?:(?<![a-z\d])|(?<=\bx))(?<!\d[,.])(?:{_SIZES})(?![a-z\d])")
_BEFORE = re.compile(
    r"(?P<lead>(?:\b(?:in|nearest|x|units?:?|scale:?(?: 1 ?:)?"
    r"|(?:divided|multiplied|scaled(?: down)?) by(?: a| one)?)|[\u00d7\u00f7/])\s*)?"
    r"(?P<open>[(\[]\s*)?"
    rf"(?P<sign>{_DOLLAR}\s*)?[(\[]?$"
)
_AFTER = re.compile(rf"\)?\s*(?P<sign>(?:of )?{_DOLLAR})?\s*(?P<omitted>(?:are )?omitted)?")
_ENDS = re.compile(
    r"\s*($|[)\],;:*\u2013\u2014(]|[.-](?!\w)"
    r"|(except|unless|as of|as at|at|for the (year|period))\b)"
)
_COUNTED = re.compile(r"\d\s*[(\[]?$|(\b(over|under|above|below|than|least|per)|[<>]=?)\s*\$?$")
_DENIED = re.compile(
    r"(\b(not|never|no longer|rather than|instead of)|n['\u2019]t)"
    r"( (been|shown|stated|reported|expressed|presented|rounded|scaled|to|the))*\s*$"
)
_SUBJECT = re.compile(r"\b(amounts?|figures|values?|numbers|dollars|balances|are|is)\W*$")
_WHOLE_DOLLARS = re.compile(
    r"\b(in (u\.?s\.? )?dollars|(whole|actual|full|exact) (u\.?s\.? )?(dollars|usd|\$)|in ones)"
    r"|^\W*dollars\W*$|\(dollars\)"
)
_US_DOLLARS = re.compile(r"(?<![a-z/])(?<!not )(usd(?!/)|us ?\$|\$ ?us\b|u\.?s\.? dollars?)")
_MONEY = rf"(?:{_FOREIGN}|{_DOLLAR})"
_SUM = rf"(?:[\d.,]+ ?{_MONEY}|{_MONEY} ?[\d.,]*)"
_RATE = re.compile(
    rf"{_SUM} ?(?:=|per) ?{_SUM}|\d\.\d+ ?{_DOLLAR}|{_DOLLAR} ?\d+\.\d+", re.IGNORECASE
)
_OF_RATES = re.compile(r"\b(rates?|fx|equivalents?)\b")
_CONVERTED = re.compile(r"\b(converted|translated|shown|stated|reported|carried) (in|to|into) $")
_ANY_FOREIGN = re.compile(_FOREIGN, re.IGNORECASE)
_RUN_TOGETHER = re.compile(
    rf"(?<![a-z])(?:([kt]|mm?)({_CODES}|USD)|({_CODES}|USD)(k|mm?|mn|bn|000s?))(?![a-z])",
    re.IGNORECASE,
)
_CURRENCY_LEAD = re.compile(
    r"(^\W*|[(\[]\s*|(?<!denominated )(?<!issued )(?<!payable )\bin |(ands|ions|000s?) of "
    r"|(currency|ccy)\W+)$"
)
_FOR_SOME = re.compile(r"\W*for (?!all\b|the (year|period))")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z]|000)")
_DECORATION = re.compile(rf"{_DOLLAR}|{_FOREIGN}", re.IGNORECASE)
_JOINING = re.compile(r"(\b(in|of|x|whole)\b\W*)*\0(\W*\b(of|omitted)\b)?")
# A negative amount such as (1,000) is no unit.
_OTHER_DIGITS = re.compile(r"[2-9]|^\W*1[0,]*\W*$")
_LONGEST, _LONGEST_UNIT = 400, 50


class Unit(NamedTuple):
    power: int | None  # None if the words could mean more than one
    words: str
    start: int = 0  # of the words, in the text as `plainly` gives it
    end: int = 0


def plainly(text: str) -> str:
    spaced = _CAMEL.sub(" ", text[:_LONGEST]).replace("_", " ")
    spaced = _RUN_TOGETHER.sub(lambda found: " ".join(filter(None, found.groups())), spaced)
    return " ".join(spaced.lower().split())


def units_in(text: str, is_heading: bool = False) -> list[Unit]:
    """In a title, Thousand Oaks and $5 million are no units. A heading needs less to go on."""
    plain = plainly(text)
    found = (_unit(plain, size, is_heading) for size in _SIZE.finditer(plain))
    units = [unit for unit in found if unit]
    if whole := _WHOLE_DOLLARS.search(plain):
        # "In dollars, 000 omitted" names the currency, and "par in thousands" another unit.
        is_apart = all(abs(unit.start - whole.start()) > len(whole[0]) + 3 for unit in units)
        units += [Unit(0, whole[0], *whole.span())] * is_apart
    return [unit for unit in units if not _DENIED.search(plain[: unit.start])]


def _unit(plain: str, size: re.Match[str], is_heading: bool) -> Unit | None:
    word, head = size[0], plain[: size.start()]
    before, after = _BEFORE.search(head), _AFTER.match(plain, size.end())
    assert before and after
    has_sign = bool(before["sign"] or after["sign"])
    is_last = bool(_ENDS.match(plain, after.end()))
    is_alone = is_last and not any(map(str.isalnum, head))
    is_told = is_alone or before["lead"]
    is_plural = word.endswith(("ands", "ions", "eds", "0s", "'s", "\u2019s", "omitted"))
    is_bare_figure = word[0] == "1" and not is_plural  # as in "$1,000 par"
    if _COUNTED.search(head) and not (is_plural or after["omitted"] or head.endswith((" (", " ["))):
        return None
    is_whole_text = plain == f"usd {word}"
    is_placed = before["lead"] or (before["open"] and is_heading) or is_whole_text
    if is_bare_figure and not (is_last and is_placed):
        return None
    if plain[size.end() :].startswith(("/", "-", "&")) and not is_plural and not before["sign"]:
        return None  # mm/dd/yyyy
    if len(word) == 1 and not has_sign and (word == "b" or not (is_heading or is_told)):
        return None  # a footnote's letter
    power = POWERS.get(size.lastgroup or "")
    if (before["lead"] or "").startswith(("nearest", "multiplied", "scaled by")):
        power = None  # which may or may not mean that the zeros are left out
    is_zeros = "000" in word and word != "000"
    is_marked = before["lead"] or before["open"] or is_heading or is_alone or is_zeros
    follows_subject = _SUBJECT.search(head[: before.start()]) and (before["lead"] or is_last)
    if not (has_sign or after["omitted"] or (is_marked and is_last) or follows_subject):
        is_hinted = before["lead"] or is_zeros or is_heading or (is_last and head)
        if not (is_plural and is_hinted):
            return None
        power = power if is_zeros else None
    if _FOR_SOME.match(plain, after.end()):
        power = None
    words = plain[before.start() : after.end()].strip(" ()[]")
    return Unit(power, _as_written(words), before.start(), after.end())


def _as_written(words: str) -> str:
    words = words.replace("(", "").replace(")", "")
    return re.sub(r"\b(usd)?(mm|m|k|b)?(usd)?\b", lambda found: found[0].upper(), words)


def without_unit(heading: str) -> str:
    """Carrying Value, of "Carrying Value in $000"."""
    return _JOINING.sub(" ", _DECORATION.sub("\0", _SIZE.sub("\0", plainly(heading))))


def is_only_a_unit(text: str) -> bool:
    if len(text) > _LONGEST_UNIT or _OTHER_DIGITS.search(text):
        return False
    is_bare = not any(map(str.isalnum, without_unit(text)))
    return is_bare and bool(units_in(text, True) or foreign_currency(text, True))


def says_us_dollars(text: str) -> bool:
    """Of a heading. An exchange rate says nothing of the amounts."""
    return bool(_US_DOLLARS.search(_without_rates(text)))


def words_before_us_dollars(text: str) -> str | None:
    """If a title or a note says that figures are in them, and does not merely mention them."""
    plain = _without_rates(text)
    for found in _US_DOLLARS.finditer(plain):
        before, rest = plain[: found.start()], plain[found.end() :]
        if _CONVERTED.search(before):
            return before
        is_last = _ENDS.match(rest) or _SIZE.match(rest.lstrip())
        is_led = _CURRENCY_LEAD.search(before) and not foreign_currency(before.rsplit(";")[-1])
        if is_last and is_led and (before.endswith("in ") or not _OF_RATES.search(plain)):
            return before
    return None


def _without_rates(text: str) -> str:
    return _RATE.sub(";", plainly(text))


def foreign_currency(text: str, is_heading: bool = False) -> str:
    """As the text names it. In a title, Sterling Life and "bonds issued in euros" name none."""
    plain = _without_rates(text)
    if is_heading and "(local)" in plain:
        return "a local currency"
    for found in [] if is_heading and says_us_dollars(text) else _ANY_FOREIGN.finditer(plain):
        rest = plain[found.end() :]
        is_last, has_size = _ENDS.match(rest), _SIZE.match(rest.lstrip())
        is_code = re.match(rf"({_CODES})\b", found[0].upper())
        is_capitals = is_code and is_code[0] in text  # Sek and Huf are names too
        is_led = _CURRENCY_LEAD.search(plain[: found.start()])
        if (
            is_heading
            or has_size
            or (is_last and (is_led or is_capitals) and not _is_of_issue(plain))
        ):
            is_sign = "$" in found[0] and " " not in found[0]
            return found[0].upper() if is_code or is_sign else found[0]
    return ""


def _is_of_issue(plain: str) -> bool:
    return bool(
        re.search(r"denominat|issued in|payable in|(converted|translated)(?! from u)", plain)
    )
