from tests.world import SMALL_FILING, api_of, browser_of


def drivers(user, filing):
    return api_of(user).get(f"/api/v1/filings/{filing.pk}/drivers/").json()


def test_the_bridge_runs_from_the_earlier_report(world):
    earlier = world.filing(SMALL_FILING, "life-2021")
    filing = world.filing(SMALL_FILING | {"LR033:1:1": 6_000_000})
    found = drivers(world.viewer, filing)
    assert found["prior_filing"] == earlier.pk
    assert [(s["title"], s["capital_change"]) for s in found["bridge"]["spans"]] == [
        ("Capital", 1_000_000)
    ]
    assert sum(share["after"] for share in found["shares"]) == found["summary"]["after_covariance"]
    assert (
        "From 2021's ratio" in browser_of(world.viewer).get(f"/filings/{filing.pk}/drivers/").text
    )


def test_an_earlier_draft_stays_hidden_from_a_regulator(world):
    world.filing(SMALL_FILING, "life-2021")
    filing = world.filing(SMALL_FILING)
    world.submit(filing)
    found = drivers(world.examiner, filing)
    assert (found["prior_filing"], found["bridge"]) == (None, None)


def test_an_empty_filing_says_that_it_has_no_ratio(world):
    world.filing(edition="life-2021")
    filing = world.filing()
    assert drivers(world.viewer, filing)["bridge"]["spans"] == []
    assert "no ratio yet" in browser_of(world.viewer).get(f"/filings/{filing.pk}/drivers/").text
