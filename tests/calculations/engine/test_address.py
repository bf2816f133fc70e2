import pytest

from calculations import get_rulebook


def located(address, edition="life-2025"):
    return get_rulebook(edition).locate(address).address


@pytest.mark.parametrize(
    ("spelling", "address"),
    [
        ("LR002:2.1:1", "LR002:2.1:1"),
        ("lr2:2.1:1", "LR002:2.1:1"),
        ("LR002:(2.1):(1)", "LR002:2.1:1"),
        (" LR002 : 02.1 : 01 ", "LR002:2.1:1"),
        ("LR031:46B:1", "LR031:46b:1"),
        ("lr10-3:1.2:2", "LR010-03:1.2:2"),
        ("lr25-a:5:2", "LR025-A:5:2"),
        ("LR007-W:1:CLASS", "LR007-W:0000001:class"),
        ("LR007-W:(0000012):(2)", "LR007-W:0000012:2"),
        ("LR014:100001:4", "LR014:0100001:4"),
        ("LR014:399999:13", "LR014:0399999:13"),
    ],
)
def test_spellings_of_an_address(spelling, address):
    assert located(spelling) == address


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("LR002:2.1", "is not a cell address"),
        ("LR002::1", "is not a cell address"),
        ("LR002:2.1:1:1", "is not a cell address"),
        (7, "is not a cell address"),
        ("LR003:1:1", 'life-2025 has no page "LR003"'),
        ("LR002:2.10:1", 'LR002 has no line "2.10"'),
        ("LR002:2.1:9", 'no column "9". It has: 1, factor, 2'),
        ("LR007-W:0:2", "Its rows run from 0000001"),
        ("LR014:1:4", "Its rows run from 0100001"),
        ("LR007-W:" + "9" * 5000 + ":2", "has no line"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_address_is_refused_with_its_cause(address, cause):
    with pytest.raises(ValueError, match=cause):
        located(address)


def test_a_lasting_name_has_each_editions_number():
    assert get_rulebook("life-2021").address_of("LR031.acl.rbc") == "LR031:73:1"
    assert get_rulebook("life-2025").address_of("LR031.acl.rbc") == "LR031:75:1"
