from tests.formula import calculate


def test_reserves_are_net_of_carve_out_and_modco():
    result = calculate({"LR024:2:1": 9000, "LR024:2:2": 1000, "LR024:7:1": 4000, "LR024:8:1": 2000})
    assert result["LR024:9:4"] == 630  # (9,000 - 1,000 + 4,000 - 2,000) x .063


def test_ceding_more_than_is_held_gives_no_credit():
    assert calculate({"LR024:10:1": 1000, "LR024:14:1": 5000})["LR024:15:4"] == 0


def test_every_health_page_reaches_lr031_once():
    entries = ("LR019:32:1", "LR020:15:1", "LR021:1:1", "LR023:4.1:2", "LR024:1:1", "LR024:11:1")
    result = calculate(dict.fromkeys(entries, 10_000))
    assert result["LR024:18:4"] == result["LR031:47:1"] == 1200 + 20_000 + 240 + 4682 + 630 + 630
