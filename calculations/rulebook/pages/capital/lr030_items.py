"""The charges that LR030 takes a tax effect on, in the order of its lines."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculations.engine.expressions import Expr
from calculations.engine.formulas import ref, total
from calculations.rulebook.designations import CLASSES
from calculations.rulebook.pages.capital.lr031_control_level import rbc
from calculations.rulebook.pages.investments.lines import modco_amounts
from calculations.rulebook.pages.liabilities.lr019_health_premiums import DISABILITY_LINES


class Item(NamedTuple):
    """`share` names a factor of the group `tax_share`. A credit is subtracted in its subtotal."""

    name: str
    caption: str
    amount: Expr
    share: str
    is_credit: bool = False


Sections = dict[str, Sequence[Item]]


def _from(page: str, share: str, **captions: str) -> list[Item]:
    """Lines that keep the lasting names that they have on their own page."""
    return [Item(name, caption, rbc(page, name), share) for name, caption in captions.items()]


def _modco(name: str, page: str, *prefixes: str) -> list[Item]:
    ceded, assumed = (
        total(amount for prefix in prefixes or [""] for amount in modco_amounts(page, prefix, side))
        for side in ("ceded", "assumed")
    )
    return [
        Item(f"{name}_ceded", "Reduction for MODCO/Funds Withheld Ceded", ceded, "modco", True),
        Item(f"{name}_assumed", "Increase for MODCO/Funds Withheld Assumed", assumed, "modco"),
    ]


def _by_class(name: str, caption: str, share: str, *stems: str, exempt: str = "") -> Iterator[Item]:
    """NAIC 1 to 6, from the lines `PAGE.stem_1` and so on. An exempt line counts with NAIC 1."""
    for number in CLASSES:
        keys = [f"{stem}_{number}" for stem in stems] + [exempt] * (number == 1 and bool(exempt))
        amount = total(ref(f"{key}.rbc") for key in keys)
        own_share = "naic_6" if number == 6 else share
        yield Item(f"{name}_{number}", f"{caption} NAIC {number}", amount, own_share)


def _bonds() -> list[Item]:
    # The lines before it add up to LR002's net bonds less exempt ones, agency bonds among them.
    # Agency bonds then come again, so the size line takes all those out and puts in the sized rest.
    size_effect = (
        rbc("LR002", "sized")
        - rbc("LR002", "net")
        + rbc("LR002", "long_exempt")
        + rbc("LR002", "short_exempt")
    )
    hedged = "Credit for Hedging"
    return [
        *_by_class(
            "long",
            "Long-Term Bonds",
            "bonds",
            "LR002.long",
            "LR018.bond",
            exempt="LR018.bond_exempt",
        ),
        *_by_class("short", "Short-Term Bonds", "bonds", "LR002.short"),
        Item("hedging", f"{hedged}, NAIC 1 to 5", ref("LR014.naic_1_to_5.credit"), "bonds", True),
        Item("hedging_6", f"{hedged}, NAIC 6", ref("LR014.naic_6.credit"), "naic_6", True),
        *_modco("bonds", "LR002"),
        *_from("LR002", "bonds", agency="Non-exempt U.S. Government Agency Bonds"),
        Item("size", "Effect of the Size Factor, Less Agency Bonds", size_effect, "bonds"),
    ]


def _mortgages() -> list[Item]:
    kinds = {
        "farm": "Farm",
        "residential_insured": "Residential, Insured or Guaranteed",
        "residential": "Residential, All Other",
        "commercial_insured": "Commercial, Insured or Guaranteed",
        "commercial": "Commercial, All Other",
    }
    states = {"overdue": "90 Days Overdue", "foreclosed": "In Process of Foreclosure"}
    insured_or_residential = ("residential_insured", "residential", "commercial_insured")
    captions = {
        **{kind: f"In Good Standing: {kinds[kind]}" for kind in insured_or_residential},
        **{f"{kind}_total": f"In Good Standing: {kinds[kind]}" for kind in ("commercial", "farm")},
        **{f"{s}_{kind}": f"{states[s]}: {kinds[kind]}" for s in states for kind in kinds},
        **{f"{s}_taxes": f"{states[s]}: Due and Unpaid Taxes" for s in states},
    }
    return [*_from("LR004", "mortgages", **captions), *_modco("mortgages", "LR004")]


def _real_estate() -> list[Item]:
    guaranteed = rbc("LR007", "state_guaranteed_credits")
    others = rbc("LR007", "federal_credits", "state_credits", "other_credits")
    return [
        *_from(
            "LR007",
            "real_estate",
            company_occupied_total="Company Occupied Real Estate",
            foreclosed_total="Foreclosed Real Estate",
            investment_total="Investment Real Estate",
        ),
        *_modco("real_estate", "LR007"),
        *_from("LR007", "real_estate", schedule_ba_total="Schedule BA Real Estate"),
        Item("guaranteed_credits", "Guaranteed Tax Credit Investments", guaranteed, "tax_credits"),
        Item("other_credits", "Other Tax Credit Investments", others, "tax_credits"),
        *_modco("ba_real_estate", "LR007", "ba_"),
    ]


def _schedule_ba() -> list[Item]:
    fixed = "ba_fixed_income"
    loans = rbc("LR008", "collateral_loans", "working_capital")
    other = rbc("LR008", "other_assets") + rbc("LR018", "schedule_ba") + rbc("LR018", "other")
    return [
        *_by_class(
            "ba_bonds", "Bond-Like Assets", fixed, "LR008.bonds", exempt="LR008.bonds_exempt"
        ),
        *_modco("ba_bonds", "LR008", "bonds_"),
        *_by_class("ba_preferred", "Preferred-Like Assets", fixed, "LR008.preferred"),
        *_modco("ba_preferred", "LR008", "preferred_"),
        Item("surplus_notes", "Rated Surplus Notes", rbc("LR008", "surplus_notes_total"), fixed),
        Item("capital_notes", "Rated Capital Notes", rbc("LR008", "capital_notes_total"), fixed),
        Item(
            "ba_affiliated", "Affiliated Stock (C-1o)", rbc("LR008", "affiliated_life"), "ba_other"
        ),
        Item("loans", "Collateral Loans and Working Capital Finance Notes", loans, fixed),
        Item("ba_other", "Other Assets", other, "ba_other"),
        *_modco("ba_other", "LR008", "surplus_notes_", "capital_notes_", "other_"),
        *(
            Item(f"ba_{state}", f"Mortgages {caption}", rbc("LR009", f"{state}_total"), "mortgages")
            for state, caption in (
                ("good_standing", "in Good Standing"),
                ("overdue", "90 Days Overdue"),
                ("foreclosed", "in Process of Foreclosure"),
            )
        ),
        *_modco("ba_mortgages", "LR009"),
    ]


def _miscellaneous() -> list[Item]:
    share = "miscellaneous"
    secured = rbc(
        "LR012",
        "collateral_off_balance_sheet",
        "collateral_on_balance_sheet",
        "cleared_derivatives",
    )
    return [
        Item("concentration", "Asset Concentration Factor", rbc("LR010", "total"), "concentration"),
        Item("sundry", "Miscellaneous Assets", rbc("LR012", "sundry_total"), share),
        Item("cleared", "Derivative Collateral, and Traded or Cleared Derivatives", secured, share),
        *_by_class("derivatives", "Derivatives", share, "LR012.derivatives"),
        *_modco("miscellaneous", "LR012"),
        Item(
            "replication", "Replications and Mandatory Convertibles", rbc("LR013", "total"), share
        ),
        Item("reinsurance", "Reinsurance", rbc("LR016", "total"), "reinsurance"),
    ]


def other_assets(affiliates: Sequence[Item]) -> Sections:
    accounts = "separate_accounts"
    return {
        "Bonds": _bonds(),
        "Mortgages": _mortgages(),
        "Preferred Stock": [
            *_by_class(
                "preferred", "Preferred Stock", "preferred", "LR005.preferred", "LR018.preferred"
            ),
            *_modco("preferred", "LR005", "preferred_"),
        ],
        "Separate Accounts": [
            *_from(
                "LR006",
                accounts,
                indexed="Guaranteed, Indexed",
                book_value="Guaranteed, Non-Indexed, Reserved at Book Value",
                market_value="Guaranteed, Non-Indexed, Reserved at Market Value",
            ),
            *_modco("accounts", "LR006"),
            *_from(
                "LR006",
                accounts,
                synthetic_gics="Synthetic GICs",
                surplus_total="Surplus in Non-Guaranteed Separate Accounts",
            ),
        ],
        "Real Estate": _real_estate(),
        "Schedule BA Assets": _schedule_ba(),
        "Concentration and Miscellaneous": _miscellaneous(),
        "Affiliates (C-1o)": affiliates,
    }


def off_balance_sheet(affiliates: Sequence[Item]) -> Sections:
    items = Item(
        "off_balance_sheet", "Off-Balance Sheet Items", rbc("LR017", "gross"), "off_balance_sheet"
    )
    return {
        "Off-Balance Sheet Items and Insurance Affiliates (C-0)": [
            items,
            *_modco("off_balance_sheet", "LR017"),
            *affiliates,
        ]
    }


def common_stock(affiliates: Sequence[Item]) -> Sections:
    share = "common_stock"
    listed = rbc("LR005", "common_total") + rbc("LR018", "common")
    unaffiliated = rbc("LR008", "public_stock", "private_stock")
    affiliated = rbc("LR008", "affiliated_stock", "residuals")
    return {
        "Common Stock (C-1cs)": [
            Item("common", "Unaffiliated Common Stock", listed, share),
            Item("common_hedging", "Credit for Hedging", rbc("LR005", "hedging"), share, True),
            *_modco("common", "LR005", "common_"),
            Item("ba_common", "Schedule BA Unaffiliated Common Stock", unaffiliated, share),
            Item("ba_affiliated_stock", "Schedule BA Affiliated Stock (C-1cs)", affiliated, share),
            Item("stock_concentration", "Common Stock Concentration", rbc("LR011", "total"), share),
            *_modco("ba_common", "LR008", "stock_"),
            *affiliates,
        ]
    }


def insurance() -> Sections:
    care = rbc("LR019", "care_noncancellable") + rbc("LR023", "total")
    reserves = rbc("LR024", "individual_total", "group_total")
    return {
        "Insurance Risk (C-2)": [
            Item(
                "disability", "Disability Income Premium", rbc("LR019", *DISABILITY_LINES), "health"
            ),
            Item("care", "Long-Term Care", care, "health"),
            *_from(
                "LR031",
                "mortality",
                individual_life="Individual and Industrial Life Insurance",
                group_life="Group and Credit Life Insurance",
            ),
            *_from("LR031", "longevity", longevity="Longevity Risk"),
            Item(
                "claim_reserves", "Disability and Long-Term Care Claim Reserves", reserves, "health"
            ),
            *_from("LR031", "stabilization", stabilization="Premium Stabilization Reserve Credit"),
        ]
    }
