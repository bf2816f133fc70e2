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


def test_a_submitted_filing_keeps_its_factors_everywhere(world, tmp_path, monkeypatch):
    filing = world.filing(SMALL_FILING)
    world.submit(filing)
    corrections = tmp_path / "factors.toml"
    corrections.write_text(
        '[life-2025.bonds]\nsource = "A test"\nevidence = "naic"\nvalues = { "1.A" = 0.5 }\n'
    )
    monkeypatch.setenv("RBC_FACTOR_FILE", str(corrections))
    found = explained(world.examiner, filing, "LR002:2.1:2").json()
    assert (found["value"], found["factors"][0]["value"]) == (158_000, "0.00158")

    api, root = api_of(world.examiner), f"/api/v1/filings/{filing.pk}"
    assert not api.get(f"{root}/drivers/").json()["restated"]
    assert api.post(f"{root}/scenarios/", {"name": "Nothing"}).json()["moves"] == []


def test_a_list_row_is_explained_in_the_panel(world):
    filing = world.filing({"LR007-W:450:class": "investment", "LR007-W:450:2": 1000})
    panel = browser_of(world.viewer).get(f"/filings/{filing.pk}/cells/LR007-W:450:8/?panel")
    assert panel.context["shown"] == "110"  # 1,000 x 0.11
    assert "= 110" in panel.text
