from tests.formula import calculate


def test_each_line_takes_its_factor():
    result = calculate({f"LR021:{line}:1": 1000 for line in range(1, 7)})
    assert [result[f"LR021:{line}:2"] for line in range(1, 8)] == [24, 64, 20, 364, 347, 60, 879]
