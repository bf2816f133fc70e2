from tests.world import SMALL_FILING, api_of, browser_of


def explained(user, filing, address):
    return api_of(user).get(f"/api/v1/filings/{filing.pk}/explain/{address}/")


def test_over_rest(world):
    found = explained(world.viewer, world.filing(SMALL_FILING), "lr2:2.1:(2)").json()
    assert (found["address"], found["value"], found["status"]) == ("LR002:2.1:2", 158000, "current")
    assert found["worked"] == "greater of [100,000,000, 0] × 0.00158"
    assert found["factors"][0]["value"] == "0.00158"
    assert found["trail"][-1]["address"] == "LR031:75:1"


def test_an_override_keeps_what_the_formula_gives(world):
    filing = world.filing(SMALL_FILING, overrides={"LR002:2.1:2": {"value": 5, "reason": "Why"}})
    found = explained(world.viewer, filing, "LR002:2.1:2").json()
    assert (found["value"], found["override"]) == (5, {"reason": "Why", "calculated": 158000})
    panel = browser_of(world.viewer).get(f"/filings/{filing.pk}/cells/LR002:2.1:2/?panel")
    assert "= 158,000" in panel.text


def test_what_is_absent_or_not_yours_is_not_found(world):
    filing = world.filing(SMALL_FILING)
    assert explained(world.viewer, filing, "LR002:999:1").status_code == 404
    assert explained(world.outsider, filing, "LR002:2.1:2").status_code == 404
    assert explained(world.examiner, filing, "LR002:2.1:2").status_code == 404
