"""A company's report is in the walk of every route. This adds a state's, and the lists."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from filings.models import Filing
from filings.models.audit import AuditEvent
from filings.models.reconciliations import ReconciledReport
from filings.selectors.audit import events_for
from tests.filings.access.table import ALLOWED, SIGNED_IN
from tests.filings.access.test_every_route import routes
from tests.reconciling import BONDS_ONLY, about, reconciled, vendor_report
from tests.world import browser_of

ROLES = sorted(SIGNED_IN - {"distant_examiner"})


def test_a_states_report_is_not_found_by_anyone_else(world):
    report = reconciled(world.examiner, world.iowa, vendor_report(about("company", "01234")))
    asked = [
        (method, reverse(name, args=[report.pk]))
        for name, keywords in routes()
        if "report_id" in keywords
        for method in ALLOWED[name]
    ]
    assert len(asked) > 10
    for role in set(ROLES) - {"examiner"}:
        browser = browser_of(getattr(world, role))
        assert {browser.generic(*request).status_code for request in asked} == {404}, role

    colleague = browser_of(world.regulator("colleague", world.iowa))
    assert "NAIC 01234" in colleague.get(report.get_absolute_url()).text
    for name in ("vouch_for_report", "draft_from_report", "keep_report"):
        colleague.post(reverse(name, args=[report.pk]))
    report.refresh_from_db()
    assert not (report.is_own or report.kept or Filing.objects.exists())
    colleague.post(reverse("delete_reconciliation", args=[report.pk]))
    assert not ReconciledReport.objects.exists()


@pytest.mark.parametrize(
    ("actor", "owner", "listed_for", "on_the_trail_of"),
    [
        ("preparer", "company", {"viewer", "preparer", "officer"}, {"preparer", "officer"}),
        ("examiner", "iowa", {"examiner"}, {"examiner"}),
    ],
)
def test_no_list_or_trail_tells_anyone_else_of_it(world, actor, owner, listed_for, on_the_trail_of):
    user = getattr(world, actor)
    report = reconciled(user, getattr(world, owner), BONDS_ONLY)
    before = AuditEvent.objects.latest("pk").pk
    browser = browser_of(user)
    signed_in = list(AuditEvent.objects.filter(pk__gt=before).values_list("pk", flat=True))
    for name in ("reconciliation", "reconciliation_progress", "reconciliation_paper"):
        assert browser.get(reverse(name, args=[report.pk])).status_code == 200
    its = AuditEvent.objects.filter(pk__gte=before).exclude(pk__in=signed_in)
    assert its.count() == (3 if actor == "examiner" else 1)
    people = {role: getattr(world, role) for role in ROLES}
    assert {r for r, p in people.items() if events_for(p).filter(pk__in=its)} == on_the_trail_of
    lists = {r: browser_of(p).get(reverse("reconciliations")).text for r, p in people.items()}
    assert {role for role, text in lists.items() if "vendor.csv" in text} == listed_for


def test_nobody_uploads_for_another_owner(world):
    for user, code in ((world.outsider, "01234"), (world.examiner, "OH"), (world.officer, "IA")):
        form = {"owner": code, "file": SimpleUploadedFile("vendor.csv", BONDS_ONLY)}
        assert browser_of(user).post(reverse("upload_report"), form).status_code == 302
    assert not ReconciledReport.objects.exists()
