"""The lines of Schedule S Part 8, each with the line of the report that charges its assets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from calculations.engine.formulas import factor, ref
from calculations.rulebook.designations import CLASSES, EXEMPT, category_line
from calculations.rulebook.pages.investments.lr007_property_worksheet import base_factor
from calculations.rulebook.pages.investments.mortgages import GOOD_STANDING, cm_factor
from calculations.rulebook.pages.modco.holdings import Holding, holding

CASH = "161"


class Category(NamedTuple):
    """Without a `holding`, no page has a modco line for it. Lines may share one."""

    number: str
    caption: str
    block: str = ""
    holding: Holding | None = None
    with_clos: str = ""  # its line of LR002, if that has CLOs in an edition that shows them

    @property
    def name(self) -> str:
        return f"line_{self.number.replace('.', '_')}"


class Section(NamedTuple):
    heading: str
    total_number: str
    categories: Sequence[Category]


Kind = tuple[str, Holding | None]

_QUALITIES = (
    *(f"{word} Quality" for word in ("Highest", "High", "Medium", "Low", "Lower")),
    "In or Near Default",
)
_LOANS = {
    "farm": "Farm Mortgages",
    "residential_insured": "Residential Mortgages - Insured or Guaranteed",
    "residential": "Residential Mortgages - All Other",
    "commercial_insured": "Commercial Mortgages - Insured or Guaranteed",
    "commercial": "Commercial Mortgages - All Other",
}
_TROUBLES = {"overdue": "Overdue", "foreclosed": "In Foreclosure"}
_PROPERTIES = {
    "company_occupied": "Home Office Property",
    "investment": "Investment Properties",
    "foreclosed": "Properties Acquired in Satisfaction of Debt",
}
_LIFE_AFFILIATE = "Affiliated Life with AVR"
_TOP_BETA = factor("common_stock.cap")


def _run(first: int, block: str, kinds: Sequence[Kind]) -> list[Category]:
    return [
        Category(str(number), caption, block if held else "", held)
        for number, (caption, held) in enumerate(kinds, start=first)
    ]


def _by_quality(stem: str, column: str = "net") -> list[Kind]:
    return [(words, holding(f"{stem}_{n}", column)) for n, words in enumerate(_QUALITIES, start=1)]


def _bonds(term: str, first: int) -> Iterator[Category]:
    def category(number: str, caption: str, designation: str) -> Category:
        line = f"LR002.{category_line(term, designation)}"
        return Category(number, caption, "bonds", holding(line), line * (designation != EXEMPT))

    yield category(str(first), "Exempt Obligations", EXEMPT)
    for naic_class in range(1, 6):
        for place, name in enumerate(CLASSES[naic_class], start=1):
            number = f"{first + naic_class}.{place}"
            yield category(number, f"NAIC Designation Category {name}", name)
    yield category(str(first + 6), "NAIC 6", "6")


def _mortgages() -> list[Category]:
    def loans(caption: str, line: str) -> Kind:
        return caption, holding(f"LR004.{line}", "net")

    def by_class(name: str) -> list[Kind]:
        return [loans(f"{_LOANS[name]} - {cm}", f"{name}_{cm.lower()}") for cm in GOOD_STANDING]

    unclassed = ("residential_insured", "residential", "commercial_insured")
    troubled = [
        loans(f"{trouble}: {caption}", f"{state}_{name}")
        for state, trouble in _TROUBLES.items()
        for name, caption in _LOANS.items()
    ]
    sound = [*by_class("farm"), *(loans(_LOANS[n], n) for n in unclassed), *by_class("commercial")]
    return _run(34, "mortgages", [*sound, *troubled])


def _common_stock() -> list[Category]:
    in_subsidiary = (
        *(f"Fixed Income, {words}" for words in ("Exempt Obligations", *_QUALITIES)),
        "Unaffiliated Common Stock, Public",
        "Unaffiliated Common Stock, Private",
        "Real Estate",
    )
    affiliated = (
        _LIFE_AFFILIATE,
        *(f"Investment Subsidiary: {caption}" for caption in in_subsidiary),
        "Affiliated - Certain Other",
        "Affiliated - All Other",
    )
    kinds: list[Kind] = [
        ("Unaffiliated Public", holding("LR005.public", assumed_factor=_TOP_BETA)),
        ("Unaffiliated Private", holding("LR005.private")),
        ("Federal Home Loan Bank", holding("LR005.fhlb")),
        *((caption, None) for caption in affiliated),
    ]
    return _run(58, "common", kinds)


def _property(name: str) -> Holding:
    """Encumbrances raise a class's charge, but the ceded properties may have none."""
    held, charged = ref(f"LR007.{name}.value"), ref(f"LR007.{name}_total.rbc")
    return Holding(held, base_factor(name), charged, varies_by_asset=True)


def _ba_mortgages() -> list[Category]:
    def loans(line: str) -> Holding:
        return holding(f"LR009.{line}", "net")

    insured = loans("insured")
    kinds: list[Kind] = [
        *((f"Affiliated - {cm}", loans(f"affiliated_{cm.lower()}")) for cm in GOOD_STANDING),
        (f"Affiliated {_LOANS['residential_insured']}", insured),
        (f"Affiliated {_LOANS['residential']}", loans("residential")),
        (f"Affiliated {_LOANS['commercial_insured']}", insured),
    ]
    for state, trouble in _TROUBLES.items():
        insured, others = loans(f"{state}_insured"), loans(f"{state}_affiliated")
        kinds += [
            (f"{trouble}: Affiliated {caption}", insured if name.endswith("insured") else others)
            for name, caption in _LOANS.items()
        ]
    covenants = holding("LR009.with_covenants", "net", assumed_factor=cm_factor("CM5"))
    unaffiliated: list[Kind] = [
        ("Unaffiliated - With Covenants", covenants),
        ("Unaffiliated - Defeased with Government Securities", loans("defeased")),
        ("Unaffiliated - Primarily Senior", loans("primarily_senior")),
        ("Unaffiliated - All Other in Good Standing", loans("all_other")),
        *((f"{words}: Unaffiliated", loans(f"{n}_unaffiliated")) for n, words in _TROUBLES.items()),
    ]
    return [*_run(95, "ba_mortgages", kinds), *_run(114, "ba_mortgages", unaffiliated)]


def _ba_stock(life_affiliates: Holding) -> list[Category]:
    affiliated = holding("LR008.affiliated_stock")
    public = holding("LR008.public_stock", assumed_factor=_TOP_BETA)
    return [
        Category("122", "Unaffiliated Public", "ba_stock", public),
        Category("123", "Unaffiliated Private", "ba_stock", holding("LR008.private_stock")),
        Category("124", _LIFE_AFFILIATE, "ba_other", life_affiliates),
        Category("125", "Affiliated - Certain Other", "ba_stock", affiliated),
        Category("126", "Affiliated - All Other", "ba_stock", affiliated),
    ]


def _tax_credits() -> list[Category]:
    kinds = (
        ("Yield Guaranteed State", "state_guaranteed"),
        ("Qualifying Federal", "federal"),
        ("Qualifying State", "state"),
        ("Other", "other"),
    )
    held = [(f"{kind} Tax Credits", holding(f"LR007.{name}_credits")) for kind, name in kinds]
    return _run(132, "ba_real_estate", held)


def _residuals() -> list[Category]:
    held = holding("LR008.residuals")
    assets = ("Bonds", "Common Stock", "Preferred Stock", "Real Estate", "Mortgage Loans", "Other")
    owners = ("Unaffiliated", "Affiliated")
    return _run(137, "ba_stock", [(f"{a} - {owner}", held) for a in assets for owner in owners])


def _with_line(first: Holding, second: Holding) -> Holding:
    charged = first.charged + second.charged
    return replace(first, charged=charged, other=(second.held, second.factor))


def _notes() -> list[Category]:
    def both(n: int) -> Holding:
        surplus, capital = (f"LR008.{kind}_notes_{n}" for kind in ("surplus", "capital"))
        return _with_line(holding(surplus, "net"), holding(capital, "net"))

    kinds = [(words, both(n)) for n, words in enumerate(_QUALITIES, start=1)]
    return _run(150, "notes", kinds)


def _all_other() -> list[Category]:
    notes = "Working Capital Finance Investments"
    # Part 8 has no line for collateral loans, so they are among its other invested assets.
    others = _with_line(holding("LR008.other_assets"), holding("LR008.collateral_loans"))
    short_term = holding("LR012.short_term_net")
    return [
        Category("157", f"NAIC 1 {notes}", "ba_other", holding("LR008.working_capital_1")),
        Category("158", f"NAIC 2 {notes}", "ba_other", holding("LR008.working_capital_2")),
        Category("159", "Other Invested Assets - Schedule BA", "ba_other", others),
        Category("160", "Other Short-Term Assets - Schedule DA", "miscellaneous", short_term),
        Category(CASH, "Cash and Cash Equivalents"),
    ]


def _sections() -> Iterator[Section]:
    yield Section("Long-Term Bonds", "8", list(_bonds("long", 1)))
    preferred = [*_by_quality("LR005.preferred"), (_LIFE_AFFILIATE, None)]
    yield Section("Preferred Stocks", "16", _run(9, "preferred", preferred))
    yield Section("Short-Term Bonds", "24", list(_bonds("short", 17)))
    derivatives = [
        ("Exchange Traded", holding("LR012.cleared_derivatives")),
        *_by_quality("LR012.derivatives", "value"),
    ]
    yield Section("Derivative Instruments", "32", _run(25, "miscellaneous", derivatives))
    yield Section("Mortgage Loans", "57", _mortgages())
    yield Section("Common Stock", "74", _common_stock())
    owned = [(caption, _property(name)) for name, caption in _PROPERTIES.items()]
    yield Section("Real Estate", "78", _run(75, "real_estate", owned))

    bonds = [("Exempt Obligations", holding("LR008.bonds_exempt", "net"))]
    bonds_like = _run(79, "ba_bonds", [*bonds, *_by_quality("LR008.bonds")])
    yield Section("Schedule BA Bonds", "86", bonds_like)
    life_affiliates = holding("LR008.affiliated_life")
    preferred_like = [
        *_run(87, "ba_preferred", _by_quality("LR008.preferred")),
        Category("93", _LIFE_AFFILIATE, "ba_other", life_affiliates),
    ]
    yield Section("Schedule BA Preferred Stocks", "94", preferred_like)
    yield Section("Schedule BA Mortgage Loans", "121", _ba_mortgages())
    yield Section("Schedule BA Common Stock", "127", _ba_stock(life_affiliates))
    ventures = _property("schedule_ba")
    in_ventures = _run(128, "ba_real_estate", [(kind, ventures) for kind in _PROPERTIES.values()])
    yield Section("Schedule BA Real Estate", "131", in_ventures)
    yield Section("Tax Credit Investments", "136", _tax_credits())
    yield Section("Residual Tranches or Interests", "149", _residuals())
    yield Section("Surplus Notes and Capital Notes", "156", _notes())
    yield Section("All Other Investments", "162", _all_other())


SECTIONS = tuple(_sections())
CATEGORIES = tuple(category for section in SECTIONS for category in section.categories)
