"""CONTROL's totals for every invested asset and for business given only in sum. All invented."""

import pytest

from tests.calculations.by_name import filing_of
from tests.formula import codes, row

EDITIONS = ["life-2021", "life-2025", "life-2026"]
MILLION = 1_000_000


def raised(entries, edition="life-2025"):
    return [
        code.removeprefix("CONTROL-")
        for code in codes(filing_of(entries, edition).calculate(), "CONTROL")
    ]


def differs(control):
    return [f"{control.replace('_', '-')}-differs"]


# Each line of the Assets page that a page charges, and an entry that answers it.
ASSETS = {
    "preferred_stock": "LR005.preferred_3.value",
    "common_stock": "LR005.all_common.value",
    "mortgages": "LR004.farm_cm2.value",
    "real_estate": "foreclosed",
    "all_cash": "LR012.equivalents.value",
    "other_invested_assets": "LR008.surplus_notes_1.value",
    "receivables": "LR012.receivable.value",
    "write_ins": "LR012.write_ins.value",
}
EQUAL = ASSETS | {
    "cash": "LR012.cash.value",
    "equivalents": "LR012.equivalents.value",
    "short_investments": "LR012.short_term.value",
    "premium_notes": "LR012.premium_notes.value",
    "counterparties": "LR012.derivatives_3.value",
    "affiliated_common": "LR044:0000001:5",
    "health_premiums": "LR020.medicare.medical",
}
AT_LEAST = {
    "lending_collateral": "LR018.bond_1a.value",
    "noted_annuities": "LR027.untested_deposits.value",
    "exhibit_annuities": "LR027.tested_book_value.value",
    "guaranteed_by_contract": "LR006.indexed.value",
    "guaranteed_by_account": "LR006.market_value.value",
    "medical_claims": "LR020.incurred.dental",
    "care_claims": "LR023.current.claims",
    "claim_reserves": "LR024.group.value",
}


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(("control", "entry"), EQUAL.items())
def test_a_total_waits_and_then_warns_either_way(edition, control, entry):
    assert raised({entry: MILLION}, edition) == []
    assert raised({control: MILLION + 1, entry: MILLION}, edition) == []
    assert raised({control: MILLION}, edition) == differs(control)
    assert raised({control: 0, entry: MILLION}, edition) == differs(control)


@pytest.mark.parametrize(("control", "entry"), AT_LEAST.items())
def test_a_page_that_may_hold_more_warns_only_when_it_holds_less(control, entry):
    assert len(raised({control: MILLION, entry: MILLION // 2})) == 1
    assert raised({control: MILLION, entry: MILLION}) == []
    assert raised({control: MILLION, entry: 2 * MILLION}) == []


@pytest.mark.parametrize(("control", "entry"), ASSETS.items())
def test_the_report_may_include_nonadmitted_assets_but_not_omit_admitted_ones(control, entry):
    stated = {control: MILLION, f"CONTROL.{control}.nonadmitted": 5_000}
    assert raised(stated | {entry: MILLION + 5_000}) == []
    assert raised(stated | {entry: MILLION + 6_000}) == differs(control)
    assert raised(stated | {entry: MILLION - 1_000}) == differs(control)


def test_nonadmitted_bonds_may_be_on_lr002():
    entries = {"long_held": MILLION, "LR002.long_6.value": MILLION + 900}
    assert "LR002-long-term-differs" in codes(filing_of(entries).calculate())
    entries["CONTROL.long_term.nonadmitted"] = 900
    assert "LR002-long-term-differs" not in codes(filing_of(entries).calculate())


@pytest.mark.parametrize("edition", EDITIONS)
def test_line_12_counts_each_asset_once(edition):
    held = dict.fromkeys([*ASSETS.values(), "LR002.long_1a.value"], MILLION)
    # These are within cash equivalents, or are charged without being assets.
    within = ["LR002.short_1a.value", "LR012.equivalent_bonds.value", "LR012.derivatives_1.value"]
    others = dict.fromkeys([*within, "LR004.overdue_taxes.value", "foreclosed_encumbrances"], 7_000)
    uncharged = {"contract_loans": 30_000, "derivatives": 50_000}
    entries = held | others | uncharged | {"invested_assets": 9 * MILLION + 80_000}
    assert raised(entries, edition) == []
    assert raised(entries | {"LR004.farm_cm2.value": None}, edition) == differs("invested_assets")


def test_an_omission_is_reported_once():
    assert raised({"mortgages": MILLION, "invested_assets": MILLION}) == differs("mortgages")
    cash = dict.fromkeys(["cash", "all_cash", "invested_assets"], MILLION)
    assert raised(cash) == differs("cash")


def test_affiliated_stock_counts_once_and_need_not_be_listed_if_nonadmitted():
    listed = row("LR044", 1, c5=400) | {"LR005.affiliated.value": 400}
    stated = {"common_stock": 1_000, "affiliated_common": 400, "LR005.all_common.value": 1_000}
    assert raised(stated | listed) == []
    assert raised({"affiliated_preferred": 900}) == differs("affiliated_preferred")
    assert raised({"affiliated_preferred": 900, "CONTROL.preferred_stock.nonadmitted": 900}) == []


def test_contract_loans_are_compared_only_where_lr027_takes_them_off():
    assert raised({"contract_loans": 500}) == []
    assert raised({"contract_loans": 500, "LR027.life_loans.value": 900}) == differs(
        "contract_loans"
    )


def test_the_larger_of_two_sources_counts_less_what_the_rules_leave_out():
    entries = {"noted_annuities": 100, "exhibit_annuities": 900, "LR027.tested_deposits.value": 600}
    assert raised(entries) == differs("annuity_reserves")
    assert raised(entries | {"CONTROL.annuity_reserves.left_out": 300}) == []


@pytest.mark.parametrize(
    ("control", "entry", "amount"),
    [
        ("derivatives", "LR012.collateral_on_balance_sheet.value", 5),
        ("payout_annuities", "LR025-A.annuities.value", 0),
        ("separate_annuities", "LR027.market_entered.rbc", 0),
        ("potential_exposure", "LR017.derivatives_2.value", 0),
    ],
)
def test_a_figure_that_shows_such_business_asks_until_the_page_answers(control, entry, amount):
    assert raised({control: 0}) == []
    assert raised({control: MILLION}) == [f"{control.replace('_', '-')}-not-entered"]
    assert raised({control: MILLION, entry: amount}) == []


def test_variable_premiums_need_some_in_the_separate_accounts():
    deducted = {"LR029.annuity_variable.value": 900}
    assert raised(deducted) == raised(deducted | {"separate_premiums": 500}) == []
    assert raised(deducted | {"separate_premiums": 0}) == differs("separate_premiums")


@pytest.mark.parametrize("year", [2021, 2025, 2026])
def test_another_years_statement_blocks_submission_and_is_not_compared(year):
    edition = f"life-{year}"
    assert raised({"statement_year": year}, edition) == []
    result = filing_of({"statement_year": year - 1, "filed_tac": MILLION}, edition).calculate()
    [finding] = (f for f in result.findings if f.code.startswith("CONTROL"))
    assert (finding.code, finding.severity) == ("CONTROL-statement-is-estimate", "error")
    assert str(year - 1) in finding.message


def test_the_statements_own_results_warn_and_change_nothing():
    own = {"LR033.surplus.value": MILLION, "LR012.cash.value": MILLION}
    assert raised(own | {"filed_tac": MILLION}) == []
    filed = own | {"filed_tac": MILLION + 100, "filed_acl": MILLION}
    assert raised(filed) == ["filed-tac-differs", "filed-acl-differs"]
    assert filing_of(filed).calculate().summary == filing_of(own).calculate().summary


@pytest.mark.parametrize("side", ["ceded", "assumed"])
def test_part_8s_total_is_compared_with_the_worksheet(side):
    stated = {f"modco_{side}": 3 * MILLION, f"LR045-W.line_3_1.{side}": MILLION}
    assert raised(stated) == differs(f"modco_{side}")
    assert raised(stated | {f"LR045-W.line_1.{side}_separate": 2 * MILLION}) == []
