"""What a report must not get away with, and which factors must not take the blame."""

from decimal import Decimal

import pytest

from calculations.document import load
from tests.calculations.analysis.test_reconciling import (
    ACL,
    CEDED,
    addresses,
    amounts,
    figures,
    reconciled,
    without_pages,
    without_zeros,
)
from tests.plants import calculate_otherwise, sample

# 780,000 less 21% tax, plus 3% for operational risk, halved.
CEDED_ACL = 317_343


def overridden(changes, document=CEDED):
    overrides = {at: {"value": value, "reason": "Theirs"} for at, value in changes.items()}
    return figures(load(document).changed(overrides=overrides).calculate())


def life(values):
    return {"edition": "life-2025", "values": values}


def named(found):
    return {c.factor.factor.name: c.factor.implied for c in found.causes if c.factor}


@pytest.mark.parametrize(
    ("address", "possible", "impossible", "page"),
    [
        ("LR031:73:1", 200_000, -200_000, "LR036"),  # twice a shortfall
        ("LR031:1:1", 200_000, -200_000, "LR044"),  # a charge for affiliates
        ("LR033:11.4:2", 2_500_000, 2_600_000, "LR032"),  # notes, up to half of 5,000,000
    ],
)
def test_a_missing_page_excuses_only_what_it_could_give(address, possible, impossible, page):
    excused, accused = (
        reconciled(without_zeros(amounts(overridden({address: figure}))))
        for figure in (possible, impossible)
    )
    assert (addresses(excused.unchecked), excused.causes) == ([address], ())
    assert (addresses(accused.causes), accused.unchecked) == ([address], ())
    assert f"leaves out {page}" in accused.causes[0].hint


@pytest.mark.parametrize("only_entries", [True, False])
def test_a_low_acl_is_found_though_its_page_is_left_out(only_entries):
    given = without_pages(overridden({"LR031:75:1": 100_000}), "LR031")
    if only_entries:
        given = {at: v for at, v in given.items() if at.cell.is_entered or "LR034" in at.address}
    found = reconciled(given)
    assert found.theirs[ACL] == 100_000
    assert addresses(found.causes) == ["LR031:75:1"]
    assert found.causes[0].effect_on_acl == 100_000 - CEDED_ACL


def test_capital_whose_page_is_left_out_is_taken_from_its_copies():
    found = reconciled(without_pages(overridden({}), "LR033"))
    assert (addresses(found.unchecked), found.causes) == (["LR033:13:2"], ())
    assert found.ours.summary["total_adjusted_capital"] == 5_000_000


def test_the_level_of_action_alone_agrees_with_nothing():
    given = {at: v for at, v in overridden({}).items() if "LR034" in at.address}
    assert not reconciled(given).agrees


@pytest.mark.parametrize(("capital", "noted"), [(700_000, True), (5_000_000, False)])
def test_a_trend_test_without_history_is_said_to_be_unchecked(capital, noted):
    given = overridden({}, life({**CEDED["values"], "LR033:1:1": capital}))
    assert bool(reconciled(without_pages(given, "LR035")).notes) is noted


def test_a_ratio_cut_to_two_decimals_is_no_rounding():
    # 668 issuers weigh 674.26, or 1.00937 each.
    bonds = life({"LR002:3.1:1": 100_000_000, "LR002:24:1": 668})
    given = overridden({"LR002:25:1": "1.00"}, bonds)
    [cause] = reconciled(given, {"LR002:25:1": "1.00"}).causes
    assert (cause.theirs, cause.ours) == (1_261_000, 1_272_817)


def test_a_ratio_of_a_few_dollars_does_not_excuse_a_large_amount():
    # $2 of claims at 0.60 earn $1, so the managed care discount is a half.
    health = life({"LR019:1:1": 10_000_000, "LR020:6:1": 8_000_000, "LR022:5:2": 2})
    due = load(health).calculate()["LR020:11:1"] / 2
    [cause] = reconciled(overridden({"LR020:13:1": due / 2}, health)).causes
    assert (cause.location.address, cause.ours) == ("LR020:13:1", due)


@pytest.mark.parametrize(("theirs", "rate"), [(61_547, None), (43_012, "0.00612")])
def test_one_amount_names_a_factor_only_if_the_rate_is_too_short_for_chance(theirs, rate):
    given = amounts(overridden({"LR016:7:4": theirs}, life({"LR016:7:1": 7_028_113})))
    assert named(reconciled(given)) == ({"reinsurance.ceded": Decimal(rate)} if rate else {})


def planted(edition, seed=1, **factors):
    changed = {name.replace("__", "."): Decimal(value) for name, value in factors.items()}
    return figures(calculate_otherwise(sample(edition, seed), changed))


def test_a_threshold_is_only_offered_since_a_range_of_values_would_do():
    found = reconciled(amounts(planted("life-2025", 3, hotel_dsc__band_4="1.30")))
    assert not named(found)
    assert "hotel_dsc.band_4" in found.causes[0].hint


def test_a_tax_rate_and_one_share_do_not_put_the_other_shares_to_blame():
    found = reconciled(planted("life-2025", general__tax_rate="0.25", tax_share__bonds="0.7"))
    assert not named(found)
    assert any("general.tax_rate at 0.25" in cause.hint for cause in found.causes)


def test_a_factor_is_found_though_a_cap_gives_it_a_second_solution():
    given = planted("life-2021", 3, foreclosed_mortgages__CM7="0.207")
    found = reconciled(given, edition="life-2021")
    assert named(found) == {"foreclosed_mortgages.CM7": Decimal("0.207")}
