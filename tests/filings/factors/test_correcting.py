import re
from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from calculations.models import FactorCorrection
from filings.models.audit import AuditEvent
from filings.models.reconciliations import ReconciledReport
from filings.selectors.factors.previews import FactorChange
from filings.selectors.factors.standings import standings
from filings.services.factor_changes import record_factor_changes
from filings.services.factor_corrections import correct_factors
from tests.filings.factors.correcting import (
    PAGES,
    RESERVES,
    RISK,
    SHARE,
    acl,
    apply,
    correct,
    file_of,
    preview,
    take_back,
    use_file,
)
from tests.review import MARKUP
from tests.world import api_of, browser_of


def test_a_correction_counts_only_once_applied_and_can_be_taken_back(world, admin):
    previewed = preview(admin, "0.04")
    assert acl(world) == 515_000
    apply(admin, previewed)
    assert acl(world) == 520_000
    take_back(admin)
    assert acl(world) == 515_000
    assert "Taken back" in admin.get(f"{PAGES}pc-2018/{RISK}/").text


def test_each_change_is_on_the_audit_trail_once(admin):
    for step in (lambda: correct(admin, "0.03"), lambda: correct(admin, "0.04")):
        step()
        record_factor_changes()  # the sweep, which watches the file
    take_back(admin)
    events = AuditEvent.objects.filter(kind="factors").order_by("pk")
    assert list(events.values_list("actor", "detail")) == [
        ("admin", f"{deed} in the browser: pc-2018 {RISK}.")
        for deed in ("Confirmed", "Corrected", "Taken back")
    ]


def test_the_preview_is_the_same_whatever_has_been_filed(world, admin):
    def page():
        return re.sub(r'name="(csrfmiddlewaretoken|plan)" value="[^"]*"', "", shown().text)

    def shown():
        return preview(admin, "0.55", SHARE)

    with_no_filing = page()
    world.submit(world.filing(RESERVES, "pc-2018"))
    world.filing(RESERVES, "pc-2018", world.other_company)
    assert page() == with_no_filing
    (effect,) = shown().context["effects"]
    before, after = (side["authorized_control_level"] for side in (effect.before, effect.after))
    assert abs(after * 10 - before * 11) <= 11  # 0.55 / 0.50, but for rounding
    assert "PR032 line" in with_no_filing


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"value": "three"}, "is not a number"),
        ({"value": "NaN"}, "is not a number"),
        ({"value": "3.5%"}, "is 0.035"),
        ({"value": "5000"}, "too large for a factor that ships as 0.03"),
        ({"value": "1e-900"}, "at most 12 decimal places"),
        ({"value": "0.04", "source": " "}, "Give the source"),
        ({"value": "0.04", "source": "\u200b\x01"}, "Give the source"),
        ({"value": "0.04", "evidence": "hearsay"}, "Select a valid choice"),
    ],
)
def test_a_bad_correction_is_refused(admin, fields, message):
    refused = preview(admin, **fields)
    assert message in refused.text
    assert "plan" not in refused.context


@pytest.mark.parametrize(
    ("name", "value", "question"),
    [
        (RISK, "3", "Is 3 a percentage? Then write 0.03."),
        (SHARE, "45", "Then write 0.45."),
        (RISK, "-0.03", "Should its sign change?"),
        (RISK, "0.003", "Is 0.003 right?"),
    ],
)
def test_a_value_that_looks_like_a_slip_needs_an_answer(admin, name, value, question):
    previewed = preview(admin, value, name)
    assert question in previewed.text
    assert "Nothing was applied" in apply(admin, previewed).text
    assert not FactorCorrection.objects.exists()
    assert "Applied 1 change" in apply(admin, previewed, sure="on").text


@pytest.mark.parametrize(
    ("name", "value", "question"),
    [
        ("tax_share.c4a", "0.21", "would print 0.0441."),  # times the tax rate of 0.21
        ("tax_share.c4b", "0.21", "would print 0.0441."),  # which ships as zero
        ("off_balance.leases", "-0.001", "Should its sign change?"),  # so does this
        ("off_balance.leases", "0.001", ""),
        ("tax_share.c4a", "1", ""),
    ],
)
def test_a_printed_figure_or_a_new_credit_is_asked_about(db, name, value, question):
    standing = standings("life-2025")[name]
    asked = FactorChange(standing, replace(standing.shipped, value=Decimal(value))).question
    assert question in asked and bool(asked) == bool(question)


def test_a_preview_applied_twice_says_so(admin):
    previewed = preview(admin, "0.04")
    apply(admin, previewed)
    assert "that is how it stands already" in apply(admin, previewed).text
    assert FactorCorrection.objects.count() == 1


def test_two_administrators_lose_nothing(world, admin):
    other = browser_of(world.user("second", is_staff=True))
    mine, rival, apart = (
        preview(admin, "0.04"),
        preview(other, "0.05"),
        preview(other, "0.6", SHARE),
    )
    apply(admin, mine)
    assert "Someone changed it after your preview" in apply(other, rival).text
    apply(other, apart)
    apply(admin, mine)  # sent twice
    assert (acl(world), FactorCorrection.objects.count()) == (624_000, 2)  # 0.6 x 1,040,000


def test_only_a_previewed_change_by_a_confirmed_administrator_is_applied(world, admin):
    previewed = preview(admin, "0.04")
    for role in ("viewer", "preparer", "officer", "examiner", "analyst"):
        assert apply(browser_of(getattr(world, role)), previewed).status_code == 403
    assert "reauthenticate" in apply(browser_of(world.admin, False), previewed).request["PATH_INFO"]
    assert "cannot be read" in admin.post(f"{PAGES}apply/", {"plan": "x"}, follow=True).text
    with pytest.raises(PermissionDenied):
        correct_factors(world.officer, {}, {})
    assert not FactorCorrection.objects.exists()


def test_the_browser_wins_over_the_file_and_says_so(world, admin, monkeypatch, tmp_path):
    use_file(monkeypatch, tmp_path, file_of("operational_risk = 0.05"))
    correct(admin, "0.04")
    assert acl(world) == 520_000
    assert "over the file's 0.05" in admin.get(f"{PAGES}?edition=pc-2018").text
    take_back(admin)
    assert acl(world) == 525_000


def test_the_list_is_searched_and_puts_the_unconfirmed_first(admin):
    def listed(query):
        return [one.name for one in admin.get(f"{PAGES}?{query}").context["page"]]

    correct(admin, "0.03", evidence="unconfirmed", source=MARKUP)
    assert listed("edition=pc-2018")[0] == RISK
    assert listed("edition=pc-2018&corrected=on") == [RISK]
    assert listed("edition=life-2025&q=lr016+line+1+ceded")[0] == "reinsurance.ceded"
    assert "<img src=x" not in admin.get(f"{PAGES}pc-2018/{RISK}/").text
    assert admin.get(f"{PAGES}pc-2018/no.such/").status_code == 404


def test_a_confirmed_factor_leaves_the_ranking(world, admin):
    def ranking():
        return api_of(world.viewer).get(f"/api/v1/filings/{filing.pk}/unconfirmed-factors/").json()

    filing = world.filing(RESERVES, "pc-2018")
    correct(admin, "0.03", evidence="unconfirmed")
    (row,) = ranking()["factors"]
    assert row == {
        "name": RISK,
        "title": "Basic operational risk",
        "value": "0.03",
        "tried": "0.033",
        "effect_on_acl": 1500,  # 0.5 x 0.003 x 1,000,000
        "effect_on_tac": 0,
        "share": "100.0",
        "addresses": ["PR032:69:1"],
    }
    correct(admin, "0.03")
    assert ranking()["factors"] == []


def test_a_factor_that_agrees_with_a_report_says_so_only_to_that_company(world, admin):
    correct(admin, "0.03", evidence="unconfirmed")
    filing = world.submit(world.filing(RESERVES, "pc-2018"))
    ReconciledReport.objects.create(
        company=world.company,
        user=world.preparer,
        edition="pc-2018",
        formula="pc",
        year=2017,
        is_own=True,
        evidence={"agreeing": {RISK: "0.03"}, "doubted": {}},
    )
    ours, theirs = (
        browser_of(user).get(filing.get_absolute_url()).text
        for user in (world.viewer, world.examiner)
    )
    assert "Agrees with your report for 2017" in ours
    assert "Agrees with" not in theirs
    assert all("1 unconfirmed factor in use" in page for page in (ours, theirs))


def test_other_editions_and_proposals_keep_their_own(world, admin):
    def factor(edition, query=""):
        described = api_of(world.viewer).get(f"/api/v1/editions/{edition}/{query}").json()
        return next(f["value"] for f in described["factors"] if f["name"] == "bonds.1.A")

    previewed = preview(admin, "0.002", "bonds.1.A", "life-2025")
    assert "2021-10-L" in previewed.text
    assert list(dict(previewed.context["form"].fields["also"].choices)) == [
        "life-2021",
        "life-2026",
    ]
    apply(admin, previewed)
    assert (factor("life-2025"), factor("life-2026")) == ("0.002", "0.00158")
    assert factor("life-2025", "?proposal=2021-10-L") == "0.0029"
