import pytest

from calculations.analysis.what_if import with_proposals
from filings.models.studies import Scenario
from filings.selectors.documents import snapshot
from filings.selectors.results import outcome_of
from filings.services.analysis.supposed_factors import read_supposed_factors
from tests.world import SMALL_FILING, api_of, browser_of


@pytest.fixture
def filing(world):
    return world.filing(SMALL_FILING)


def make(user, filing, **body):
    return api_of(user).post(f"/api/v1/filings/{filing.pk}/scenarios/", {"name": "Try", **body})


def moved(answer):
    return {move["address"]: (move["before"], move["after"]) for move in answer.json()["moves"]}


def test_a_scenario_is_priced_and_leaves_its_filing_untouched(world, filing):
    before = snapshot(filing), outcome_of(filing).as_dict()
    made = make(world.preparer, filing, proposals=["2021-10-L"], values={"lr33:1:1": "4,000,000"})
    assert made.status_code == 201
    assert moved(made)["LR002:2.1:2"] == (158_000, 290_000)  # 0.00158, and 0.0029
    assert made.json()["after"]["total_adjusted_capital"] == 4_000_000
    assert (snapshot(filing), outcome_of(filing).as_dict()) == before


def test_changes_join_and_reset(world, filing):
    made = make(world.preparer, filing, values={"LR002:24:1": None}, factors={"bonds.1.A": 0.01})
    url, api = f"/api/v1/filings/{filing.pk}/scenarios/{made.json()['id']}/", api_of(world.officer)
    assert moved(made)["LR002:24:1"] == (100, None)
    changed = api.patch(url, {"values": {"LR002:2.1:1": 500}, "reset": ["lr2:24:1"]})
    assert changed.json()["values"] == {"LR002:2.1:1": 500}
    assert moved(changed)["LR002:2.1:2"] == (158_000, 5)
    assert api.delete(url).status_code == 204
    assert api.get(url).status_code == 404


def test_a_proposals_page_can_be_filled_and_is_never_dropped_unseen(world, filing):
    made = make(world.preparer, filing, proposals=["long-horizon-equity"], values={"LHE-C:1:1": 9})
    url = f"/api/v1/filings/{filing.pk}/scenarios/{made.json()['id']}/"
    assert moved(made)["LHE-C:1:1"] == (None, 9)
    api = api_of(world.preparer)
    assert api.patch(url, {"proposals": []}).json()["errors"][0]["code"] == "still_needed"
    assert api.patch(url, {"proposals": [], "reset": ["LHE-C:1:1"]}).json()["moves"] == []


@pytest.mark.parametrize(
    ("body", "place"),
    [
        ({"name": "x" * 121}, "name"),
        ({"name": "a\x07"}, "name"),
        ({"proposals": ["2021-10-L", "pre-2021-factors"]}, "proposals"),
        ({"values": {"LHE-C:1:1": 1}}, "LHE-C:1:1"),
        ({"values": {"LR002:2.1:2": 1}}, "LR002:2.1:2"),
        ({"factors": {"bonds.1.A": "much"}}, "bonds.1.A"),
        ({"factors": [1]}, "factors"),
    ],
)
def test_bad_input_saves_nothing(world, filing, body, place):
    refused = make(world.preparer, filing, **body)
    assert (refused.status_code, refused.json()["errors"][0]["attr"]) == (400, place)
    assert not Scenario.objects.exists()


def test_each_side_sees_only_its_own(world, filing):
    world.submit(filing)
    filing.shared_with.add(world.ohio)
    users = [world.preparer, world.examiner, world.other_examiner, world.analyst]
    ids = [make(user, filing).json()["id"] for user in users]
    root = f"/filings/{filing.pk}/scenarios/"
    for user, own in zip(users, ids, strict=True):
        api, browser = api_of(user), browser_of(user)
        assert [found["id"] for found in api.get(f"/api/v1{root}").json()] == [own]
        for other in set(ids) - {own}:
            assert api.delete(f"/api/v1{root}{other}/").status_code == 404
            assert browser.get(f"{root}{other}/").status_code == 404
    assert api_of(world.outsider).get(f"/api/v1{root}").status_code == 404


def test_a_viewer_only_reads(world, filing):
    url = f"/api/v1/filings/{filing.pk}/scenarios/{make(world.preparer, filing).json()['id']}/"
    api = api_of(world.viewer)
    answers = api.get(url), api.patch(url, {}), api.delete(url), make(world.viewer, filing)
    assert [answer.status_code for answer in answers] == [200, 403, 403, 403]


def test_a_refused_form_keeps_what_was_typed(world, filing):
    scenario = Scenario.objects.get(pk=make(world.preparer, filing).json()["id"])
    browser, url = browser_of(world.preparer), f"{scenario.get_absolute_url()}entries/LR002/"
    refused = browser.post(url, {"LR002:2.1:1": "lots", "LR002:2.2:1": "1,234"})
    assert refused.status_code == 400
    assert 'value="1,234"' in refused.text
    browser.post(url, {"LR002:2.1:1": "", "LR002:2.2:1": "1,234", "LR002:24:1": "-"})
    scenario.refresh_from_db()
    assert scenario.values == {"LR002:2.2:1": 1234, "LR002:24:1": None}


def test_every_page_that_takes_entries_can_be_opened_and_fits_in_a_form(world, filing, settings):
    made = make(world.preparer, filing, proposals=["long-horizon-equity"])
    scenario, browser = Scenario.objects.get(pk=made.json()["id"]), browser_of(world.preparer)
    groups = browser.get(f"{scenario.get_absolute_url()}entries/").context["groups"]
    for page in (page for pages in groups.values() for page in pages if not page.parent):
        form = browser.get(f"{scenario.get_absolute_url()}entries/{page.code}/").text
        assert 0 < form.count(f'name="{page.code}:') < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS


def test_one_that_the_rulebook_has_outgrown_can_be_mended(world, filing):
    scenario = Scenario.objects.get(pk=make(world.preparer, filing).json()["id"])
    scenario.factors = {"retired.factor": "1"}
    scenario.save()
    browser, url = browser_of(world.preparer), scenario.get_absolute_url()
    assert "no longer fits" in browser.get(url).text
    assert (
        "no longer fits"
        not in browser.post(f"{url}change/", {"reset": "retired.factor"}, follow=True).text
    )


def test_only_a_credit_or_a_correlation_may_be_negative(world, filing):
    known = with_proposals(filing.rulebook, ["2025-13-L"]).factors
    free = {name: -1 for name, f in known.items() if f.value < 0 or name.startswith("correlation.")}
    assert read_supposed_factors({**free, "bonds.1.A": 0}, known) == {**free, "bonds.1.A": 0}
    refused = make(world.preparer, filing, factors={"bonds.1.A": "-0.01"})
    assert refused.status_code == 400
    assert "is 0.00158, and cannot be negative" in refused.json()["errors"][0]["detail"]
