import random
from decimal import Decimal

import pytest

from calculations.analysis.probe import Probe
from calculations.analysis.reconciling.reconcile import reconcile
from calculations.analysis.reconciling.stated import Stated
from calculations.document import load
from calculations.engine.values import MONEY
from calculations.rulebook.catalog import get_rulebook
from tests.plants import LIFE_EDITIONS, calculate_otherwise, plant, sample

ACL = "authorized_control_level"
# 100,000,000 ceded at 0.0078 is 780,000.
CEDED = {"edition": "life-2025", "values": {"LR016:7:1": 100_000_000, "LR033:1:1": 5_000_000}}


def figures(result):
    locations = map(result.rulebook.locate, result.cells)
    return {at: value for at in locations if (value := result.at(at)) is not None}


def amounts(given):
    return {at: v for at, v in given.items() if at.cell.is_entered or at.cell.type is MONEY}


def without_zeros(given):
    return {at: value for at, value in given.items() if at.cell.is_entered or value}


def without_pages(given, *codes):
    return {at: value for at, value in given.items() if at.cell.line.page.code not in codes}


def reconciled(given, changes=None, edition="life-2025"):
    rulebook = get_rulebook(edition)
    changed = {rulebook.locate(address): Decimal(v) for address, v in (changes or {}).items()}
    return reconcile(Stated(rulebook, {**given, **changed}))


def addresses(differences):
    return [found.location.address for found in differences]


def ceded_at(rate, document=CEDED):
    return figures(calculate_otherwise(load(document), {"reinsurance.ceded": Decimal(rate)}))


@pytest.mark.parametrize("edition", LIFE_EDITIONS)
@pytest.mark.parametrize("seed", range(3))
def test_exactly_what_was_planted_is_found(edition, seed):
    filing = sample(edition)
    seed += 10 * LIFE_EDITIONS.index(edition)
    planted = plant(filing, seed)
    given = figures(planted.result)
    missing = random.Random(seed).sample(sorted(filing.rulebook.pages.keys() - planted.pages), 6)
    for report in (given, without_zeros(amounts(given)), without_pages(given, *missing)):
        planted.assert_found(reconciled(report, edition=edition).as_dict())


@pytest.mark.parametrize("edition", [*LIFE_EDITIONS, "health-2018", "pc-2018"])
def test_software_that_carries_cents_agrees(edition):
    theirs = calculate_otherwise(sample(edition), carry_cents=True)
    assert reconciled(figures(theirs), edition=edition).agrees


def test_a_factor_is_implied_by_the_amount_and_not_by_what_follows_from_it():
    found = reconciled(amounts(ceded_at("0.0080")))
    [cause] = found.as_dict()["causes"]
    assert (cause["address"], cause["theirs"], cause["ours"]) == ("LR016:7:4", 800_000, 780_000)
    assert (cause["factor"]["ours"], cause["factor"]["implied"]) == ("0.0078", "0.0080")
    # 20,000 less 21% tax, plus 3% for operational risk, halved.
    assert cause["effect_on_acl"] == 8_137
    assert found.theirs[ACL] - found.ours.summary[ACL] == 8_137


def test_a_printed_factor_that_differs_is_itself_the_cause():
    causes = reconciled(ceded_at("0.0080")).causes
    assert causes[0].location.address == "LR016:7:factor"
    assert causes[0].effect_on_acl == 8_137
    assert {cause.factor.factor.name for cause in causes} == {"reinsurance.ceded"}


def test_a_factor_is_not_named_against_the_one_that_they_print():
    [cause, *_] = reconciled(ceded_at("0.0078"), {"LR016:7:4": 800_000}).causes
    assert cause.factor is None


def test_a_factor_is_not_named_unless_every_cell_that_uses_it_bears_it_out():
    both = {**CEDED, "values": {**CEDED["values"], "LR016:6:1": 50_000_000}}
    found = reconciled(amounts(ceded_at("0.0078", both)), {"LR016:7:4": 800_000})
    assert not any(cause.factor for cause in found.causes)
    assert "reinsurance.ceded" not in found.as_dict()["agreeing_factors"]


def test_a_factor_printed_short_cannot_hide_its_use():
    bonds = {"edition": "life-2025", "values": {"LR002:2.1:1": 100_000_000}}
    theirs = calculate_otherwise(load(bonds), {"bonds.1.A": Decimal("0.0016")})
    [cause] = reconciled(figures(theirs)).causes
    assert (cause.theirs, cause.ours) == (160_000, 158_000)
    assert cause.factor.implied == Decimal("0.0016")


def test_software_may_go_on_from_a_ratio_as_it_prints_it():
    # 50 issuers at 2.40 and 20 at 1.53 make 150.6, or 2.151428... each.
    bonds = {"edition": "life-2025", "values": {"LR002:2.1:1": 100_000_000, "LR002:24:1": 70}}
    theirs = load(bonds).changed(overrides={"LR002:25:1": {"value": "2.151", "reason": "Rounded"}})
    assert theirs.calculate()["LR002:26:2"] == 339_858
    assert reconciled(figures(theirs.calculate())).agrees


def test_of_factors_that_explain_a_figure_equally_none_is_named():
    bonds = {"edition": "life-2025", "values": {"LR002:2.1:1": 100_000_000, "LR002:24:1": 100}}
    theirs = calculate_otherwise(load(bonds), {"size_weight.tier_1": Decimal("2.50")})
    [cause] = reconciled(amounts(figures(theirs))).causes
    possible = {found.factor.name: found.implied for found in cause.possible_factors}
    assert cause.factor is None
    assert possible["size_weight.tier_1"] == Decimal("2.50")
    assert possible["size_weight.tier_2"] == Decimal("1.63")


@pytest.mark.parametrize(("ceded", "tells"), [(100_000_000, True), (5_000, False), (0, False)])
def test_a_factor_agrees_only_on_an_amount_large_enough_to_tell(ceded, tells):
    document = {**CEDED, "values": {"LR016:7:1": ceded}}
    agreeing = reconciled(ceded_at("0.0078", document)).as_dict()["agreeing_factors"]
    assert ("reinsurance.ceded" in agreeing) is tells


def test_causes_are_ranked_by_their_effect_on_acl_and_then_on_capital():
    filing = load(CEDED)
    slips = {"LR033.tac.capital": 900_000, "LR031.acl.rbc": -90}
    slips = {filing.rulebook.cells[key]: Decimal(slip) for key, slip in slips.items()}
    theirs = calculate_otherwise(filing, {"reinsurance.ceded": Decimal("0.0080")}, slips=slips)
    effects = [
        (c.effect_on_acl, c.effect_on_capital) for c in reconciled(amounts(figures(theirs))).causes
    ]
    assert effects == [(8_137, 0), (-90, 0), (0, 900_000)]


def test_a_figure_from_a_missing_page_is_taken_as_given_and_said_to_be():
    found = reconciled(without_pages(ceded_at("0.0080"), "LR016"))
    assert not found.causes
    assert {figure.lacking for figure in found.unchecked} == {("LR016",)}
    assert found.ours.summary[ACL] == found.theirs[ACL]
    assert "reinsurance.ceded" not in found.as_dict()["agreeing_factors"]
    assert found.adopting(found.unchecked, "As filed").calculate().summary == found.ours.summary


@pytest.mark.parametrize("with_lines", [True, False])
def test_pages_left_out_for_being_empty_do_not_excuse_a_wrong_total(with_lines):
    filing = load(CEDED)
    total = filing.rulebook.cells["LR031.acl.rbc"]
    theirs = calculate_otherwise(filing, slips={total: Decimal(-5_000)})
    given = without_zeros(amounts(figures(theirs)))
    if not with_lines:
        given = {at: v for at, v in given.items() if at.cell.is_entered or at.cell is total}
    assert addresses(reconciled(given).causes) == [total.address()]


def test_a_cause_says_which_entry_of_ours_the_report_does_not_print():
    given = figures(sample("life-2025").calculate())
    beta = get_rulebook("life-2025").locate("LR005:16:beta")
    del given[beta]
    [cause] = reconciled(given).causes
    assert cause.not_given == (beta,)
    assert beta.cell.column.plain_heading in cause.hint


def test_a_row_given_by_its_calculated_figures_alone_is_reconciled():
    given = {"LR015:0000001:8": 5_000, "LR015:0000002:3": 0}
    found = reconciled({}, given)
    assert addresses((*found.causes, *found.unchecked)) == ["LR015:0000001:8"]


def test_capital_that_is_entered_is_theirs_too():
    given = {"XR025:H2:1": 1_000_000, "XR025:TAC:1": 1_030_000, "XR025:42:1": 515_000}
    assert reconciled({}, given, "health-2018").theirs["rbc_ratio"] == "200.000"


def test_an_unchecked_figure_brings_in_no_cause_that_was_not_adopted():
    filing = sample("life-2025")
    slips = {filing.rulebook.locate("LR002:27:2").cell: Decimal(-900_000)}
    theirs = calculate_otherwise(filing, slips=slips)
    found = reconciled(without_pages(figures(theirs), "LR018"))
    for adopted, meant in (((), filing.calculate()), (found.causes, theirs)):
        draft = found.adopting((*found.unchecked, *adopted), "As filed")
        assert draft.calculate().summary[ACL] == meant.summary[ACL]


def test_entries_alone_agree_with_nothing():
    assert not reconciled(load(CEDED).values).agrees


def test_a_probe_holds_a_calculated_cell_as_an_override_would():
    filing = sample("life-2025")
    at = filing.rulebook.locate("LR016:7:4")
    overridden = filing.changed(overrides={at.address: {"value": 9_000_000, "reason": "Tried"}})
    assert Probe(filing).summary_with({at: Decimal(9_000_000)}) == overridden.calculate().summary
