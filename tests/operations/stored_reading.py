"""Reads the data of `stored_data.py` back. It runs inside a site: see test_stored_data.py."""

from django.apps import apps
from django.contrib.auth.models import User
from django.test import Client

from calculations import get_rulebook, stored_corrections
from filings.models import Filing, Route
from filings.models.reconciliations import ReconciledReport
from filings.models.studies import Scenario, Study
from filings.selectors.results import outcome_of
from filings.selectors.statement_sources import source_of
from filings.services.entries import write_entries
from tests.operations.stored_data import AWKWARD_TEXT, PDF
from tests.world import settle


def read_and_write():
    for model in apps.get_models():
        list(model._base_manager.all())
    assert not any(user.has_usable_password() for user in User.objects.all())

    first, amended = Filing.objects.filter(edition="health-2018").order_by("version")
    assert (first.status, amended.status) == ("returned", "submitted")
    # ACL is (1,000,000 + 3% of it) / 2 = 515,000. Capital was 900,000, and then 2,060,000.
    assert outcome_of(first).summary["rbc_ratio"] == "174.757"
    assert outcome_of(amended).summary["rbc_ratio"] == "400.000"
    assert bytes(first.attachments.get().content) == PDF
    assert first.questions.get().replies.get().text == "It is invented."
    if first.statements.exists():  # from format 3 on
        capital = first.rulebook.locate("XR025:TAC:1")
        source = source_of(User.objects.get(username="examiner"), first, capital)
        assert [(figure.page, figure.amount) for figure in source.figures] == [(3, "900000")]

    draft, preparer = Scenario.objects.get().filing, User.objects.get(username="preparer")
    written = write_entries(draft, preparer, Route.REST, {"LR033:1:1": 7_000_000})
    assert [(edit.old, edit.new) for edit in written.edits] == [(5_000_000, 7_000_000)]
    settle()
    outcome = outcome_of(draft)
    assert outcome.is_current
    assert outcome.value("LR002:2.1:2") == 158_000  # 100,000,000 x 0.00158
    assert outcome.value("LR031:51:1") == 305_042
    assert outcome.value("LR004-W:0000001:description") == AWKWARD_TEXT

    for username, records in {
        "preparer": [first, amended, draft, Scenario.objects.get(), draft.imports.get()],
        "examiner": [first, amended],
        "analyst": [Study.objects.get()],
    }.items():
        browser = _browser_of(username)
        for record in records:
            assert browser.get(record.get_absolute_url(), follow=True).status_code == 200

    if report := ReconciledReport.objects.first():  # from format 4 on
        _read_checks_of_the_formula(report, first)


def _read_checks_of_the_formula(report, tied):
    with stored_corrections.counted():
        assert str(get_rulebook("pc-2018").factors["general.operational_risk"].value) == "0.04"
    assert report.kept
    page, tie_out = report.get_absolute_url(), f"/filings/{tied.pk}/review/tie-out/"
    for username, url, figures in (
        ("preparer", page, ("506,000", "515,000", "XR099")),
        ("examiner", tie_out, ("5,000,000",)),
    ):
        browser = _browser_of(username)
        assert all(figure in browser.get(url).text for figure in figures)
        assert browser.get(f"{url}paper.pdf").content.startswith(b"%PDF")


def _browser_of(username):
    browser = Client(headers={"host": "127.0.0.1"})
    browser.force_login(User.objects.get(username=username))
    return browser
