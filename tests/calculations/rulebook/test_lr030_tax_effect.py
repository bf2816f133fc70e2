from dataclasses import replace
from decimal import Decimal

import pytest

import calculations
from tests.formula import calculate

MILLION = 1_000_000


def with_charges(charges, edition="life-2025"):
    """A filing whose RBC amounts are given, each by `PAGE.line`."""
    rulebook = calculations.get_rulebook(edition)
    overrides = {rulebook.address_of(f"{line}.rbc"): amount for line, amount in charges.items()}
    return calculate(edition=edition, overrides=overrides)


def taxes(result):
    """The tax effects that LR031 subtracts, by risk, leaving out those of zero."""
    effects = {r.name: result.amount(f"LR031.{r.name}_tax.rbc") for r in result.rulebook.risks}
    return {risk: amount for risk, amount in effects.items() if amount}


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("LR018.bond_2b", {"c1o": 1_680}),
        ("LR018.bond_6", {"c1o": 2_100}),
        ("LR004.commercial_cm2", {"c1o": 1_575}),
        ("LR004.ceded", {"c1o": -2_100}),
        ("LR004.assumed", {"c1o": 2_100}),
        ("LR005.preferred_5", {"c1o": 1_575}),
        ("LR005.preferred_6", {"c1o": 2_100}),
        ("LR006.synthetic_gics", {"c1o": 1_575}),
        ("LR007.investment_total", {"c1o": 2_100}),
        ("LR007.federal_credits", {}),
        ("LR008.bonds_3", {"c1o": 1_575}),
        ("LR008.collateral_loans", {"c1o": 1_575}),
        ("LR008.working_capital_1", {"c1o": 1_575}),
        ("LR008.affiliated_life", {"c1o": 2_100}),
        ("LR008.other_assets", {"c1o": 2_100}),
        ("LR009.defeased", {"c1o": 1_575}),
        ("LR010.total", {"c1o": 1_575}),
        ("LR012.derivatives_5", {"c1o": 1_575}),
        ("LR012.derivatives_6", {"c1o": 2_100}),
        ("LR013.total", {"c1o": 1_575}),
        ("LR016.total", {"c1o": 2_100}),
        ("LR042.parent", {"c1o": 2_100}),
        ("LR017.guarantees", {"c0": 1_575}),
        ("LR017.realizable", {}),
        ("LR042.direct_life", {"c0": 2_100}),
        ("LR005.public", {"c1cs": 2_100}),
        ("LR005.hedging", {"c1cs": -2_100}),
        ("LR008.affiliated_stock", {"c1cs": 2_100}),
        ("LR042.holding_company", {"c1cs": 2_100}),
        ("LR019.disability_other", {"c2": 2_100}),
        ("LR019.care_noncancellable", {"c2": 2_100}),
        ("LR019.individual_accident", {}),
        ("LR024.group_total", {"c2": 2_100}),
        ("LR026.credit", {}),
        ("LR027.interest_total", {"c3a": 2_100}),
        ("LR028.total", {}),
        ("LR027.market_total", {"c3c": 2_100}),
        ("LR029.life_net", {"c4a": 2_100}),
        ("LR029.c4b_total", {}),
    ],
)
def test_the_tax_effect_of_a_charge_of_10000(edition, line, expected):
    rulebook = calculations.get_rulebook(edition)
    cell = rulebook.cells[f"{line}.rbc"]
    given = {cell.address(): 10_000}
    result = calculate(given, edition) if cell.is_entered else calculate({}, edition, (), given)
    assert taxes(result) == expected


@pytest.mark.parametrize(
    ("edition", "line", "expected"),
    [
        ("life-2021", "canadian", {"c0": 2_100}),
        ("life-2021", "other_alien", {}),
        ("life-2025", "direct_alien_c", {}),
        ("life-2025", "indirect_alien_a", {}),
    ],
)
def test_an_alien_insurer_charged_on_its_value_has_no_tax_effect(edition, line, expected):
    assert taxes(with_charges({f"LR042.{line}": 10_000}, edition)) == expected


def test_agency_bonds_hedges_and_modco_are_each_taxed_once():
    # 1.A bonds of 100 million give 158,000, of which agency bonds are 63,200. NAIC 6 gives 30,000.
    values = {"LR002:2.1:1": 100 * MILLION, "LR002:22:1": 40 * MILLION, "LR002:7:1": 100_000}
    overrides = {
        "LR014:0199999:13": 5_000, "LR014:0299999:13": 1_000,
        "LR002:19:2": 20_000, "LR002:20:2": 10_000, "LR002:25:1": 2,
    }  # fmt: skip
    result = calculate(values, overrides=overrides)
    # Net bonds are 172,000. The size factor of 2 adds 172,000 - 63,200 = 108,800.
    assert result["LR002:27:2"] == result["LR030:110:1"] == 280_800
    assert result["LR030:17:1"] + result["LR030:18:1"] == 108_800
    # At 0.168: 158,000 less 5,000, then 63,200 and 45,600. At 0.21: 30,000 less 11,000.
    assert result["LR030:110:2"] == 25_704 + 10_618 + 7_661 + 3_990


def test_a_size_factor_under_one_gives_tax_back():
    result = calculate({"LR002:2.1:1": 100 * MILLION}, overrides={"LR002:25:1": "0.9"})
    assert (result["LR030:18:1"], result["LR030:18:2"]) == (-15_800, -2_654)  # x 0.168 = -2,654.4


def test_clos_and_their_surcharge_are_taxed_once_and_escape_the_size_line():
    values = {"LR002:3.3:2": 100 * MILLION, "LR002:7.2:2": 100 * MILLION, "LR002:7:2": MILLION}
    result = calculate(values, "life-2026")
    assert result["LR030:18:1"] == 0
    # 0.168 x (3,280,000 + 11,770,000) + 0.21 x 925,600
    assert taxes(result) == {"c1o": 2_528_400 + 194_376}


def test_mortality_and_longevity_are_taxed_after_they_are_combined():
    # 200,000^2 + 100,000^2 - 0.5 x 200,000 x 100,000 = 200,000^2, and 21% of that is 42,000.
    life = {"LR025.individual_total": 150_000, "LR025.group_total": 50_000}
    result = with_charges(life | {"LR025-A.total": 100_000, "LR026.credit": -30_000})
    assert (result["LR031:49:1"], taxes(result)) == (170_000, {"c2": 42_000})


def test_the_tax_factors_follow_the_corporate_rate():
    rate = calculations.get_rulebook("life-2025").factors["general.tax_rate"]
    factors = {rate.name: replace(rate, value=Decimal("0.35"))}
    result = calculations.load({"edition": "life-2025"}, factors=factors).calculate()
    shown = [result[f"LR030:{line}:factor"] for line in (1, 6, 19)]
    assert shown == [Decimal("0.28"), Decimal("0.35"), Decimal("0.2625")]
