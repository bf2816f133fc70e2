import pytest
from django.urls import reverse

from calculations import InputError
from filings.errors import Conflict
from filings.models import Change, Filing, Route
from filings.models.reconciliations import ReconciledReport
from filings.selectors.agreeing_factors import agreeing_factors
from filings.selectors.analysis.drivers import drivers_of
from filings.selectors.documents import loaded, snapshot
from filings.selectors.kept_reports import prior_year
from filings.selectors.results import outcome_of
from filings.services.discarding import discard_draft
from filings.services.entries import write_entries
from filings.services.reconciling import drafts, keeping, requests
from tests.reconciling import (
    ACL,
    CAPITAL,
    CAUSE,
    ENTRIES,
    about,
    reconciled,
    stated,
    vendor_report,
    worked,
)
from tests.world import SMALL_FILING, api_of, browser_of, settle

ADOPTED = drafts.Adopted([CAUSE], "The book has 0.0080.")
CEDED = "reinsurance.ceded"
FIRST_PRIOR = ("LR035:4:1", "LR035:5:1")


def own(world, year=2025, *more, **shape):
    return reconciled(world.preparer, world.company, vendor_report(*more, **shape), year)


def kept(world, year):
    report = own(world, year)
    keeping.keep(report, world.preparer)
    return ReconciledReport.objects.get(pk=report.pk)


def held(filing, part="values"):
    return snapshot(filing).document[part]


def test_a_draft_takes_the_entries_and_adopts_a_cause_later(world):
    report = own(world)
    with pytest.raises(InputError, match="reason"):
        drafts.start_draft(report, world.preparer, drafts.Adopted([CAUSE], " "))
    assert not Filing.objects.exists()
    draft = drafts.start_draft(report, world.preparer)
    assert held(draft).items() >= ENTRIES.items()
    assert loaded(draft).calculate()[CAUSE] == 780_000

    drafts.adopt(report, world.preparer, ADOPTED)
    assert loaded(draft).calculate()[ACL] == stated(ACL)
    adoption = Change.objects.get(address=CAUSE, revision__user=world.preparer)
    assert adoption.new == {"value": 800_000, "reason": ADOPTED.reason}
    with pytest.raises(Conflict, match="already overridden"):
        drafts.adopt(report, world.preparer, drafts.Adopted([CAUSE], "Another reason"))

    discard_draft(draft, world.officer)
    assert ReconciledReport.objects.exists()


def test_what_could_not_be_checked_becomes_an_override_that_says_so(world):
    draft = drafts.start_draft(own(world, without=["LR016"]), world.preparer)
    reasons = [override["reason"] for override in held(draft, "overrides").values()]
    assert reasons
    assert all("could not be recalculated" in why and "LR016" in why for why in reasons)
    assert loaded(draft).calculate()[ACL] == stated(ACL)


def test_a_draft_is_replaced_only_on_request_and_as_it_was_seen(world):
    draft, report = world.filing({"LR002:3.1:1": 777}), own(world)
    browser, url = browser_of(world.preparer), reverse("draft_from_report", args=[report.pk])
    assert browser.post(url, {"action": "start"}).status_code == 409
    assert browser.post(url, {"action": "replace"}).status_code == 400
    assert browser.post(url, {"action": "replace", "revision": 0}).status_code == 409
    assert held(draft)["LR002:3.1:1"] == 777

    browser.post(url, {"action": "replace", "revision": draft.revision})
    assert held(draft).items() >= ENTRIES.items()
    assert Change.objects.get(address="LR002:3.1:1", old=777).new is None


def test_a_draft_of_last_years_figures_cannot_be_signed_as_it_is(world):
    draft = drafts.start_draft(own(world, 2024), world.preparer)
    assert [held(draft)[at] for at in FIRST_PRIOR] == [stated(CAPITAL), stated(ACL)]
    errors = [f.code for f in loaded(draft).calculate().findings if f.severity == "error"]
    assert "CONTROL-statement-is-estimate" in errors


def test_a_kept_report_rolls_forward_and_starts_the_bridge_as_filed(world):
    kept(world, 2024)
    browser = browser_of(world.preparer)
    form = {"company": world.company.code, "edition": "life-2025", "roll_forward": "on"}
    browser.post(reverse("new_filing"), form)
    draft = Filing.objects.get()
    assert [held(draft)[at] for at in FIRST_PRIOR] == [stated(CAPITAL), stated(ACL)]
    assert (held(draft)["LR001:7:1"], held(draft).get("LR002:2.1:1")) == ("Example City", None)

    write_entries(draft, world.preparer, Route.REST, ENTRIES)
    settle()
    bridge = drivers_of(world.viewer, draft).bridge
    assert bridge.start.authorized_control_level == stated(ACL)
    # The entries are the same, so all that moves is the factor, which is the formula's doing.
    assert [(span.cause, span.control_change) for span in bridge.spans] == [
        ("formula", stated(ACL, 780_000) - stated(ACL))
    ]
    beside = browser.get(reverse("page", args=[draft.pk, "LR016"]), {"prior": 1}).text
    assert "800,000" in beside
    assert "your company's own report" in beside


def test_a_kept_report_fills_only_the_blank_lines_of_a_trend_test(world):
    draft, report = world.filing({"LR035:4:1": 1}), kept(world, 2024)
    assert keeping.fill_history(report, world.preparer, draft) == 1
    assert [held(draft)[at] for at in FIRST_PRIOR] == [1, stated(ACL)]


def test_no_regulator_hears_of_a_kept_report(world):
    kept(world, 2024)
    filing = world.filing({**SMALL_FILING, "LR035:4:1": 9_000_000, "LR035:5:1": stated(ACL)})
    (warning,) = [f for f in outcome_of(filing).findings if f["code"] == "LR035-history-differs"]
    assert "your own 2024 report has 5,000,000" in warning["message"]
    world.submit(filing)
    assert "LR035-history-differs" not in [f["code"] for f in outcome_of(filing).findings]
    assert prior_year(world.viewer, filing).year == 2024
    examiner = api_of(world.examiner)
    drivers = examiner.get(reverse("api:drivers", args=[filing.pk])).json()
    assert (drivers["prior_year"], drivers["bridge"]) == (None, None)
    assert [row["year"] for row in examiner.get(reverse("api:filings")).json()["results"]] == [2025]


def test_a_kept_report_comes_before_a_draft_but_never_displaces_a_signed_one(world):
    same_year, later = world.filing(SMALL_FILING), world.filing(edition="life-2026")
    kept(world, 2025)
    report = kept(world, 2025)
    assert ReconciledReport.objects.get(kept=True) == prior_year(world.viewer, later) == report
    world.submit(same_year)
    assert prior_year(world.viewer, later) == same_year
    with pytest.raises(Conflict, match="signed here"):
        keeping.keep(report, world.preparer)


def test_a_report_is_kept_only_with_its_totals_and_for_the_year_chosen(world):
    giving_acl = ["LR016", *(f"LR0{page}" for page in range(31, 50)), "CONTROL"]
    with pytest.raises(Conflict, match="ACL and its TAC"):
        keeping.keep(own(world, without=giving_acl), world.preparer)
    report = kept(world, 2024)
    requests.reconcile_again(report, world.preparer, year="2024")
    assert worked(report).kept
    requests.reconcile_again(report, world.preparer, year="2025")
    assert not worked(report).kept


def test_an_agreeing_factor_is_shown_to_the_company_alone(world):
    own(world, 2024, charge=780_000)
    filing = world.submit(world.filing({**SMALL_FILING, "LR016:7:1": 1000}))
    for url in (reverse("cell", args=[filing.pk, CAUSE]), filing.get_absolute_url()):
        assert "with your report for 2024" in browser_of(world.viewer).get(url).text
        assert "with your report" not in browser_of(world.examiner).get(url).text
    assert agreeing_factors(world.outsider, world.filing(company=world.other_company)) == {}


def test_a_factor_agrees_only_while_nothing_later_doubts_it_and_its_value_stands(world):
    filing, report = world.filing(), own(world, 2024, charge=780_000)
    assert CEDED in agreeing_factors(world.viewer, filing)
    later = own(world, 2025)
    assert CEDED not in agreeing_factors(world.viewer, filing)
    requests.delete(later, world.preparer)
    assert CEDED in agreeing_factors(world.viewer, filing)
    report.evidence["agreeing"][CEDED] = "0.0077"  # as if the factor had been corrected since
    report.save()
    assert CEDED not in agreeing_factors(world.viewer, filing)


@pytest.mark.parametrize("row", [about("edition", "life-2025"), about("company", "55555")])
def test_our_own_report_or_another_companys_is_no_evidence(world, row):
    assert CEDED in own(world, 2025, row, charge=780_000).result["agreeing_factors"]
    assert agreeing_factors(world.viewer, world.filing()) == {}
