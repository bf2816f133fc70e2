"""CUSIPs as statements print them and as spreadsheets damage them."""

import re
from enum import Enum, auto

from stdnum import cusip

TREASURY_PREFIXES = ("9127", "9128")
ISSUER_LENGTH = 6

_SEPARATORS = re.compile(r"[\s\-'\"=\u2010-\u2015]")
_WELL_FORMED = re.compile(r"[0-9A-Z*@#]{6}([0-9A-Z*@#]{2,3})?")
_ISIN = re.compile(r"(?:US|CA)([0-9A-Z]{9})[0-9]")
_PLACEHOLDER = re.compile(r"(0{6}|9{6}|X{6}).*|0*|X*|N/?A|NONE|NULL|TBD|UNKNOWN|PRIVATE")
_NUMBER = re.compile(r"([0-9]{1,9})(\.0+)?")


class Standing(Enum):
    SOUND = auto()
    BAD_CHECK_DIGIT = auto()
    PLACEHOLDER = auto()
    DAMAGED = auto()


def read_cusip(text: str, isin: str = "") -> tuple[str, Standing]:
    """The CUSIP meant. A placeholder or a damaged one comes back empty."""
    code = _SEPARATORS.sub("", text).upper()
    if number := _NUMBER.fullmatch(code):
        code = number[1].zfill(9)
    elif within := _ISIN.fullmatch(code):
        code = within[1]
    is_placeholder = _PLACEHOLDER.fullmatch(code)
    if is_placeholder or not _WELL_FORMED.fullmatch(code):
        if _ISIN.fullmatch(isin.upper()):
            return read_cusip(isin)
        return "", Standing.PLACEHOLDER if is_placeholder else Standing.DAMAGED
    if len(code) == 9 and cusip.calc_check_digit(code[:8]) != code[8]:
        return code, Standing.BAD_CHECK_DIGIT
    return code, Standing.SOUND
