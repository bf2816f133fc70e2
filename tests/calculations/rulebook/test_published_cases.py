"""Filings whose figures others have published."""

from decimal import Decimal

import pytest

from tests.formula import calculate

MILLION = 1_000_000
# LR031's post-tax lines, from 2025 on.
RISK_LINES = {
    "C-0": 12, "C-1cs": 21, "C-1o": 44, "C-2": 51, "C-3a": 54,
    "C-3b": 57, "C-3c": 60, "C-4a": 65, "C-4b": 68,
}  # fmt: skip
# The NAIC's totals for the life industry at year-end 2023.
INDUSTRY_2023 = {
    "C-0": 34_300_788_830,
    "C-1cs": 57_768_527_572,
    "C-1o": 66_301_470_377,
    "C-2": 32_011_834_354,
    "C-3a": 16_061_418_244,
    "C-3b": 19_114_152,
    "C-3c": 2_342_014_491,
    "C-4a": 11_797_283_285,
    "C-4b": 585_932_801,
}


def post_tax(risks):
    return {f"LR031:{line}:1": risks.get(code, 0) for code, line in RISK_LINES.items()}


def test_society_of_actuaries_base_case():
    # From its July 2023 report on regulatory capital, which prints the ACL but one sum for C-1.
    risks = {"C-1cs": 193_550, "C-1o": 296_843, "C-2": 305_042, "C-3a": 519_672, "C-4a": 39_163}
    result = calculate(overrides=post_tax(risks))
    assert abs(result["LR031:69:1"] - 932_028) <= 1
    assert abs(result["LR031:75:1"] - 466_014) <= 1


@pytest.mark.parametrize(
    ("proposals", "dollars", "percent"),
    [([], 152_971_941_281, "69.2"), (["2025-13-L"], 156_430_611_785, "70.7")],
)
def test_industry_totals_for_2023(proposals, dollars, percent):
    # The American Academy of Actuaries published the percentages; the dollars follow by the rule.
    combined = calculate(proposals=proposals, overrides=post_tax(INDUSTRY_2023))["LR031:69:1"]
    assert abs(combined - dollars) <= 1
    assert round(100 * combined / sum(INDUSTRY_2023.values()), 1) == Decimal(percent)


@pytest.mark.parametrize(
    ("risk", "before", "after"),
    [("C-1cs", 56, 83), ("C-1o", 77, 82), ("C-2", 30, 26), ("C-3a", 77, 51), ("C-4a", 100, 10)],
)
def test_academy_marginal_shares(risk, before, after):
    # The Academy's table: how much of one more dollar of a risk survives the covariance.
    def share(proposals):
        raised = INDUSTRY_2023 | {risk: INDUSTRY_2023[risk] + MILLION}
        low, high = (
            calculate(proposals=proposals, overrides=post_tax(risks))["LR031:69:1"]
            for risks in (INDUSTRY_2023, raised)
        )
        return round(100 * (high - low) / MILLION)

    assert (share([]), share(["2025-13-L"])) == (before, after)


def test_size_factor_for_100_issuers():
    # The Society of Actuaries' RBC update of December 2021 gives 1.965; 158,000 x 1.965 = 310,470.
    result = calculate({"LR002:2.1:1": 100 * MILLION, "LR002:24:1": 100}, "life-2021")
    assert result["LR002:25:1"] == Decimal("1.965")
    assert (result["LR002:2.1:2"], result["LR002:27:2"]) == (158_000, 310_470)


def test_clos_under_the_2026_factors():
    # Public transcriptions of NAIC proposal 2026-12-IRE: 1.A 0.0004, 2.C 0.0328, thin 0.1177.
    values = dict.fromkeys(("LR002:2.1:2", "LR002:3.3:2", "LR002:7.2:2"), 100 * MILLION)
    assert calculate(values, "life-2026")["LR031:22:1"] == 40_000 + 3_280_000 + 11_770_000


def test_first_allmerica_2025():
    # Its filed annual statement prints these holdings, its capital, its ACL and its ratio.
    # It does not give the issuer count, so the charges here take the top size factor.
    bonds = {
        "1": 337_255_213, "2.1": 1_161_565_931, "2.2": 146_890_488, "2.3": 451_499_063,
        "2.4": 259_264_111, "2.5": 277_617_386, "2.6": 1_263_230_567, "2.7": 1_514_754_736,
        "3.1": 1_477_076_154, "3.2": 1_370_610_348, "3.3": 332_305_850, "4.1": 89_517_446,
        "4.2": 160_593_415, "4.3": 50_125_015, "5.1": 22_460_006, "5.2": 52_852_906,
        "5.3": 12_515_508, "13.1": 874_221,
    }  # fmt: skip
    capital = {"LR033:1:1": 147_818_878, "LR033:2:1": 96_866_906, "LR033:3:1": 80_292}
    values = {f"LR002:{line}:1": amount for line, amount in bonds.items()} | capital
    result = calculate(values, overrides={"LR031:75:1": 26_693_612})
    assert result["LR002:8:1"] == 8_980_134_143  # the statement's own total is $1 under its rows
    assert (result["LR002:8:2"], result["LR002:27:2"]) == (101_084_299, 242_757_286)
    assert result["LR033:13:2"] == 244_725_930
    assert (result.summary["rbc_ratio"], result.summary["action_level"]) == ("916.796", "none")


def test_first_allmerica_2024_rounds_its_half_dollar_up():
    # Its filed statement: 136,894,566 + 63,652,395 + 91,481 / 2 ends in 701.5, and prints 702.
    values = {"LR033:1:1": 136_894_566, "LR033:2:1": 63_652_395, "LR033:3:1": 91_481}
    assert calculate(values)["LR033:13:2"] == 200_592_702


def test_long_horizon_illustration():
    # The 2019 proposal's own example, printed in whole millions. It shows no risk amounts,
    # so the three below were fitted to its RBC of 880 and 897.
    returns = {
        "1.1": (100, -200, 75, -150, 50, 50, 50, 50),
        "2.1": (25,) * 8,
        "3.3": (25, -50, 25, 25, -25, 50, 0, 25),
        "5": (50, -100, 50, -50, 50, 0, 100, 0),
    }
    millions = {
        f"LHE:{line}:{year}": amount
        for line, amounts in returns.items()
        for year, amount in enumerate(amounts, start=2018)
    } | {"LHE-C:1:1": 1000, "LHE-C:2:1": 2000, "LHE-C:3:1": 3000, "LR033:1:1": 3600}
    risks = {"C-1cs": 1022 * MILLION, "C-1o": 600 * MILLION, "C-4a": 10 * MILLION}
    result = calculate(
        {address: amount * MILLION for address, amount in millions.items()},
        proposals=["long-horizon-equity"],
        overrides=post_tax(risks),
    )

    by_year = {
        "6": (169, -278, 149, -129, 90, 99, 159, 79),
        "7": (203, -346, 178, -174, 113, 109, 196, 90),
        "8": (144, -118, 25, -91, -1, 83, 206, 261, 197, 154, 93, 45, 11, 0),
        "8.1": (144, 120, 96, 72, 48, 24, 0),
        "9": (174, -152, 21, -133, -16, 81, 238, 304, 230, 183, 110, 54, 13, 0),
    }
    printed = {
        f"LHE:{line}:{year}": amount
        for line, amounts in by_year.items()
        for year, amount in enumerate(amounts, start=2018)
    } | {
        "LHE-C:7:1": -36, "LHE-C:8:1": -356, "LHE-C:9:1": -391, "LHE-C:10:1": 880,
        "LHE-C:11:1": 16, "LR031:73.1:1": -324, "LR031:74:1": 897,
        "LR033:12.1:2": -261, "LR033:13:2": 3339,
    }  # fmt: skip
    for address, amount in printed.items():
        assert abs(result[address] - amount * MILLION) <= MILLION // 2, address
    assert round(Decimal(result.summary["company_action_ratio"])) == 372
