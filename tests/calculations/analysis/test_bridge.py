from decimal import Decimal
from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

import calculations
from calculations.analysis.bridge import BUSINESS, FORMULA, UNMATCHED, bridge
from calculations.analysis.matching import carry
from calculations.rulebook.samples import sample_document
from tests.formula import overridden


def filing(edition, values, overrides=None, proposals=()):
    document = {"edition": edition, "proposals": list(proposals), "values": values}
    return calculations.load({**document, "overrides": overridden(overrides or {})})


def joined(earlier, later):
    return bridge(earlier, later, earlier.calculate().summary, later.calculate().summary)


def spans(found):
    return [(s.cause, s.capital_change, s.control_change, s.points) for s in found.spans]


def test_the_formula_is_told_from_the_business():
    # C-1o of 3,000,000 and C-3a of 4,000,000 add up to 7,000,000 under the square root rule.
    # The matrix gives the root of 9 + 16 + 2 x 0.25 x 12 = 31: 5,567,764. ACL is 0.515 of each.
    earlier = filing("life-2021", {"LR033:1:1": 36_050_000}, {"LR031:42:1": 3e6, "LR031:52:1": 4e6})
    risks = {"LR031:44:1": 3e6, "LR031:54:1": 4e6}
    later = filing("life-2025", {"LR033:1:1": 28_673_990}, risks, ["2025-13-L"])
    assert spans(joined(earlier, later)) == [
        (FORMULA, 0, 2_867_399 - 3_605_000, Decimal("257.237")),
        (BUSINESS, -7_376_010, 0, Decimal("-257.237")),
    ]


def test_entries_that_one_blank_lacks_are_named_and_netted():
    earlier = filing("life-2021", {"LR025:8:1": 10**9, "LR033:1:1": 10**7})
    later = filing("life-2025", {"LR025:1:1": 10**9, "LR033:1:1": 10**7})
    found = joined(earlier, later)
    unmatched = [at.address for at in (*found.only_earlier, *found.only_later)]
    assert unmatched == ["LR025:8:1", "LR025:1:1"]
    assert [span.cause for span in found.spans] == [UNMATCHED]


def test_it_starts_from_the_figures_as_filed():
    same = {"LR033:1:1": 1000}
    earlier, later = (filing(e, same, {"LR031:75:1": 100}) for e in ("life-2025", "life-2026"))
    filed = {"total_adjusted_capital": 1000, "authorized_control_level": 125}
    found = bridge(earlier, later, filed, later.calculate().summary)
    assert spans(found) == [(FORMULA, 0, -25, Decimal(200))]


def test_a_renumbered_choice_and_a_maturity_carry_over():
    earlier = filing("life-2021", {"LR044:1:2": "direct_life", "LR014:0100001:4": "2024-06-30"})
    moved = carry(earlier, calculations.get_rulebook("life-2025")).moved.as_document()["values"]
    assert moved == {"LR044:0000001:2": "1c", "LR014:0100001:4": "2028-06-30"}


@cache
def sample(edition, seed):
    return calculations.load(sample_document(edition, seed))


@settings(max_examples=12)
@given(
    st.sampled_from([("life-2021", "life-2025"), ("life-2025", "life-2026")]),
    st.integers(-(10**9), 10**10),
    st.integers(0, 10**10),
)
def test_a_bridge_adds_up_exactly(editions, surplus, bonds):
    later = sample(editions[1], 2).changed({"LR033:1:1": surplus, "LR002:7:1": bonds})
    earlier = sample(editions[0], 1)
    found, start, end = joined(earlier, later), earlier.calculate(), later.calculate()
    for name, part in (
        ("rbc_ratio", "points"),
        ("total_adjusted_capital", "capital_change"),
        ("authorized_control_level", "control_change"),
    ):
        whole = Decimal(end.summary[name]) - Decimal(start.summary[name])
        assert sum(getattr(span, part) for span in found.spans) == whole
    assert not any("Corrections" in span.title for span in found.spans)
