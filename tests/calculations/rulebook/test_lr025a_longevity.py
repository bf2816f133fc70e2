import pytest

from tests.formula import calculate

M = 1_000_000


@pytest.mark.parametrize(
    ("reserves", "rbc"),
    [
        (-4 * M, 0),
        (250 * M, 4_275_000),  # x .0171
        (500 * M, 6_975_000),  # + 250M x .0108
        (1000 * M, 11_725_000),  # + 500M x .0095
        (2000 * M, 20_625_000),  # + 1,000M x .0089
    ],
)
def test_the_four_lines_are_banded_together(reserves, rbc):
    result = calculate({f"LR025-A:{line}:1": reserves // 4 for line in range(1, 5)})
    assert result["LR025-A:5:2"] == result["LR031:46b:1"] == rbc
