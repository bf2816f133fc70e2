"""Whose statement a PDF is, for which year, and whether it is a life insurer's annual one."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.engine.errors import shortened
from filings.exchange.printed.captions import squashed

RUNNING_HEAD = re.compile(
    r"(?im)^[^\w\n]*((?:(?:annual|quarterly|separate accounts?|life|fraternal) +){0,3})statement\s+"
    r"(?:for\s+(?:the\s+)?(?:(?:year|quarter|period)\s+)?(?:end(?:ed|ing)\s+)?|as\s+of\s+)"
    r"(?:([a-z]+)\.?\s+\d{1,2},?\s+)?(\d{4})\s+(?:of|for)\s+(?:the\s+)?(.+)"
)
_BAR_CODE = re.compile(r"\*(\d{5})20\d{10}\*|^(\d{5})20\d\d[1-9]\d{7}\s*$", re.MULTILINE)
_CODE_BESIDE_GROUP = re.compile(r"(?i)group\s+code.{0,160}?company\s+code\W{0,60}(\d{5})\b", re.S)
_COVER_PAGES = 3
_OTHER_COVER = re.compile(
    r"(?im)^\W*(property\W+(and\W+)?casualty|title)\b.{0,40}edition|"
    r"^\W*property\W+(and\W+)?casualty(\s+companies)?\W*$"
)
_OTHER_EXHIBITS = ("underwritingandinvestmentexhibit", "operationsandinvestmentexhibit")
_COMPANY_WORDS = {"co": "company", "ins": "insurance", "corp": "corporation", "the": "", "inc": ""}


class Refusal(Exception):
    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


def name_key(name: str) -> str:
    words = re.findall(r"\w+", name.casefold().replace("&", " and "))
    return "".join(_COMPANY_WORDS.get(word, word) for word in words)


class Head(NamedTuple):
    """What a page says at its top."""

    company: str
    year: int
    is_quarterly: bool

    @property
    def is_separate_accounts(self) -> bool:
        return "separateaccount" in name_key(self.company)

    def agrees_with(self, other: "Head") -> bool:
        shorter, longer = sorted((name_key(self.company), name_key(other.company)), key=len)
        is_cut_short = len(shorter) > 35 and longer.startswith(shorter)
        return self[1:] == other[1:] and (shorter == longer or is_cut_short)


def head_of(text: str) -> Head | None:
    found = RUNNING_HEAD.search(text)
    if not found:
        return None
    kind, month, year, company = found.groups("")
    if "separate" in kind.lower():
        company = f"Separate Accounts of {company}"
    is_quarterly = "quarterly" in kind.lower() or not "december".startswith(month.lower())
    return Head(shortened(" ".join(company.split()), 150), int(year), is_quarterly)


@dataclass
class Identity:
    """Gathers what the pages say of themselves."""

    heads: Counter[Head] = field(default_factory=Counter)
    bar_codes: Counter[str] = field(default_factory=Counter)
    codes: Counter[str] = field(default_factory=Counter)
    says_quarterly: bool = False
    has_other_cover: bool = False
    has_other_exhibits: bool = False
    has_life_reserves: bool = False

    def notice(self, number: int, text: str, head: Head | None, is_needed: bool) -> None:
        if head:
            # The pages that are read decide, however many others there are.
            self.heads[head] += 1000 if is_needed else 1
        self.bar_codes.update(starred or bare for starred, bare in _BAR_CODE.findall(text))
        self.codes.update(_CODE_BESIDE_GROUP.findall(text))
        if number <= _COVER_PAGES:
            self.says_quarterly |= bool(re.search(r"(?im)^\W*quarterly\s+statement", text))
            self.has_other_cover |= bool(_OTHER_COVER.search(text))
        self.has_life_reserves |= "aggregate reserve for life contracts" in text.lower()
        lines = text.splitlines()
        self.has_other_exhibits |= any(
            squashed(line).startswith(_OTHER_EXHIBITS)
            for line in lines
            if "nvestment" in line.lower()
        )

    @property
    def code(self) -> str:
        return next((code for code, _ in (self.bar_codes or self.codes).most_common(1)), "")

    def head(self) -> Head:
        """That of most pages. Raises Refusal unless it is a life insurer's annual statement."""
        general = [head for head, _ in self.heads.most_common() if not head.is_separate_accounts]
        if self.says_quarterly or (general and general[0].is_quarterly):
            raise Refusal(
                "This is a quarterly statement. RBC takes the annual one, as of 31 December.",
                "quarterly",
            )
        if self.has_other_cover or (self.has_other_exhibits and not self.has_life_reserves):
            raise NOT_LIFE
        if self.heads and not general:
            raise Refusal(
                "This is the Separate Accounts statement. Import the general account's.",
                "not_a_statement",
            )
        if not general:
            raise Refusal(
                "This PDF is not an annual statement: no page says whose statement it is, and "
                "for which year.",
                "not_a_statement",
            )
        return general[0]


NOT_LIFE = Refusal(
    "This is a property/casualty, health or title insurer's statement. Only the Life, Accident "
    "and Health or Fraternal one can be read.",
    "not_life",
)
