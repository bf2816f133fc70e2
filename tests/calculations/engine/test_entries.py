import json
from decimal import Decimal, localcontext

import pytest

import calculations
from calculations.document import parse_json
from tests.formula import calculate, overridden, row


def load(**parts):
    return calculations.load({"edition": "life-2025", **parts})


def faults(**parts):
    with pytest.raises(calculations.InputError) as refusal:
        load(**parts)
    return {fault.place: fault for fault in refusal.value.faults}


def through_json(filing):
    return calculations.load(parse_json(json.dumps(filing.as_document())))


@pytest.mark.parametrize("amount", [20_000_001, 752_566_690_699])
@pytest.mark.parametrize("form", [int, float, str, Decimal])
def test_an_amount_survives_exactly(amount, form):
    result = through_json(load(values={"LR033:1:1": form(amount)})).calculate()
    assert result.cells["LR033:1:1"] == result.summary["total_adjusted_capital"] == amount


def test_a_beta_survives_exactly():
    rulebook = calculations.get_rulebook("life-2025")
    (beta,) = (c for c in rulebook.pages["LR005"].cells() if "beta" in c.key and c.is_entered)
    result = through_json(load(values={beta.address(): 1.4})).calculate()
    assert result.cells[beta.address()] == "1.4"
    assert result.amount("LR005.public.factor") == Decimal("0.42")  # 0.30 x 1.4


def test_the_callers_decimal_precision_does_not_matter():
    with localcontext(prec=3):
        result = calculate({"LR033:1:1": "752,566,690,699", "LR033:3:1": 3})
        assert result.summary["total_adjusted_capital"] == 752_566_690_701


@pytest.mark.parametrize(
    "text",
    ["=SUM(1+1)", "<script>", " {braces} ", "nul\x00", "\ud800", "\U0001f3e6\u202e", "a\r\nb"],
    ids=ascii,
)
def test_text_keeps_any_character(text):
    assert through_json(load(values={"LR001:1:1": text})).calculate().cells["LR001:1:1"] == text


def test_every_fault_is_named_at_once():
    found = faults(
        values={"LR999:1:1": 1, "lr2:2.1:1": "ten", "LR002:2.1:2": 5, "LR002:24:1": -3},
        overrides={"LR031:75:1": {"value": 1}, "LR033:1:1": {"value": 1, "reason": "Why"}},
        extra=True,
    )
    causes = {
        "extra": "no such key",
        "LR999:1:1": "no page",
        "LR002:2.1:1": "not a number",
        "LR002:2.1:2": "is calculated",
        "LR002:24:1": "not a count",
        "LR031:75:1": "needs a reason",
        "LR033:1:1": "entered, not calculated",
    }
    assert found.keys() == causes.keys()
    for place, cause in causes.items():
        assert cause in found[place].message


@pytest.mark.parametrize(
    ("parts", "place", "code"),
    [
        ({"edition": None}, "edition", "required"),
        ({"edition": "life-1999"}, "edition", "unknown_edition"),
        ({"proposals": ["2099-01-L"]}, "proposals", "unknown_proposal"),
        ({"proposals": "2025-13-L"}, "proposals", "invalid"),
        ({"values": [1]}, "values", "invalid"),
        ({"values": {"LR033:1:1": 1, "lr33:(1):1": 2}}, "LR033:1:1", "repeated"),
        ({"overrides": {"LR031:75:1": 5}}, "LR031:75:1", "invalid"),
        ({"overrides": {"LR031:75:1": {"reason": "Why"}}}, "LR031:75:1", "invalid"),
    ],
)
def test_a_malformed_document_is_refused(parts, place, code):
    assert faults(**parts)[place].code == code


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"a": 1,}', "line 1, column"),
        ('{"a": 1, "a": 2}', "given twice"),
        ("[" * 10**5, "too deep"),
    ],
    ids=["comma", "repeat", "depth"],
)
def test_unreadable_json_is_refused(text, cause):
    with pytest.raises(calculations.InputError, match=cause):
        parse_json(text)


def test_a_list_holds_20000_rows():
    rows = {f"LR007-W:{number:07d}:2": 1 for number in range(1, 20_001)}
    assert len(load(values=rows).values) == 20_000
    assert faults(values=rows | row("LR007-W", 30_000, c2=1))["LR007-W"].code == "too_many_rows"


def test_an_override_flows_on_and_keeps_what_it_displaced():
    result = calculate({"LR033:1:1": 100, "LR033:2:1": 10}, overrides={"LR033:1:2": 70})
    assert result["LR033:13:2"] == 80
    assert {at.address: was for at, was in result.displaced.items()} == {"LR033:1:2": 100}


def test_a_factor_cell_can_be_overridden():
    result = calculate({"LR002:2.1:1": 1_000}, overrides={"LR002:2.1:factor": "0.5"})
    assert result["LR002:2.1:2"] == 500


def test_an_override_on_a_list_touches_its_own_row_only():
    values = row("LR007-W", 1, class_="investment", c2=1_000)
    values |= row("LR007-W", 2, class_="investment", c2=1_000)
    result = calculate(values, overrides={"LR007-W:2:10": 7})
    assert (result["LR007-W:1:10"], result["LR007-W:2:10"]) == (110, 7)  # 1,000 x 0.11
    assert result["LR007-W:9999999:10"] == 117


def test_a_row_may_exist_by_its_override_alone():
    result = calculate(overrides={"LR007-W:5:10": 7})
    assert (result.rows("LR007-W"), result["LR007-W:9999999:10"]) == ([5], 7)


def test_null_clears_a_value_or_an_override_in_a_copy():
    filing = load(values={"LR033:1:1": 5}, overrides=overridden({"LR031:75:1": 9}))
    cleared = filing.changed({"LR033:1:1": None}, {"LR031:75:1": None})
    assert (cleared.values, cleared.overrides) == ({}, {})
    assert filing.calculate().summary["authorized_control_level"] == 9


def test_the_result_tells_blank_from_zero_and_holds_no_float():
    result = json.loads(json.dumps(calculate({"LR033:1:1": 0}).as_dict()), parse_float=pytest.fail)
    assert result["cells"]["LR033:1:1"] == 0
    assert "LR033:2:1" not in result["cells"]
    assert result["cells"]["LR034:7:1"] is None
