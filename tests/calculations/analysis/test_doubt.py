import random
from dataclasses import replace
from decimal import Decimal

import pytest

from calculations import Filing, get_rulebook, load
from calculations.analysis.doubt import rank_unconfirmed, values_to_try
from calculations.analysis.factor_lines import lines_using
from calculations.analysis.probe import Probe
from calculations.engine.factors import Evidence
from calculations.rulebook.books import book_for
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import edition_factors
from calculations.rulebook.samples import sample_document


def ranked(edition, values, *doubted):
    shipped = edition_factors(edition)
    marked = {name: replace(shipped[name], evidence=Evidence.UNCONFIRMED) for name in doubted}
    return rank_unconfirmed(Filing(get_rulebook(edition, factors=marked)).changed(values))


@pytest.fixture(scope="module")
def sample():
    overrides = {"LR016:1:4": {"value": 12_345, "reason": "A line that a factor no longer moves"}}
    return load({**sample_document("life-2025"), "overrides": overrides})


def test_factors_are_ranked_by_what_a_tenth_moves():
    doubted = ("general.operational_risk", "general.control_level_share")
    ranking = ranked("pc-2018", {"PR032:R4:1": 1_000_000, "PR032:TAC:1": 5_000_000}, *doubted)
    # ACL is 0.5 x 1.03 x 1,000,000. A tenth of it is 51,500; 0.5 x 0.003 x 1,000,000 is 1,500.
    assert [(d.factor.name, d.effect_on_acl, str(d.share)) for d in ranking.doubts] == [
        ("general.control_level_share", 51_500, "97.2"),
        ("general.operational_risk", 1_500, "2.8"),
    ]
    assert (ranking.leading_share, ranking.rest) == (100, [])


def test_a_factor_on_capital_counts_by_how_far_it_moves_the_ratio():
    values = {"LR002:2.1:1": 100_000_000, "LR033:1:1": 4_000_000, "LR033:2:1": 1_000_000}
    first, second = ranked("life-2025", values, "capital.avr", "general.control_level_share").doubts
    # A tenth of ACL, against a tenth of the reserve, which is a fiftieth of capital: 5 to 1.
    assert (first.effect_on_tac, str(first.share)) == (0, "83.3")
    assert (second.effect_on_acl, second.effect_on_tac, str(second.share)) == (0, 100_000, "16.7")
    assert [line.place for line in second.lines] == ["LR033 line 2"]


def test_a_factor_of_zero_is_tried_at_a_tenth_of_its_like(sample):
    rulebook = sample.rulebook
    # Most of the group's other shares are 1.00.
    assert values_to_try(rulebook, rulebook.factors["tax_share.tax_credits"]) == [Decimal("0.1")]
    zeros = [doubt for doubt in rank_unconfirmed(sample).doubts if not doubt.factor.value]
    assert zeros
    assert all(doubt.tried > 0 and doubt.effect_on_acl > 0 for doubt in zeros)


def test_the_larger_of_up_and_down_counts_and_ten_lead(sample):
    ranking, probe = rank_unconfirmed(sample), Probe(sample)
    acl = probe.result.summary["authorized_control_level"]
    effects = [doubt.effect_on_acl for doubt in ranking.doubts]
    assert effects == sorted(effects, reverse=True)
    assert ranking.leading_share == round(Decimal(100 * sum(effects[:10])) / sum(effects), 1)
    for doubt in ranking.leading:
        for multiple in ("0.9", "1.1"):
            value = doubt.factor.value * Decimal(multiple)
            moved = probe.summary_with_factor(doubt.factor.name, value)["authorized_control_level"]
            assert abs(moved - acl) <= doubt.effect_on_acl


def test_only_lines_that_hold_an_amount_are_named():
    ranking = rank_unconfirmed(load({"edition": "life-2025", "values": {"LR012:1:1": 1_000_000}}))
    lines = {d.factor.name: [line.place for line in d.lines] for d in ranking.doubts}
    assert lines["miscellaneous.cash"] == ["LR012 line 1"]


def test_a_line_says_what_it_prints_where_that_is_not_the_factor():
    lines = lines_using(get_rulebook("life-2025"))
    assert Decimal(lines["tax_share.concentration"][0].prints_as) == Decimal("0.1575")  # 0.75 x 21%
    assert lines["reinsurance.ceded"][0].prints_as == ""


def test_trying_a_factor_equals_compiling_it(sample):
    draw = random.Random(15)
    # One is in constant cells, and behind an overridden one. The other is in a list's rows.
    for name in ("reinsurance.ceded", "affiliates.alien"):
        value = Decimal(draw.randint(1, 999)).scaleb(-3)
        factors = {name: replace(sample.rulebook.factors[name], value=value)}
        document = sample.as_document()
        whole = Filing(get_rulebook("life-2025", factors=factors))
        expected = whole.changed(document["values"], document["overrides"]).calculate().summary
        assert expected != sample.calculate().summary
        assert Probe(sample).summary_with_factor(name, value) == expected


def test_the_book_is_the_nearest_year_that_is_posted():
    years = {name: (book := book_for(edition)) and book.year for name, edition in EDITIONS.items()}
    assert (years["life-2021"], years["life-2025"], years["life-2026"]) == (2023, 2025, 2025)
    assert years["pc-2018"] is None
