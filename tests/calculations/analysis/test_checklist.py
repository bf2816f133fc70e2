"""The checklist of what is left. All figures are invented."""

import json

import pytest

import calculations
from calculations import Filing, get_rulebook
from calculations.analysis.checklist import checklist, filed_figures
from calculations.rulebook.catalog import proposals_for
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.samples import sample_document
from calculations.rulebook.stored.release_1 import release_1
from tests.calculations.by_name import filing_of
from tests.formula import row

MILLION = 1_000_000
MUCH = 900 * MILLION
BONDS = {"LR002.long_1a.value": MUCH}
STOCK = {"LR005.all_common.value": MUCH}
FHLB = {"LR017.fhlb_pledged.value": MUCH}
ANNUITIES = {"noted_annuities": MUCH}
CARE = {"LR019.care_noncancellable.value": MUCH}
PLEDGED = {"LR017.pledged.value": MUCH, "derivatives": 9}
PREMIUMS = {"LR029.annuity_total.value": MUCH, "separate_premiums": MILLION}
CEDED = {"LR002.long_2a.value": MUCH, "LR045-W.line_3_1.ceded": MUCH // 2}
REINSURED = {"LR016.life_reserves.value": MUCH}
ONE_VENTURE = {"schedule_ba": MUCH} | row("LR007-W", 1, class_="schedule_ba", c2=MILLION)
ASSUMED = {"LR045-W.line_42.assumed": MUCH}

# An item, the business that raises it, what ends it, and the sign of its weight if it has one.
# fmt: off
CASES = [
    ("issuer-count", BONDS, {"LR002.issuers.value": 80}, -1),
    ("agency-bonds", BONDS, {"LR002.agency.value": 0}, -1),
    ("asset-concentration", BONDS, {"LR010-01.issuer.name": "None"}, 1),
    ("stock-concentration", STOCK, {"LR011.issuer_1.value": MILLION}, 1),
    ("stock-beta", STOCK, {"LR005.public.beta": "1.2"}, -1),
    ("schedule-ba-beta", {"LR008.public_stock.value": MUCH}, {"LR008.public_stock.beta": 1}, -1),
    ("properties", {"investment": MUCH}, row("LR007-W", 1, class_="investment", c2=MUCH), None),
    ("affiliates", {"affiliated_common": MUCH}, row("LR044", 1, c5=MUCH), 1),
    ("affiliates", STOCK | {"LR005.affiliated.value": MUCH}, row("LR044", 1, c5=MUCH), 1),
    ("derivative-counterparties", {"derivatives": MUCH}, {"LR012.derivatives_1.value": 0}, 1),
    ("derivative-counterparties", {"derivatives": MUCH}, {"LR012.derivatives_2.value": 0}, 1),
    ("derivative-exposure", {"potential_exposure": MUCH}, {"LR017.exchange_traded.value": 0}, 1),
    ("derivative-collateral", PLEDGED, {"LR017.derivative_collateral.value": 0}, -1),
    ("fhlb-advances", FHLB, {"LR017.fhlb_pledged.deduction": 0}, -1),
    ("fhlb-limit", FHLB, {"LR017.fhlb_pledged.answer": True}, -1),
    ("tax-filer", {"LR017.carryback.value": MUCH}, {"LR017.tax_filer.answer": False}, -1),
    ("guarantees-and-leases", {"LR017.contingent.value": MUCH},
     {"LR017.guarantees.value": 0, "LR017.leases.value": 0}, None),
    ("guaranteed-separate-accounts", BONDS | {"guaranteed_by_account": MUCH},
     {"LR006.book_value.value": MUCH, "LR006.book_value.rbc": MILLION}, 1),
    ("guaranteed-separate-accounts", {"guaranteed_by_account": MUCH},
     {"CONTROL.guaranteed_accounts.left_out": MUCH}, None),
    ("expense-allowances", {"LR029.transfers.value": -MUCH},
     {"LR006.expense_allowance.value": 0}, 1),
    ("annuity-reserves", ANNUITIES, {"LR027.untested_book_value.value": MUCH}, 1),
    ("actuarial-opinion", ANNUITIES, {"LR027.opinion.answer": False}, -1),
    ("c3-phase-1", ANNUITIES, {"LR027.tested.answer": False}, -1),
    ("c3-phase-1", ANNUITIES | {"LR027.tested.answer": True}, {"LR027.phase_1_entered.rbc": 5}, -1),
    ("c3-phase-1", ANNUITIES | {"LR027.tested.answer": True}, {"LR027.phase_1_entered.rbc": 0}, -1),
    ("c3-phase-2", {"separate_annuities": MUCH}, {"LR027.market_entered.rbc": 0}, 1),
    ("longevity-reserves", {"payout_annuities": MUCH}, {"LR025-A.annuities.value": 0}, 1),
    ("amount-at-risk", {"LR027.life_reserves.value": MUCH}, {"LR025.individual.value": 0}, None),
    ("disability-income-split", {"LR019.disability_noncancellable.value": MUCH},
     {"LR019.disability_other.value": 0}, -1),
    ("long-term-care-split", CARE, {"LR019.care_other.value": 0}, -1),
    ("care-prior-year", CARE, {"LR023.prior.value": 0}, None),
    ("retained-risk", {"LR019.group_dental.value": MUCH}, {"LR020.retained_risk.dental": 9}, None),
    ("variable-premiums", PREMIUMS, {"LR029.life_variable.value": 0}, -1),
    ("reinsurance-offsets", {"LR016.life_reserves.value": MUCH},
     {"LR016.authorized_funds.value": 0}, -1),
    ("affiliate-offsets", REINSURED | {"LR016.affiliate_life_reserves.value": MILLION},
     {"LR016.affiliate_life_reserves.deduction": 0}, 1),
    ("unauthorized-offsets", REINSURED | {"LR016.unauthorized_funds.value": MILLION},
     {"LR016.unauthorized_funds.deduction": 0}, 1),
    ("capital-exclusions", {"LR033.apportioned.value": MUCH}, {"capital_checked": True}, None),
    ("capital-exclusions", {"LR033.avr.value": MUCH}, {"filed_tac": MUCH}, None),
    ("unread-schedules", {"unread": "Schedule T"}, {"unread": None}, None),
    ("remaining-properties", ONE_VENTURE, row("LR007-W", 2, c2=MUCH - MILLION), 1),
    ("modco-pledge", CEDED, {"LR045-W.pledged.ceded": False}, 1),
    ("modco-pledged-assets", CEDED | {"LR045-W.pledged.ceded": True},
     {"LR045-W.line_3_1.pledged": MILLION}, -1),
    ("modco-treaties-lr045", CEDED, row("LR045", 1, c4=MILLION), None),
    ("modco-treaties-lr048", ASSUMED, row("LR048", 1, c4=MILLION), None),
    ("modco-assumed-assets", {"modco_assumed": MUCH}, ASSUMED, None),
    ("company-details", {"LR033.surplus.value": MUCH}, {"LR001.contact_name.entry": "A"}, None),
    ("unplaced-mortgages", {"mortgages": MUCH}, {"LR004.residential.value": MUCH}, 1),
    ("unplaced-long-term", {"long_held": MUCH}, BONDS, 1),
    ("unplaced-real-estate", {"real_estate": MUCH}, {"foreclosed": MUCH}, 1),
    ("unplaced-invested-assets", {"invested_assets": MUCH}, BONDS, 1),
    ("unplaced-health-premiums", {"health_premiums": MUCH}, CARE, 1),
]
# fmt: on


def items(entries, edition="life-2025"):
    return {item.code: item for item in checklist(filing_of(entries, edition))}


@pytest.mark.parametrize(("code", "business", "answer", "sign"), CASES)
def test_an_item_needs_such_business_and_ends_when_answered(code, business, answer, sign):
    assert code not in items({"LR012.cash.value": MUCH})
    item = items(business)[code]
    assert get_rulebook("life-2025").locate(item.address).cell.is_entered
    assert (item.weight is None) if sign is None else (item.weight * sign > 0)
    assert bool(item.supposition) == (sign is not None)
    assert code not in items(business | answer)


def test_a_weight_is_the_change_in_acl_on_its_supposition():
    def control_level(entries):
        return filing_of(entries).calculate().summary["authorized_control_level"]

    stated = BONDS | {"mortgages": MUCH, "LR004.residential.value": 100 * MILLION}
    placed = stated | {"LR004.commercial_cm2.value": 800 * MILLION}
    item = items(stated)["unplaced-mortgages"]
    assert item.weight == control_level(placed) - control_level(stated)
    assert (item.amount, "$800,000,000" in item.detail) == (MUCH, True)


def test_the_heaviest_comes_first_and_the_filed_acl_has_no_say():
    entries = BONDS | ANNUITIES | CARE | {"investment": MILLION}
    found = checklist(filing_of(entries))
    sized = [abs(item.weight) for item in found if item.weight is not None]
    assert sized == sorted(sized, reverse=True)
    assert [item.weight for item in found[len(sized) :]] == [None, None]
    assert checklist(filing_of(entries | {"filed_acl": 1})) == found
    assert json.loads(json.dumps(found[0].as_dict()))["code"] == found[0].code


def test_unlisted_affiliates_are_not_also_unplaced_stock():
    assert list(items({"common_stock": MUCH, "affiliated_common": MUCH})) == ["affiliates"]


def test_unread_schedules_head_the_list():
    first = checklist(filing_of(BONDS | {"unread": "Schedule T"}))[0]
    assert (first.code, "Schedule T" in first.detail) == ("unread-schedules", True)


@pytest.mark.parametrize(
    ("name", "total"), [("schedule_ba", "other_invested_assets"), ("foreclosed", "real_estate")]
)
@pytest.mark.parametrize(("value", "code"), [(None, "properties"), (9, "remaining-properties")])
def test_unlisted_properties_are_not_also_unplaced(name, total, value, code):
    listed = row("LR007-W", 1, c1="Tower", class_=name, c2=value)
    assert list(items({name: MUCH, total: MUCH} | listed)) == [code]


def test_clos_are_asked_for_only_where_the_blank_has_them():
    assert "clos" not in items(BONDS)
    assert "clos" in items(BONDS, "life-2026")
    assert "clos" not in items(BONDS | {"LR002.long_2a.clo": 0}, "life-2026")


def everything(rulebook):
    """A filing with every kind of business that these rules have cells for."""
    entries = {key: amount for _, business, _, _ in CASES for key, amount in business.items()}
    known = {
        key: amount
        for key, amount in entries.items()
        if key in rulebook.cells or f"CONTROL.{key}.statement" in rulebook.cells
    }
    return filing_of(known, rulebook=rulebook)


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_edition_and_its_first_release_gives_a_list(edition):
    for rulebook in (get_rulebook(edition), release_1(edition).rulebook()):
        assert checklist(Filing(rulebook)) == []
        assert filed_figures(Filing(rulebook).calculate()) is None
        found = checklist(everything(rulebook))
        codes = {item.code for item in found}
        assert ({"issuer-count", "reinsurance-offsets"} <= codes) == edition.startswith("life")
        assert len(codes) == len(found)
        assert all(rulebook.locate(item.address).cell.is_entered for item in found)


def test_the_proposals_that_change_formulas_give_the_same_items():
    proposals = [
        proposal.name for proposal in proposals_for(EDITIONS["life-2026"]) if proposal.steps
    ]
    plain, proposed = (
        {item.code for item in checklist(everything(get_rulebook("life-2026", names)))}
        for names in ([], proposals)
    )
    assert proposals
    assert proposed == plain


def test_the_sample_has_nothing_left():
    assert checklist(calculations.load(sample_document("life-2025"))) == []


def test_the_filed_figures_stand_beside_ours():
    entries = {"LR033.surplus.value": 900, "filed_tac": 1_000, "statement_year": 2024}
    figures = filed_figures(filing_of(entries).calculate())
    assert figures["year"] == 2024
    capital, control = figures["total_adjusted_capital"], figures["authorized_control_level"]
    assert (capital["statement"], capital["report"], capital["difference"]) == (1_000, 900, -100)
    assert (control["statement"], control["difference"]) == (None, None)
