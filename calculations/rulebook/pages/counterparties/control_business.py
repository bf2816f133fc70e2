"""CONTROL: business that the statement gives only in sum, and that a blank page would leave out."""

from collections.abc import Iterable
from decimal import Decimal

from calculations.engine.blank import Blank
from calculations.engine.cells import CellSpec, Place, manual, statement
from calculations.engine.expressions import Expr
from calculations.engine.formulas import all_of, greatest, is_blank, ref, total
from calculations.engine.pages import Line, Page
from calculations.rulebook.designations import CLASSES
from calculations.rulebook.pages.citing import earned_premium, incurred_claims, summed
from calculations.rulebook.pages.counterparties.control_lines import (
    ask_for,
    differs,
    figure,
    is_short,
    next_number,
    set_beside,
    warn,
)

# LR027's lines that Note 32 covers. Additional actuarial reserves and debt are not in the note.
_WITHDRAWAL_CLASSES = (
    "value_adjusted",
    "not_withdrawable",
    "short_gics",
    "surrender_charge",
    "deposits",
    "settlements",
    "book_value",
)
_PREMIUM_LINES = 34
_FIRST_PART_8 = 2025
# Dollars of rounding: each of the worksheet's lines sums four of the statement's figures.
_PART_8_FIGURES = 4 * 163
_CLAIM_RESERVES = (
    *("collective", "noncancellable", "guaranteed", "stated_reasons", "accident", "other"),
    *("group", "credit"),
)
# LR006 takes an account's assets, which may lie somewhat under its reserves. It changes no charge.
_ASSETS_UNDER_RESERVES = Decimal("0.1")
_OR_LEFT_OUT = "Enter what the rules leave out in Column (5) of CONTROL."


def define(blank: Blank) -> None:
    page = blank["CONTROL"]
    _annuities(page)
    _separate_accounts(page)
    _health(page)
    _potential_exposure(page)
    if blank.year >= _FIRST_PART_8:
        _modco(page)


def _sum_of(places: Iterable[Place]) -> CellSpec:
    first, *others = places
    return statement(first.schedule, line=first.line, column=first.column, plus=others)


def _note_32(tables: str, line: str, columns: str) -> list[Place]:
    return [Place(f"Note 32{table}", line, column) for table in tables for column in columns]


def _blank(*keys: str) -> Expr:
    return all_of(is_blank(ref(key)) for key in keys)


def _larger(page: Page, name: str, caption: str, parts: list[Line], report: Expr) -> Line:
    """The statement gives the amount twice. One may be missing, and the two may disagree."""
    larger = greatest(*(part["statement"] for part in parts))
    line = page.result(next_number(page), name, caption, "The larger of the two", statement=larger)
    set_beside(line, report, parts)
    return line


def _annuities(page: Page) -> None:
    page.heading("Annuities and Deposits (LR025-A and LR027)")
    in_exhibits = [
        Place("Exhibit 5", "0299999", "2"),
        Place("Exhibit 5", "0399999", "2"),
        Place("Exhibit 7", "14", "1"),
    ]
    caption = "General Account Annuity and Deposit Reserves"
    parts = [
        figure(
            page, "noted_annuities", f"{caption}, in Note 32", _sum_of(_note_32("ABC", "5", "1"))
        ),
        figure(page, "exhibit_annuities", f"{caption}, in Exhibits 5 and 7", _sum_of(in_exhibits)),
    ]
    classes = [
        ref(f"LR027.{block}_{name}.value")
        for block in ("tested", "untested")
        for name in _WITHDRAWAL_CLASSES
    ]
    line = _larger(page, "annuity_reserves", caption, parts, total(classes))
    line.put(left_out=manual(note="Column (5): variable annuities, modco ceded, exempt pensions."))
    advice = f"Sort them on LR027 by how freely they can be withdrawn. {_OR_LEFT_OUT}"
    warn(line, is_short(line, len(classes)), advice)

    caption = "Annuities Not Subject to Withdrawal, before Reinsurance"
    line = figure(page, "payout_annuities", caption, _sum_of(_note_32("AB", "2", "4")))
    charged = ref("LR025-A.total.value")
    silent = _blank("LR025-A.annuities.value") & (charged + 1 < line["statement"])
    ask_for(line, charged, silent, "Enter the net life contingent part on LR025-A, or zero.")

    caption = "Annuity Reserves in Separate Accounts"
    line = figure(page, "separate_annuities", caption, _sum_of(_note_32("AB", "5", "23")))
    modelled = ref("LR027.phase_2.rbc") + ref("LR027.market_total.rbc")
    results = ("LR027.phase_2_entered.rbc", "LR027.market_entered.rbc")
    silent = _blank(*results, "LR027-P2.cte_98.amount", "LR027-P2.alternative.amount")
    advice = "Enter the C-3 Phase II result on LR027, or zero if none are variable annuities."
    ask_for(line, ref("LR027-P2.reserve.amount"), silent & (modelled <= 0), advice)


def _separate_accounts(page: Page) -> None:
    page.heading("Separate Accounts (LR006 and LR029)")
    caption = "Reserves in Separate Accounts with Guarantees"
    by_contract = _sum_of([*_note_32("ABC", "5", "2"), Place("Note 33B", "5", "3")])
    parts = [
        figure(page, "guaranteed_by_contract", f"{caption}, in Notes 32 and 33", by_contract),
        figure(
            page,
            "guaranteed_by_account",
            f"{caption}, in Note 35",
            summed("Note 35B", ["2c"], [1, 2, 3]),
        ),
    ]
    line = _larger(page, "guaranteed_accounts", caption, parts, ref("LR006.guaranteed_total.value"))
    line.put(left_out=manual(note="Column (5): accounts whose asset risk is the holders'."))
    allowed = line["statement"] * _ASSETS_UNDER_RESERVES
    advice = f"Enter their assets and the charge on LR006. {_OR_LEFT_OUT}"
    warn(line, is_short(line, greatest(allowed, 1)), advice)

    caption = "Separate Account Premiums, Considerations and Deposits"
    line = figure(page, "separate_premiums", caption, summed("Note 35B", [1], [5]))
    kinds = ("life", "annuity", "health")
    set_beside(line, total(ref(f"LR029.{kind}_variable.value") for kind in kinds))
    # Neither bounds the other: the note has deposits, and lacks what goes to fixed accounts.
    unfounded = (line["statement"] <= 0) & (line["difference"] > 0) & (line["report"] > 0)
    warn(line, unfounded, "LR029 takes that off as variable and other premiums.")


def _health(page: Page) -> None:
    page.heading("Accident and Health (LR019, LR020, LR023 and LR024)")
    line = figure(page, "health_premiums", "Accident and Health Premiums Earned", earned_premium(1))
    public = ref("LR020.medicare.combined") + ref("LR020.medicaid.combined")
    set_beside(line, ref("LR019.total.value") + public)
    advice = "They belong on LR019, but for Medicare and Medicaid, which belong on LR020."
    warn(line, differs(line, _PREMIUM_LINES), advice)

    columns = (3, 5, 7, 9, 11, 15, 17)
    caption = "Medical, Dental and Vision Claims Incurred"
    line = figure(page, "medical_claims", caption, incurred_claims(*columns))
    set_beside(line, ref("LR020.incurred.combined"))
    line.put(left_out=manual(note="Column (5): claims of business that LR020 does not charge."))
    warn(line, is_short(line, len(columns)), f"They belong on LR020. {_OR_LEFT_OUT}")

    line = figure(page, "care_claims", "Long-Term Care Claims Incurred", incurred_claims(23))
    set_beside(line, ref("LR023.current.claims"))
    warn(line, is_short(line, 1), "They belong on LR023.")

    caption = "Credit, Disability and Long-Term Care Claim Reserves"
    line = figure(page, "claim_reserves", caption, summed("Exhibit 6", [16], [10, 11, 12]))
    set_beside(line, total(ref(f"LR024.{name}.value") for name in _CLAIM_RESERVES))
    warn(line, is_short(line, len(_CLAIM_RESERVES)), "They belong on LR024.")


def _potential_exposure(page: Page) -> None:
    page.heading("Derivatives off the Balance Sheet (LR017)")
    printed = statement("Schedule DB Verification", line="15")
    line = figure(page, "potential_exposure", "Potential Exposure of Derivatives", printed)
    names = ("exchange_traded", *(f"derivatives_{n}" for n in CLASSES))
    silent = _blank(*(f"LR017.{name}.value" for name in names))
    advice = "Enter the off-balance sheet exposure on LR017 by counterparty class, or zero."
    ask_for(line, ref("LR017.derivatives.value"), silent, advice)


def _modco(page: Page) -> None:
    page.heading("Modco and Funds Withheld (LR045-W)")
    for side, columns in (("ceded", [5, 6]), ("assumed", [11, 12])):
        caption = f"Modco and Funds Withheld Assets {side.title()}"
        line = figure(page, f"modco_{side}", caption, summed("Schedule S Part 8", [163], columns))
        set_beside(line, ref(f"LR045-W.assets.{side}") + ref(f"LR045-W.assets.{side}_separate"))
        warn(line, differs(line, _PART_8_FIGURES), "They belong on LR045-W, by category.")
