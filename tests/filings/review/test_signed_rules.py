"""A signed report keeps its rules, and says what later ones would make of it."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculations import models, runner
from calculations.engine.errors import RulebookError
from calculations.locks import LockedRecord
from calculations.models import Calculation, FactorSet, StoredRules
from calculations.rulebook import catalog
from calculations.rulebook.stored.release_1 import release_1
from filings.errors import Conflict
from filings.services.analysis import studies
from filings.services.analysis.scenarios import create_scenario
from filings.services.review.decisions import decide
from tests.later_rules import LATER, RENUMBERED, change_the_rules
from tests.other_formats import unzipped
from tests.papers import pages_of
from tests.review import company, route
from tests.world import api_of, browser_of, settle

# 100 million x 0.00158 and 10 million x 0.01261, from 100 issuers.
VALUES = {
    "LR002:2.1:1": 100_000_000,
    "LR002:3.1:1": 10_000_000,
    "LR002:24:1": 100,
    "LR033:1:1": 700_000,
}
SCREENS = (
    *("", "receipt/", "drivers/", "scenarios/", "search/?q=bonds", "history/1/"),
    *("pages/LR002/", "pages/LR012/", "pages/LR031/", "cells/LR002:2.1:2/", "cells/LR031:75:1/"),
)
ROUTES = (
    *("results/", "rulebook/", "pages/LR002/", "pages/LR012/", "drivers/", "receipt/"),
    *("explain/LR002:2.1:2/", "explain/LR002:3.1:2/", "export.json", "export.csv"),
)


def freeze_as_release_1_did(calculation, findings):
    factors = [factor.as_dict() for factor in calculation.rulebook.factors.values()]
    FactorSet.objects.create(pk=calculation.fingerprint, factors=factors)
    Calculation.objects.filter(pk=calculation.pk).update(frozen=True, owed_since=None)


def sign_on_release_1(world, monkeypatch):
    with monkeypatch.context() as then:
        then.setattr(catalog, "_compile", lambda *_: release_1("life-2025").rulebook())
        then.setattr("filings.services.submission.write_edition", lambda _: None)
        then.setattr(runner, "freeze", freeze_as_release_1_did)
        return world.submit(world.filing(VALUES))


@pytest.fixture(params=["this release", "release 1"])
def signed(request, world, monkeypatch):
    if request.param == "release 1":
        return sign_on_release_1(world, monkeypatch)
    return world.submit(world.filing(VALUES))


def every_view(world, filing, scenarios):
    browser, api, examiner = browser_of(world.officer), api_of(world.officer), world.examiner
    seen = {}
    for path in (*SCREENS, *(f"scenarios/{one.pk}/" for one in scenarios)):
        response = browser.get(f"/filings/{filing.pk}/{path}")
        assert response.status_code == 200, path
        seen[path] = re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", response.text)
    for path in (*ROUTES, *(f"scenarios/{one.pk}/" for one in scenarios)):
        response = api.get(route(filing, path))
        assert response.status_code == 200, path
        seen[f"api {path}"] = response.content
    seen["workbook"] = unzipped(api.get(route(filing, "export.xlsx")).content)
    del seen["workbook"]["docProps/core.xml"]  # when it was made
    seen["pdf"] = pages_of(api.get(route(filing, "export.pdf")).content)
    assert "158,000" in "".join(seen["pdf"])

    study = studies.start_study(examiner, "A study", 2025, ["2025-13-L"], {"bonds.1.A": "0.002"})
    studies.run_chunk(study.pk, 0)
    seen["study"] = study.rows.get(status="done").figures
    correction = {"corrections": {"LR002:2.1:1": {"value": 120_000_000, "reason": "More"}}}
    seen["adjusted"] = api_of(examiner).patch(route(filing, "adjustment/"), correction).json()
    return seen


def test_every_view_of_a_signed_report_outlives_a_change_of_rules(
    world, signed, monkeypatch, tmp_path
):
    scenarios = [
        create_scenario(world.officer, signed, "Nothing"),
        create_scenario(world.officer, signed, "More", proposals=["long-horizon-equity"]),
    ]
    before = every_view(world, signed, scenarios)
    change_the_rules(monkeypatch, tmp_path)
    runner.sweep()
    settle()

    after = every_view(world, signed, scenarios)
    assert [name for name in before if before[name] != after[name]] == []
    explained = api_of(world.officer).get(route(signed, "explain/LR002:2.1:2/")).json()
    assert explained["value"] == 158_000
    assert explained["worked"] == "greater of [100,000,000, 0] × 0.00158"
    draft = world.filing(VALUES, company=company(world, "22222"))
    assert draft.calculation.summary != signed.calculation.summary


def test_an_examiner_sees_what_todays_rules_would_do(world, signed, monkeypatch, tmp_path):
    change_the_rules(monkeypatch, tmp_path)
    answer = api_of(world.examiner).get(route(signed, "rules/")).json()
    # Bonds go from 158,000 + 126,100 to 316,000 + 200,000, and all else in proportion.
    before, after = (answer[side]["authorized_control_level"] for side in ("as_signed", "restated"))
    assert abs(after * 284_100 - before * 516_000) < 2 * 516_000
    assert answer["as_signed"] == signed.calculation.summary
    assert answer["points"].startswith("-")
    errors = [found["code"] for found in answer["new_findings"] if found["severity"] == "error"]
    assert errors == ["LR002-too-many"]

    examiner = browser_of(world.examiner)
    review = examiner.get(f"/filings/{signed.pk}/review/").text
    ratios = [answer[side]["rbc_ratio"] for side in ("as_signed", "restated")]
    assert f"would move the ratio from {ratios[0]}% to {ratios[1]}%" in review
    assert re.search(r"raise 1 error[\w ]* that the signer did not see", review)
    page = examiner.get(f"/filings/{signed.pk}/rules/").text
    assert "That is a lot of bonds." in page
    assert "bonds.2.A" in page


def test_nothing_is_said_while_the_rules_stand(world):
    filing = world.submit(world.filing(VALUES))
    examiner = browser_of(world.examiner)
    assert "signed under" not in examiner.get(f"/filings/{filing.pk}/review/").text
    assert "the same, line for line" in examiner.get(f"/filings/{filing.pk}/rules/").text


@pytest.fixture
def amend_under(world, monkeypatch, tmp_path):
    def amend(signed, edition):
        decide(signed, world.examiner, "under_review")
        decide(signed, world.examiner, "returned", "Again, please.")
        change_the_rules(monkeypatch, tmp_path, edition)
        reply = api_of(world.preparer).post(route(signed, "amend/"), {"reason": "As asked"})
        settle()
        return reply.json()

    return amend


def test_an_amendment_follows_a_line_that_moved_and_names_one_that_went(world, amend_under):
    values = {"LR012:5:1": 7_000_000, "LR032:18.1:3": 900, "LR033:1:1": 700_000}
    draft = f"/filings/{amend_under(world.submit(world.filing(values)), RENUMBERED)['id']}/"
    api = api_of(world.preparer)
    assert api.get(f"/api/v1{draft}pages/LR012/").json()["values"] == {"LR012:4:1": 7_000_000}
    assert "no cell for 1 of its entries" in browser_of(world.preparer).get(draft).text
    compared = api.get(f"/api/v1{draft}versions/1/").content.decode()
    assert ("LR032:18.1:3" in compared, "LR012:" in compared) == (True, False)


def test_a_signed_reports_workbook_imports_after_a_line_is_added(world, amend_under):
    signed, api = world.submit(world.filing(VALUES)), api_of(world.preparer)
    book = SimpleUploadedFile("signed.xlsx", api.get(route(signed, "export.xlsx")).content)
    draft = f"/api/v1/filings/{amend_under(signed, LATER)['id']}/"
    api.patch(f"{draft}values/", {"values": {"LR033:1:1": 1}})
    reply = api.post(f"{draft}imports/", {"file": book, "kind": "filing"}, format="multipart")
    assert reply.status_code < 300, reply.content
    assert api.get(f"{draft}pages/LR033/").json()["values"] == {"LR033:1:1": 700_000}


def test_an_amendment_takes_todays_rules_and_says_what_that_changed(world, signed, amend_under):
    amended = amend_under(signed, LATER)
    draft = f"/filings/{amended['id']}/"
    result = api_of(world.preparer).get(f"/api/v1{draft}results/").json()
    assert result["cells"]["LR002:2.1:2"] == 316_000
    assert amended["rules_changed"]["restated"] == result["summary"]
    for path in (draft, f"{draft}versions/1/"):
        shown = browser_of(world.preparer).get(path).text
        assert "On the entries of version 1, the later rules would move the ratio" in shown

    # A draft's existence is the company's secret.
    later = f"/filings/{signed.pk}/rules/?version=2"
    assert browser_of(world.preparer).get(later).status_code == 200
    assert browser_of(world.examiner).get(later).status_code == 404
    assert api_of(world.examiner).get(f"/api/v1{later}").status_code == 404


def test_a_study_leaves_out_a_report_whose_rules_lack_its_factor(world, monkeypatch):
    old = release_1("life-2025").rulebook(["2025-13-L"]).factors
    new = min(catalog.get_rulebook("life-2025", ["2025-13-L"]).factors.keys() - old.keys())
    sign_on_release_1(world, monkeypatch)
    study = studies.start_study(world.examiner, "A study", 2025, ["2025-13-L"], {new: "0.25"})
    studies.run_chunk(study.pk, 0)
    assert study.rows.get().reason == f"It was signed under rules that have no factor {new}."


def test_reports_share_their_stored_rules_which_never_change(world):
    for code in ("11111", "22222"):
        world.submit(world.filing(VALUES, company=company(world, code)))
    with pytest.raises(LockedRecord):
        StoredRules.objects.update(text="{}")
    with pytest.raises(LockedRecord):
        StoredRules.objects.get().delete()


def test_altered_rules_are_not_read(db):
    StoredRules.objects.create(digest="0" * 64, edition="pc-2018", text=release_1("pc-2018").text)
    with pytest.raises(RulebookError, match="altered"):
        models.read_rules("0" * 64)


def test_rules_that_change_during_signing_refuse_it(world, monkeypatch, tmp_path):
    filing, write = world.filing(VALUES), runner.write_edition

    def changing(edition):
        change_the_rules(monkeypatch, tmp_path)
        return write("pc-2018")

    monkeypatch.setattr(runner, "write_edition", changing)
    with pytest.raises(Conflict, match="changed a moment ago"):
        world.submit(filing)
    assert not StoredRules.objects.exists()
