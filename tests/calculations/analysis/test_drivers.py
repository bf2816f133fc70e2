from decimal import Decimal
from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

import calculations
from calculations.analysis.exposures import exposure_costs
from calculations.analysis.headroom import headroom
from calculations.analysis.probe import Probe
from calculations.engine.values import MONEY
from calculations.rulebook.samples import sample_document
from tests.formula import overridden


def probe(values, edition="life-2025", overrides=None):
    document = {"edition": edition, "values": values, "overrides": overridden(overrides or {})}
    return Probe(calculations.load(document))


def steps(thresholds):
    return [(found.surplus_change, found.action_level) for found in thresholds]


@cache
def full_probe():
    document = sample_document("life-2025", proposals=["long-horizon-equity"])
    document["overrides"] = overridden({"LR002:2.2:2": 5, "LR007-W:0000001:8": 9_000_000})
    return Probe(calculations.load(document))


@settings(max_examples=40)
@given(st.data())
def test_a_probe_agrees_with_a_whole_calculation(data):
    full = full_probe()
    amounts = st.sampled_from([at for at in full.filing.values if at.cell.type is MONEY])
    changes = data.draw(st.dictionaries(amounts, st.integers(0, 10**10).map(Decimal), max_size=8))
    whole = full.filing.changed({at.address: value for at, value in changes.items()}).calculate()
    assert full.summary_with(changes) == whole.summary
    assert full.summary_with({}) == full.filing.calculate().summary


def test_the_cost_of_another_million():
    costs = exposure_costs(probe({"XR025:H1:1": 3_000_000, "XR025:H2:1": 3_000_000}, "health-2018"))
    # The root goes from 4,242,641 to 5,000,000; with 3% added, ACL from 2,184,960 to 2,575,000.
    assert {e.address: e.cost for e in costs} == {"XR025:H1:1": 390_040, "XR025:H2:1": 390_040}


def test_an_exposure_that_is_not_held_is_priced_too():
    costs = {e.address: e.cost for e in exposure_costs(probe({"LR002:1:1": 5}))}
    # NAIC 6: 1,000,000 x 0.30 x size factor 2.4, less 21% tax on the 300,000 and 16.8% on the
    # 420,000 that the size factor adds, is 586,440; then 3% more, and half.
    assert costs["LR002:7:1"] == 302_017
    assert costs["LR002:1:1"] == 0


def test_each_level_in_both_directions():
    found = headroom(probe({"LR033:1:1": 1200}, overrides={"LR031:75:1": 1000}))
    assert steps(found.losses) == [(-201, "authorized_control"), (-501, "mandatory_control")]
    assert steps(found.capital) == [(300, "company_action"), (800, "none")]
    assert [step.trend_untested for step in found.capital] == [False, True]


def test_the_trend_test_comes_before_company_action_level():
    # Last year's margin was 2,500, so capital C projects to C - (2,500 - (C - 1,000)).
    # That is under 1,900 for C under 2,700.
    values = {"LR033:1:1": 3500, "LR035:4:1": 3500, "LR035:5:1": 1000}
    found = headroom(probe(values, overrides={"LR031:75:1": 1000}))
    assert steps(found.losses)[:2] == [(-801, "company_action_trend"), (-1501, "company_action")]
    assert found.capital == []


def test_a_loss_also_takes_away_credit_for_capital_notes():
    # Notes count up to half of surplus, so TAC is 1.5 x surplus: under 3,000 from 1,999.
    overrides = {"LR031:75:1": 1500, "LR033:11.3:1": 9000}
    first = headroom(probe({"LR033:1:1": 4000}, overrides=overrides)).losses[0]
    assert (first.surplus_change, first.total_adjusted_capital) == (-2001, 2999)


def test_overridden_capital_cannot_be_moved():
    found = headroom(probe({}, overrides={"LR031:75:1": 1000, "LR033:13:2": 1200}))
    assert (found.losses, found.capital) == ([], [])


def test_a_summary_only_edition_moves_its_entered_capital():
    # ACL is half of 2,000 x 1.03, so Company Action Level is 2,060.
    found = headroom(probe({"PR032:R0:1": 2000, "PR032:TAC:1": 3000}, "pc-2018"))
    assert steps(found.losses)[0] == (-941, "company_action")
