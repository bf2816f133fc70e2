"""The modco worksheet. Every figure is invented, and worked from the pages' factors."""

from decimal import Decimal

import pytest

from calculations import get_rulebook
from calculations.rulebook.pages.modco.blocks import OTHER_BLOCKS
from calculations.rulebook.pages.modco.categories import CATEGORIES
from tests.formula import calculate, codes, errors, row

PAGE = "LR045-W"
ANSWER, NOTED = f"{PAGE}:A:1", f"{PAGE}:B:2"
COLUMNS = {"ceded": 1, "pledged": 2, "assumed": 6, "ceded_separate": 8, "assumed_separate": 9}
MILLION = 1_000_000
ANSWERED = {"full_transfer": True, "pledged": False}


def line(number, **amounts):
    return {f"{PAGE}:{number}:{COLUMNS[name]}": amount for name, amount in amounts.items()}


def treaty(page, amount, **answers):
    return row(page, 1, c3="Example Re", c4=amount, **answers)


def findings(result):
    return [code.removeprefix(f"{PAGE}-") for code in codes(result, PAGE)]


# 2.A bonds take 1.261%, and CM2 mortgages 1.75%.
BONDS = {"LR002:3.1:1": 10 * MILLION, **line("3.1", ceded=4 * MILLION), ANSWER: False}
LOANS = {"LR004:5:1": 10 * MILLION, **line("43", ceded=4 * MILLION), ANSWER: False}


def test_each_entry_cites_both_kinds_of_treaty_on_its_own_line_of_part_8():
    page = get_rulebook("life-2025").pages[PAGE]
    printed = {
        "ceded": "1 2",
        "ceded_separate": "3 4",
        "assumed": "7 8",
        "assumed_separate": "9 10",
    }
    for category in CATEGORIES:
        for name, columns in printed.items():
            terms = page[category.name].cells[name].spec.citation.terms
            assert terms == [
                (1, ("Schedule S Part 8", category.number, c)) for c in columns.split()
            ]
    totals = {8, 16, 24, 32, 33, 57, 74, 78, 86, 94, 113, 120, 121, 127, 131, 136, 149, 156}
    assert {int(Decimal(c.number)) for c in CATEGORIES} == set(range(1, 162)) - totals


def test_2021_has_no_worksheet():
    assert not [
        key for key in get_rulebook("life-2021").cells if "worksheet_" in key or PAGE in key
    ]


def test_bonds_are_priced_before_the_size_factor_and_cash_is_not():
    more = {**line("18.1", assumed=MILLION), **line("161", ceded=-MILLION, assumed=MILLION)}
    result = calculate({**BONDS, **more})
    assert (result["LR002:19:2"], result["LR002:20:2"]) == (50_440, 1_580)
    assert result["LR002:26:2"] == round((126_100 - 50_440 + 1_580) * Decimal("2.4"))
    assert result["LR012:21:2"] == 0
    assert findings(result) == ["treaties-not-listed"] * 2
    assert codes(result, "LR045-total") == codes(result, "LR046") == errors(result) == []


def test_a_proposals_factors_flow_through():
    assert calculate(BONDS, proposals=["pre-2021-factors"])["LR002:19:2"] == 50_400  # 1.26%


@pytest.mark.parametrize(
    ("number", "held", "factor"),
    [
        ("10", "LR005:2:1", "0.0126"),
        ("27", "LR012:12:1", "0.0126"),
        ("34", "LR004:10:1", "0.009"),
        ("40", "LR004:2:1", "0.0068"),
        ("49", "LR004:18:1", "0.014"),
        ("56", "LR004:25:1", "0.13"),
        ("59", "LR005:15:1", "0.30"),
        ("81", "LR008:3:1", "0.0126"),
        ("88", "LR008:13:1", "0.0126"),
        ("96", "LR009:8:1", "0.0175"),
        ("105", "LR009:15:1", "0.11"),
        ("124", "LR008:51:1", "0.30"),
        ("126", "LR008:44:1", "0.30"),
        ("138", "LR008:45:1", "0.45"),
        ("151", "LR008:33:1", "0.0126"),
        ("158", "LR008:52.2:1", "0.0163"),
    ],
)
def test_a_category_takes_its_own_lines_factor(number, held, factor):
    result = calculate({held: 3 * MILLION, **line(number, ceded=MILLION, assumed=2 * MILLION)})
    rbc = MILLION * Decimal(factor)
    assert (result[f"{PAGE}:304:5"], result[f"{PAGE}:304:7"]) == (rbc, 2 * rbc)
    assert codes(result, "LR047") == codes(result, "LR048") == []


@pytest.mark.parametrize("edition", ["life-2025", "life-2026"])
def test_every_carried_amount_counts_and_is_taxed_as_if_it_were_entered(edition):
    address = get_rulebook(edition).address_of
    entered, carried = {}, {}
    for place, block in enumerate(OTHER_BLOCKS, start=1):
        for side, amount in (("ceded", 1_000 * place), ("assumed", 70_000 * place**2)):
            entered[address(block.entry(side).key)] = amount
            carried[address(f"{PAGE}.{block.name}.{side}_rbc")] = amount
    typed, fed = calculate(entered, edition), calculate({}, edition, overrides=carried)
    for page in ("LR030", "LR031", "LR039"):
        cells = [cell.address() for cell in typed.rulebook.pages[page].cells()]
        assert [fed[cell] for cell in cells] == [typed[cell] for cell in cells]
    assert fed.summary["authorized_control_level"] > 0


@pytest.mark.parametrize(
    ("answers", "counted"),
    [(ANSWERED, 30_000), ({"full_transfer": False}, 0), ({"pledged": True}, 0)],
)
def test_a_treaty_on_bonds_replaces_the_worksheet_even_if_it_counts_for_nothing(answers, counted):
    result = calculate({**BONDS, **treaty("LR045", 30_000, **answers)})
    assert result["LR002:19:2"] == counted
    assert findings(result) == ["pledged-in-treaties"] * answers.get("pledged", 0) + [
        "ceded-differs"
    ]


@pytest.mark.parametrize("mark", [{"pledged": True}, {"full_transfer": False}])
@pytest.mark.parametrize(("page", "credits"), [("LR045", (0, 70_000)), ("LR047", (50_440, 0))])
def test_a_barred_treaty_needs_no_amount_and_puts_the_other_page_in_doubt(page, credits, mark):
    result = calculate({**BONDS, **LOANS, **treaty(page, None, **mark)})
    assert (result["LR002:19:2"], result["LR004:29.1:6"]) == credits
    assert {"ceded-differs", "barred-not-taken-out"} <= set(findings(result))
    assert ("pledged-in-treaties" in findings(result)) == ("pledged" in mark)


def test_a_pledge_that_benefits_the_reinsurer_bars_nothing():
    result = calculate({**BONDS, **treaty("LR045", None, pledged=True, benefit_to_reinsurer=True)})
    assert (result["LR002:19:2"], findings(result)) == (50_440, ["treaties-not-listed"])


def test_a_treaty_that_agrees_leaves_no_finding():
    listed = {**treaty("LR045", 50_440, **ANSWERED), **treaty("LR047", 70_000, **ANSWERED)}
    result = calculate({**BONDS, **LOANS, **listed})
    assert (result["LR002:19:2"], result["LR004:31:6"]) == (50_440, 105_000)
    assert codes(result, "LR04") == []


@pytest.mark.parametrize("entered", [0, 20_000])
def test_an_entry_replaces_the_worksheet_on_its_own_line_only(entered):
    stock = {"LR005:2:1": MILLION, **line("10", ceded=MILLION)}
    result = calculate({**LOANS, **stock, "LR004:29:6": entered})
    assert (result["LR004:31:6"], result["LR005:10:5"]) == (175_000 - entered, 0)
    assert findings(result) == ["treaties-not-listed", "ceded-differs"]
    assert errors(result) == ["LR047-total-differs"] * bool(entered)


@pytest.mark.parametrize(
    ("listed", "answers", "credit", "blocking"),
    [
        (70_000, {"pledged": True}, 0, []),
        (30_000, ANSWERED, 30_000, [f"{PAGE}-treaties-fall-short"]),
        (90_000, ANSWERED, 70_000, ["LR047-total-differs"]),
    ],
)
def test_other_assets_take_no_more_than_listed_treaties_count_for(
    listed, answers, credit, blocking
):
    result = calculate({**LOANS, **treaty("LR047", listed, **answers)})
    assert (result["LR004:29.1:6"], errors(result)) == (credit, blocking)


def test_treaties_that_the_entries_account_for_leave_other_lines_alone():
    own = {"LR005:2:1": MILLION, "LR005:8:5": 5_000, **treaty("LR047", 5_000, **ANSWERED)}
    result = calculate({**LOANS, **own})
    assert (result["LR004:31:6"], errors(result)) == (175_000, [])
    assert findings(result) == ["ceded-differs"] * 2


@pytest.mark.parametrize(
    ("answer", "pledged", "noted", "credit", "found"),
    [
        (None, None, None, 50_440, ["pledge-unanswered"]),
        (True, None, None, 0, ["pledged-not-taken-out"]),
        (True, MILLION, MILLION, 37_830, ["pledged-taken-out"]),
        (True, MILLION, 2 * MILLION, 37_830, ["pledged-taken-out", "pledged-below-notes"]),
        (False, None, MILLION, 50_440, ["pledged-below-notes"]),
        (False, MILLION, None, 37_830, ["pledged-though-denied"]),
        (False, -MILLION, None, 50_440, ["pledged-out-of-range"]),
        (True, 5 * MILLION, None, 0, ["pledged-out-of-range", "pledged-taken-out"]),
    ],
)
def test_pledged_assets(answer, pledged, noted, credit, found):
    result = calculate({**BONDS, ANSWER: answer, NOTED: noted, **line("3.1", pledged=pledged)})
    assert result["LR002:19:2"] == credit
    assert [code for code in findings(result) if "pledge" in code] == found


@pytest.mark.parametrize(
    "taken_out",
    [
        {"LR002:1:1": MILLION, **line("1", ceded=MILLION, pledged=MILLION)},  # exempt
        line("161", ceded=MILLION, pledged=MILLION),  # cash
        line("43", ceded=MILLION, pledged=MILLION),  # not held
        line("4.1", ceded_separate=MILLION, pledged=MILLION),  # not charged on LR006
        line("3.1", pledged=1),  # a cent of RBC
    ],
)
def test_the_credit_is_withheld_while_what_is_taken_out_lowers_no_rbc(taken_out):
    result = calculate({**BONDS, ANSWER: True, **taken_out})
    assert result["LR002:19:2"] == 0
    assert "pledged-not-taken-out" in findings(result)


def test_assets_beyond_the_pages_charge_lower_no_rbc():
    values = {**BONDS, ANSWER: True, **line("3.1", pledged=MILLION)}
    assert calculate(values, overrides={"LR002:18:2": 100_000})["LR002:19:2"] == 0


def test_a_pledge_is_always_explained_with_what_went_and_what_remains():
    result = calculate({**BONDS, ANSWER: True, **line("3.1", pledged=MILLION)})
    (message,) = (f.message for f in result.findings if f.code == f"{PAGE}-pledged-taken-out")
    assert "$1,000,000 of the $4,000,000" in message
    assert "$37,830" in message
    assert findings(calculate({ANSWER: True})) == ["pledged-taken-out"]


def test_only_what_is_held_gives_a_credit():
    result = calculate({**BONDS, **line("3.1", ceded=12 * MILLION), **line("3.2", ceded=-5)})
    assert (result["LR002:19:2"], errors(result)) == (126_100, [])
    assert findings(result)[:2] == ["ceded-exceeds-held", "assets-negative"]


def test_lines_that_share_a_holding_draw_on_it_once():
    ceded = {**line("137", ceded=600_000), **line("148", ceded=600_000)}
    result = calculate({"LR008:45:1": MILLION, **ceded})
    assert (result[f"{PAGE}:148:3"], result["LR008:47.1:5"]) == (400_000, 450_000)
    assert "ceded-exceeds-held" in findings(result)


def test_other_invested_assets_take_collateral_loans_first():
    held = {"LR008:50:1": MILLION, "LR008:53.1:1": MILLION}
    result = calculate({**held, **line("159", ceded=1_500_000, assumed=MILLION)})
    assert (result["LR008:55.1:5"], result["LR008:56.1:5"]) == (68_000 + 150_000, 300_000)


def test_a_hedged_charge_is_not_ceded_too():
    result = calculate(BONDS, overrides={"LR002:18:2": 100_000})
    assert (result["LR002:19:2"], result["LR002:21:2"]) == (26_100, 0)


def test_the_companys_beta_prices_only_its_own_stock():
    held = {"LR005:11:1": MILLION, "LR005:16:beta": "1"}
    result = calculate({**held, **line("58", ceded=MILLION, assumed=MILLION)})
    assert (result["LR005:19.1:5"], result["LR005:20.1:5"]) == (300_000, 450_000)


def test_encumbrances_do_not_raise_the_credit_on_real_estate():
    venture = row("LR007-W", 1, c1="Example", class_="schedule_ba", c2=MILLION, c3=MILLION)
    result = calculate({**venture, **line("130", ceded=500_000)})
    assert result["LR007:23.1:3"] == 65_000  # 13%


def test_real_estate_is_credited_no_more_than_its_share_of_the_charge():
    building = row("LR007-W", 1, c1="Example", class_="investment", c2=MILLION)
    result = calculate({**building, **line("76", ceded=500_000)}, overrides={"LR007:9:3": 40_000})
    assert result["LR007:11.1:3"] == 20_000


@pytest.mark.parametrize(("agency", "warns"), [(600_000, False), (700_000, True)])
def test_agency_bonds_are_among_those_retained(agency, warns):
    result = calculate({"LR002:2.1:1": MILLION, "LR002:22:1": agency, **line("2.1", ceded=400_000)})
    assert ("agency-bonds-ceded" in findings(result)) is warns


@pytest.mark.parametrize(
    ("number", "credit", "clo_requirement"),
    [
        ("2.1", 400 + 790, 0),  # 1.A: CLOs at 0.04% go before bonds at 0.158%
        ("4.1", 31_510 + 75_700, 75_700),  # 3.A: bonds at 3.151% go before CLOs at 15.14%
    ],
)
def test_in_2026_the_cheaper_of_bonds_and_clos_is_ceded_first(number, credit, clo_requirement):
    held = {f"LR002:{number}:1": MILLION, f"LR002:{number}:2": MILLION}
    result = calculate({**held, **line(number, ceded=1_500_000)}, "life-2026")
    assert (result["LR002:19:3"], result["LR002:22.1:3"]) == (credit, clo_requirement)


def test_in_2026_assumed_bonds_may_be_clos():
    assert "assumed-clos-unknown" in findings(calculate(line("4.1", assumed=MILLION), "life-2026"))


@pytest.mark.parametrize(
    ("held", "charged", "credit"), [(4 * MILLION, 80_000, 12_610), (4 * MILLION, 8_000, 2_000)]
)
def test_guaranteed_separate_accounts_go_to_lr006(held, charged, credit):
    assets = line("3.1", ceded_separate=MILLION, assumed_separate=2 * MILLION)
    result = calculate({"LR006:2:1": held, "LR006:2:3": charged, **assets})
    assert (result["LR006:7:3"], result["LR002:21:2"]) == (charged - credit + 25_220, 0)


def test_what_cannot_be_credited_or_priced_is_named():
    result = calculate({**line("3.1", ceded_separate=MILLION), **line("73", assumed=MILLION)})
    assert findings(result) == ["not-priced", "separate-accounts-exceed-held"]
    assert result["LR006:7:3"] == 0
