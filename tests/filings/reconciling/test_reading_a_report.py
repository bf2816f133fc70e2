import hashlib
import io
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from calculations import InputError
from filings.errors import Conflict
from filings.models.reconciliations import ReconciledReport
from filings.selectors.reconciliations import answers_have_changed
from filings.services.reconciling import background, drafts, keeping, requests
from tests.reconciling import (
    ACL,
    BONDS_ONLY,
    CAUSE,
    STRAY,
    about,
    reconciled,
    stated,
    uploaded,
    vendor_report,
    worked,
)
from tests.world import browser_of


def page(user, report):
    return browser_of(user).get(report.get_absolute_url()).text


def change(report, **fields):
    ReconciledReport.objects.filter(pk=report.pk).update(**fields)


def test_the_result_is_kept_with_its_workings_and_without_the_file(world):
    content = vendor_report()
    report = reconciled(world.examiner, world.iowa, content)
    assert (bytes(report.content), report.file_digest) == (b"", hashlib.sha256(content).hexdigest())
    assert report.headline["theirs"]["authorized_control_level"] == stated(ACL)
    (cause,) = report.workings["causes"]
    assert (cause["address"], cause["theirs"], cause["ours"]) == (CAUSE, 800_000, 780_000)
    row = next(n for n, line in enumerate(content.splitlines(), 1) if line.startswith(b"LR016,7,4"))
    shown = page(world.examiner, report)
    assert f"Row {row}:" in shown
    assert "implies <b>0.0080</b>, where we have <b>0.0078</b>" in shown
    assert "100,000,000" in cause["why"]["worked"]


def test_changed_rules_are_told_and_change_nothing_until_it_is_reconciled_again(world):
    report = reconciled(world.preparer, world.company, vendor_report())
    change(report, fingerprint="0" * 64, result={**report.result, "fingerprint": "0" * 64})
    assert "Our rules have changed" in page(world.preparer, report)
    paper = browser_of(world.viewer).get(reverse("reconciliation_paper", args=[report.pk]))
    text = "".join(PdfReader(io.BytesIO(paper.content)).pages[0].extract_text().split())
    assert "0" * 64 in text
    assert report.file_digest in text
    with pytest.raises(Conflict, match="again"):
        drafts.start_draft(report, world.preparer)
    requests.reconcile_again(report, world.preparer, year="2025")
    assert "Our rules have changed" not in page(world.preparer, worked(report))


@pytest.mark.parametrize(
    ("content", "badge"),
    [
        (lambda: vendor_report(charge=780_000), "No difference"),
        (lambda: vendor_report(STRAY, charge=780_000), "Partly checked"),
        (lambda: vendor_report(charge=780_000, without=["LR016"]), "Partly checked"),
        (lambda: BONDS_ONLY, "Nothing compared"),
    ],
)
def test_the_headline_claims_no_more_than_was_checked(world, content, badge):
    shown = page(world.examiner, reconciled(world.examiner, world.iowa, content()))
    assert f">{badge}</span>" in shown
    assert ("The check is incomplete" in shown) == (badge != "No difference")


def test_an_answer_is_remembered_for_its_owner_alone_and_can_be_taken_back(world):
    content = vendor_report(STRAY)
    first = reconciled(world.preparer, world.company, content)
    (key,) = [question["key"] for question in first.workings["questions"]]
    with pytest.raises(Conflict):
        requests.answer(first, world.preparer, {key: "LR999.invented"})
    requests.answer(first, world.preparer, {key: "none"})
    first, second = worked(first), reconciled(world.officer, world.company, content)
    assert (second.headline["unmatched"], second.headline["left_out"]) == (0, 1)
    assert "Remembered from preparer" in page(world.viewer, second)
    assert reconciled(world.examiner, world.iowa, content).headline["unmatched"] == 1

    assert not answers_have_changed(first)
    requests.take_back(second, world.officer, key)
    assert worked(second).headline["unmatched"] == 1
    assert answers_have_changed(first)


@pytest.mark.parametrize(
    "naming",
    [
        about("company", "55555"),
        {"page": "LR001", "line": "1", "column": "1", "value": "Acme Life"},
    ],
)
def test_another_companys_report_is_not_used_until_a_member_says_so(world, naming):
    report = reconciled(world.preparer, world.company, vendor_report(naming))
    assert f"{naming['value']}</b>, not Test Life" in page(world.preparer, report)
    for use in (drafts.start_draft, keeping.keep):
        with pytest.raises(Conflict, match="another company"):
            use(report, world.preparer)
    requests.vouch_for(report, world.preparer)
    assert drafts.start_draft(report, world.preparer).company == world.company


def test_a_year_is_asked_for_and_takes_the_nearest_edition(world):
    report = reconciled(world.preparer, world.company, vendor_report(), year=None)
    with pytest.raises(Conflict, match="year"):
        keeping.keep(report, world.preparer)
    with pytest.raises(InputError, match="Give a year"):
        requests.reconcile_again(report, world.preparer, year="20244")
    requests.reconcile_again(report, world.preparer, year="2024")
    report = worked(report)
    assert (report.year, report.edition) == (2024, "life-2025")
    assert "Life and Fraternal 2025, the nearest edition here" in page(world.viewer, report)
    requests.reconcile_again(report, world.preparer, year="2024", edition="pc-2018")
    assert worked(report).edition == "pc-2018"


def test_a_refused_file_is_emptied_and_swept_away(world):
    report = reconciled(world.examiner, world.iowa, b"cusip,designation\n037833100,1.A\n")
    assert (report.status, bytes(report.content)) == ("refused", b"")
    assert "list of holdings" in page(world.examiner, report)
    good = reconciled(world.examiner, world.iowa, BONDS_ONLY)
    ReconciledReport.objects.update(touched_at=timezone.now() - timedelta(days=8))
    background.sweep()
    assert list(ReconciledReport.objects.all()) == [good]


def test_a_doubtful_unit_is_asked_for_and_the_file_is_held_until_then(world):
    content = b"Some amounts are in thousands\npage,line,column,value\nLR002,2.1,1,5\n"
    report = reconciled(world.examiner, world.iowa, content)
    assert "The file's amounts are in" in page(world.examiner, report)
    again = reverse("reconcile_again", args=[report.pk])
    browser_of(world.examiner).post(again, {"unit": "thousands"})
    report = worked(report)
    assert (report.entries, report.year, bytes(report.content)) == (
        {"LR002:2.1:1": 5000},
        2025,
        b"",
    )


def test_lost_work_is_queued_again_and_at_last_given_up(world):
    report = uploaded(world.examiner, world.iowa, BONDS_ONLY)
    a_while_ago = timezone.now() - timedelta(minutes=1)
    change(report, status="running", attempts=1, touched_at=a_while_ago)
    assert background.sweep() == [report.pk]
    change(report, status="running", attempts=3, touched_at=a_while_ago)
    assert background.sweep() == []
    assert "could not be finished" in page(world.examiner, report)

    waiting = uploaded(world.examiner, world.iowa, BONDS_ONLY)
    change(waiting, touched_at=timezone.now() - timedelta(hours=1))
    assert "could not be finished" in page(world.examiner, waiting)


def test_a_late_or_failed_worker_leaves_the_last_result(world, monkeypatch):
    report = reconciled(world.preparer, world.company, BONDS_ONLY)
    reconcile = background.reconcile_report

    def overtaken(*arguments):
        requests.reconcile_again(report, world.preparer, year="2025")
        return reconcile(*arguments)

    monkeypatch.setattr(background, "reconcile_report", overtaken)
    requests.reconcile_again(report, world.preparer, year="2024")
    late = worked(report)
    assert (late.status, late.year) == ("queued", 2025)

    monkeypatch.setattr(background, "reconcile_report", lambda *arguments: 1 / 0)
    assert "this is the earlier result" in page(world.preparer, worked(report))
