"""A draft gives the ACL that the result promised, and says what in it is not yet its own."""

from functools import cache

import pytest
from django.urls import reverse

import calculations
from filings.errors import Conflict
from filings.models import Route
from filings.models.reconciliations import ReconciledReport
from filings.selectors.documents import loaded, snapshot
from filings.selectors.results import outcome_of
from filings.services.entries import write_entries
from filings.services.reconciling import drafts, requests
from tests.reconciling import CAUSE, ENTRIES, reconciled, vendor_report, worked
from tests.reports import as_csv, report_rows
from tests.world import browser_of, settle

BONDS, BONDS_CARRIED_OVER = "LR002:27:2", "LR031:22:1"
CEDED_FACTOR = drafts.Adopted([CAUSE], "The book has 0.0080.")


def own(world, year=2025, **shape):
    return reconciled(world.preparer, world.company, vendor_report(**shape), year)


def control_level(filing):
    return filing.calculate().summary["authorized_control_level"]


def warning(draft, code):
    settle()
    found = [one["message"] for one in outcome_of(draft).findings_to_sign if one["code"] == code]
    return "".join(found)


@cache
def whole_filing(**overrides):
    """It has collateral on LR018, so that the bonds that LR031 carries over rest on two pages."""
    values = {**ENTRIES, "LR018:2.1:1": 40_000_000}
    typed = {at: {"value": value, "reason": "Mistyped"} for at, value in overrides.items()}
    return calculations.load({"edition": "life-2025", "values": values, "overrides": typed})


@pytest.fixture
def mistyped_and_partial(world):
    rows = report_rows(whole_filing(**{BONDS: 1000}).calculate())
    kept = [row for row in rows if row["page"] in ("LR002", "LR016", "LR030", "LR031", "LR033")]
    report = reconciled(world.preparer, world.company, as_csv(kept))
    assert [cause["address"] for cause in report.result["causes"]] == [BONDS]
    assert BONDS_CARRIED_OVER in [figure["address"] for figure in report.result["unchecked"]]
    return report


def test_a_difference_enters_a_draft_only_when_it_is_adopted(world, mistyped_and_partial):
    right, mistyped = control_level(whole_filing()), control_level(whole_filing(**{BONDS: 1000}))
    draft = drafts.start_draft(mistyped_and_partial, world.preparer)
    assert control_level(loaded(draft)) == right > mistyped
    assert mistyped_and_partial.result["causes"][0]["effect_on_acl"] == mistyped - right
    adopted = drafts.Adopted([BONDS], "As filed")
    drafts.adopt(mistyped_and_partial, world.preparer, adopted)
    assert control_level(loaded(draft)) == mistyped
    draft.refresh_from_db()
    drafts.replace_draft(mistyped_and_partial, world.preparer, draft.revision, adopted)
    assert control_level(loaded(draft)) == mistyped


def test_stand_ins_are_warned_of_until_they_are_removed(world):
    report = own(world, without=["LR016"])
    draft = drafts.start_draft(report, world.preparer, drafts.Adopted())
    own_override = {"LR002:27:2": {"value": 395_000, "reason": "Agreed with the examiner"}}
    write_entries(draft, world.preparer, Route.REST, {"LR016:7:1": 900_000_000}, own_override)
    assert "LR016" in warning(draft, "report-stand-ins-remain")

    browser, url = browser_of(world.preparer), reverse("draft_from_report", args=[report.pk])
    offer = browser.get(url).text
    assert browser.post(url, {"action": "remove", "seen": 0}).status_code == 409
    browser.post(url, {"action": "remove", "seen": draft.revision})
    assert snapshot(draft).document["overrides"] == own_override
    assert f"would then be <b>${control_level(loaded(draft)):,}</b>" in offer
    assert not warning(draft, "report-stand-ins-remain")


def test_last_years_amounts_are_warned_of_whatever_year_control_has(world):
    code, report = "report-of-another-year-remains", own(world, 2024)
    draft = drafts.start_draft(report, world.preparer, CEDED_FACTOR)
    year = draft.rulebook.address_of("CONTROL.statement_year.statement")
    write_entries(draft, world.preparer, Route.REST, {year: "2025", "LR033:1:1": 6_000_000})
    requests.delete(report, world.preparer)
    # The bonds, their issuers and the reserve credit are left, and so is what was adopted.
    assert "report for 2024 still gives 4 figures" in warning(draft, code)
    drafts.replace_draft(own(world, 2025), world.preparer, draft.revision)
    assert not warning(draft, code)


def test_a_figure_is_not_adopted_over_other_entries(world):
    report = own(world)
    draft = drafts.start_draft(report, world.preparer)
    write_entries(draft, world.preparer, Route.REST, {"LR016:7:1": 900_000_000})
    with pytest.raises(Conflict, match="not the report's"):
        drafts.adopt(report, world.preparer, CEDED_FACTOR)
    assert loaded(draft).calculate()[CAUSE] == 7_020_000  # 900,000,000 x 0.0078


def test_a_report_claims_a_draft_only_while_the_draft_came_from_it_as_it_stands(world):
    first, second = own(world, 2024), own(world, 2025)
    draft = drafts.start_draft(first, world.preparer)
    drafts.replace_draft(second, world.preparer, draft.revision)
    assert ReconciledReport.objects.get(draft_id=draft.pk) == second
    requests.reconcile_again(second, world.preparer, year="2025")
    assert worked(second).draft_id == draft.pk
    requests.reconcile_again(second, world.preparer, year="2024")
    assert worked(second).draft_id is None


def test_a_year_stated_against_the_files_own_is_shown_before_it_is_used(world):
    report = own(world)
    ReconciledReport.objects.update(as_read={**report.as_read, "year": 2024})
    requests.reconcile_again(report, world.preparer, year="2025")
    worked(report)
    for name in ("reconciliation", "draft_from_report"):
        page = browser_of(world.preparer).get(reverse(name, args=[report.pk])).text
        assert "it is for <b>2024</b>, but 2025 was stated" in page


def test_a_hint_is_shown_for_a_cause_that_a_factor_explains(world):
    stray = {"page": "LR016", "line": "99", "column": "1", "value": "5000", "caption": "Other"}
    report = reconciled(world.preparer, world.company, vendor_report(stray))
    assert report.result["causes"][0]["factor"]
    page = browser_of(world.viewer).get(report.get_absolute_url()).text
    assert "Figures on this page are unmatched" in page
