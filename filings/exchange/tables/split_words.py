"""The headings and values by which an extract tells companies, dates, bases and accounts apart."""

import re

_WHOSE = r"(company|co|entity|insurer|carrier)"
_ITS = r"(code|cd|number|num|no|id|(short)?name)"
# By kind, the headings that surely split a file, and those that often mean something else.
HEADINGS = {
    "company": (
        rf"((legal|owning|holding)entity|(reporting|filing|stat(utory)?){_WHOSE}"
        rf"|filer|entity(?!id)(?={_ITS})){_ITS}?",
        rf"(naic|ins(urance)?|life|legal)?{_WHOSE}{_ITS}?|(naic|owner|holder|subsidiary|le){_ITS}?",
    ),
    "date": (
        r"(data|holdings?|position)?as(of|at)(date|dt)?|period(end(ing|ed)?)?(date)?|yearend"
        r"|(?!holdings?period)(report(ing)?|statement|stmt|filing|fiscal|accounting|positions?"
        r"|holdings?|snapshot|balancesheet|data)(date|dt|year|period|quarter)"
        r"|(quarter|month)end(date)?",
        r"date|year|yr|quarter|qtr|month|(valuation|effective|balance)date",
    ),
    "basis": (
        r"(accounting|acctg?|reporting|book|ledger)?basis(code|name|type)?|ledger|book|statgaap"
        r"|gaapstat|accounting(standard|method|book)?",
        "",
    ),
    "account": (
        r"(account|acct|portfolio|fund|segment)(type|name|code|class|group|category)?|gasa"
        r"|general(account)?(or)?separate(account)?|(is)?(separate|sep)(account|acct)(flag|ind\w*)?",
        "",
    ),
    "version": ("", r"scenario|version|run|runid|(run|load|extract)date|snapshot|dataset"),
}
# A municipal bond has an insurer, and a property an owner.
SELDOM_THE_FILER = re.compile(r"insurer|carrier|owner|holder|subsidiary")
# NAIC heads a designation too, so only its values can show that it means the company.
ONLY_BY_CODE = re.compile(rf"(naic|le){_ITS}?")
STATUTORY = re.compile(r"(us)?(stat(utory)?|sap|ssap|naic)(basis|accounting|book)?")
CURRENT = re.compile(r"current(year|period)?|cy")
OTHER_BASIS = re.compile(
    r"gaap|ifrs|management|mgmt|economic|tax(?!able|\W*(exempt|free|deferred|advantaged))"
)
CODE = re.compile(r"(?<![\d.])\d{4,5}(?![\d.])")
# An insurer reports a property that it holds through one of these as its own.
VEHICLE = re.compile(r"\b(l\.?l\.?c|l\.?p|trust|jv|spv|partners(hip)?)\b", re.I)
_INSURER = re.compile(r"\b(life|ins|(re)?insurance|assurance|annuity|[a-z]{1,4}lic(ny)?)\b", re.I)
_SEPARATE = re.compile(r"\bsep(arate)?\W*(acc|a/c)|\bseparate\W*\d*$")
_PERHAPS_SEPARATE = re.compile(r"^s/?a(?![a-z])|\bsep(arate)?\b")
_NOT_SEPARATE = re.compile(
    r"\b(ex|excl\w*|except|non|not?|without|w/o|less|net of|other than|general|ga|seed|surplus)\b"
)
_GENERAL = re.compile(r"g/?a?\W*\d*|gen(eral)?\b.*")


def names_an_insurer(value: str) -> bool:
    return bool(CODE.search(value) or _INSURER.search(value)) and not VEHICLE.search(value)


def separate_accounts(values: list[str]) -> tuple[list[str], list[str]]:
    """Those that plainly are, and those that may be."""
    plain = {value: value.lower().replace("_", " ") for value in values}
    possible = {v: text for v, text in plain.items() if not _NOT_SEPARATE.search(text)}
    sure = [value for value, text in possible.items() if _SEPARATE.search(text)]
    hinted = [
        value
        for value, text in possible.items()
        if value not in sure
        and (_PERHAPS_SEPARATE.search(text) or (set(plain.values()) == {"g", "s"} and text == "s"))
    ]
    # SA may be anything, but beside the general account alone it is a separate one.
    rest = [text for value, text in plain.items() if value not in (*sure, *hinted)]
    if all(map(_GENERAL.fullmatch, rest)):
        sure += [v for v in hinted if re.fullmatch(r"s(/?a|ep)?\W*\d*", plain[v])]
    return sure, [value for value in hinted if value not in sure]
