import pytest

from calculations.rulebook.samples import sample_document
from filings.models import Route
from filings.models.review import Submission
from filings.services.entries import write_entries
from filings.services.review.attachments import attach
from tests.filings.accounts.helpers import PASSWORD
from tests.review import BONDS, CAPITAL, MILLION_ACL, PDF, codes, pdf, route
from tests.world import SMALL_FILING, api_of, browser_of, settle

NO_HISTORY = "LR035-history-missing"


def sign(user, filing, **changes):
    body = {"revision": filing.revision, "attest": True, "explanations": {}, **changes}
    return api_of(user).post(route(filing, "submit/"), body)


def in_trend_band(world):
    return world.filing({CAPITAL: 2_500_000}, overrides=MILLION_ACL)


def test_an_officer_submits_once_and_the_filing_is_locked(world):
    filing = world.filing(SMALL_FILING)
    receipt = sign(world.officer, filing).json()
    assert (receipt["status"], receipt["revision"], receipt["signer"]) == (
        "submitted",
        1,
        "officer",
    )
    assert codes(sign(world.officer, filing)) == ["locked"]
    edit = api_of(world.preparer).patch(route(filing, "values/"), {"values": {BONDS: 1}})
    assert (edit.status_code, codes(edit)) == (409, ["locked"])


@pytest.mark.parametrize(
    ("who", "status"), [("preparer", 403), ("viewer", 403), ("examiner", 404), ("outsider", 404)]
)
def test_nobody_else_submits(world, who, status):
    assert sign(getattr(world, who), world.filing(SMALL_FILING)).status_code == status


def test_a_refusal_names_everything_in_the_way(world):
    values = {CAPITAL: 2_500_000, "LR002:22:1": 500}  # more agency bonds than there are bonds
    filing = world.filing(values, overrides=MILLION_ACL, proposals=["2021-10-L"])
    refused = sign(world.officer, filing, revision=0, attest=False, explanations={NO_HISTORY: " "})
    assert refused.status_code == 409
    assert set(codes(refused)) >= {
        "stale_revision",
        "not_attested",
        "proposal_not_allowed",
        "LR002-agency-exceeds-naic1",
        NO_HISTORY,
    }
    filing.refresh_from_db()
    assert (filing.status, filing.calculation.frozen) == ("draft", False)


def test_a_pending_calculation_stands_in_the_way(world):
    filing = world.filing(SMALL_FILING)
    write_entries(filing, world.preparer, Route.REST, {BONDS: 90_000_000})
    assert codes(sign(world.officer, filing)) == ["pending"]
    settle()
    assert sign(world.officer, filing).status_code == 200


def test_only_the_explanations_of_present_warnings_are_kept(world):
    given = {NO_HISTORY: "A new company.", "LR002-gone": "Mended since."}
    receipt = sign(world.officer, in_trend_band(world), explanations=given).json()
    assert receipt["explanations"] == {NO_HISTORY: "A new company."}


@pytest.mark.parametrize("explanations", [{NO_HISTORY: 7}, {NO_HISTORY: "x" * 2001}, ["text"]])
def test_an_explanation_is_text_within_the_limit(world, explanations):
    assert sign(world.officer, in_trend_band(world), explanations=explanations).status_code == 400


def test_the_form_keeps_what_was_typed_when_the_revision_has_moved(world):
    filing = in_trend_band(world)
    form = {"revision": 0, "attest": "on", f"explain-{NO_HISTORY}": "Our first year."}
    form["password"] = PASSWORD
    page = browser_of(world.officer).post(f"/filings/{filing.pk}/submit/", form)
    assert page.status_code == 409
    assert "You signed revision 0" in page.text
    assert "Our first year.</textarea>" in page.text


def test_the_long_horizon_credit_asks_for_its_certifications(world):
    world.iowa.allowed_proposals = ["long-horizon-equity"]
    world.iowa.save()
    document = sample_document("life-2025", proposals=world.iowa.allowed_proposals)
    filing = world.filing(document["values"], proposals=document["proposals"])
    officer, url = browser_of(world.officer), f"/filings/{filing.pk}/submit/"
    assert "actuarial certification and management certification." in officer.get(url).text
    attach(filing, world.preparer, "actuarial_certification", pdf())
    assert "Not attached: management certification." in officer.get(url).text
    assert world.submit(filing).status == "submitted"


def test_attaching_makes_an_earlier_look_stale(world):
    filing = world.filing(SMALL_FILING)
    form = {"kind": "other", "file": pdf()}
    added = api_of(world.preparer).post(route(filing, "attachments/"), form, format="multipart")
    settle()
    assert added.status_code == 201
    assert codes(sign(world.officer, filing)) == ["stale_revision"]
    assert not Submission.objects.exists()


@pytest.mark.parametrize("content", [b"<html>%%EOF", PDF[:20], b""])
def test_only_a_whole_pdf_attaches(world, content):
    filing, form = world.filing(), {"kind": "other", "file": pdf(content=content)}
    refused = api_of(world.preparer).post(route(filing, "attachments/"), form, format="multipart")
    assert (refused.status_code, refused.json()["errors"][0]["attr"]) == (400, "file")


def test_an_attachment_is_served_only_with_its_filing(world):
    filing, other = world.filing(SMALL_FILING), world.filing(company=world.other_company)
    path = f"attachments/{attach(filing, world.preparer, 'other', pdf('é;b.pdf')).pk}/"
    assert api_of(world.examiner).get(route(filing, path)).status_code == 404
    world.submit(filing)
    served = api_of(world.examiner).get(route(filing, path), HTTP_ACCEPT="application/pdf")
    assert served.content == PDF
    assert served["Content-Disposition"] == "attachment; filename*=utf-8''%C3%A9%3Bb.pdf"
    assert api_of(world.other_examiner).get(route(filing, path)).status_code == 404
    assert api_of(world.outsider).get(route(other, path)).status_code == 404
    assert codes(api_of(world.officer).delete(route(filing, path))) == ["locked"]
