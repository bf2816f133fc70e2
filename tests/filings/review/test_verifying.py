"""What verify_receipts finds when the owner of the database goes round the triggers."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.db.models import QuerySet

from calculations.models import Calculation, FactorSet, StoredRules
from filings import triggers
from filings.models import Change, Company, Filing, FilingPage, Revision, Route
from filings.models.audit import AuditEvent
from filings.models.review import Activity, Submission
from filings.selectors.audit_chain import head
from filings.services.audit import Kind, extend_chain, record
from filings.services.entries import write_entries
from filings.services.review.anchoring import anchor_earlier_reports
from filings.services.review.decisions import decide
from filings.services.review.versions import share
from tests.filings.review.test_signed_rules import sign_on_release_1
from tests.tampering import tamper, without_triggers
from tests.world import SMALL_FILING

SOUND = "Receipts checked: 1. All match.\n"


def verify(*arguments):
    call_command("verify_receipts", *arguments, stdout=(out := StringIO()))
    return out.getvalue()


def faults(*arguments):
    with pytest.raises(CommandError) as refusal:
        call_command("verify_receipts", *arguments, stdout=StringIO(), stderr=(told := StringIO()))
    assert refusal.value.returncode == 1
    return told.getvalue()


def remove(*tables, where="TRUE"):
    with without_triggers(), connection.cursor() as cursor:
        for model in tables:
            cursor.execute(f"DELETE FROM {model._meta.db_table} WHERE {where}")


def change_a_factor(**members):
    first, *rest = FactorSet.objects.get().factors
    tamper(FactorSet, factors=[{**first, **members}, *rest])


@pytest.fixture
def signed(world):
    filing = world.filing({**SMALL_FILING, "LR005:1:1": 7})
    write_entries(filing, world.preparer, Route.REST, {"LR005:1:1": None})
    share(filing, world.officer, "OH")
    decide(world.submit(filing), world.examiner, "under_review")
    extend_chain()
    assert verify() == SOUND
    return filing


TAMPERINGS = {
    "a factor": (lambda w: change_a_factor(value="0.5"), "do not give the fingerprint"),
    "company": (lambda w: tamper(Filing, company=w.other_company), "now belongs to 56789"),
    "all changes": (lambda w: remove(Change), "changes do not lead to the entries"),
    "all activity": (lambda w: remove(Activity), "history lacks the signature"),
    "all revisions": (lambda w: remove(Change, Revision), "does not hold revisions 1 to"),
    "all factors": (lambda w: remove(FactorSet), "do not give the fingerprint"),
    "status": (lambda w: tamper(Filing, status="accepted"), "not the last step in its history"),
    "superseded": (lambda w: tamper(Filing, superseded=True), "wrongly marked as superseded"),
    "year": (lambda w: tamper(Filing, year=2024), "but it now gives"),
    "version": (lambda w: tamper(Filing, version=2), "but it now gives"),
}
# These leave a report that agrees with itself, so that only the trail can tell.
SUBTLE_TAMPERINGS = {
    "a factor's source": (lambda w: change_a_factor(source="Hearsay"), "its frozen factors"),
    "rules": (lambda w: tamper(StoredRules, text="{}"), "stored rules have been altered"),
    "rules unlinked": (lambda w: tamper(Calculation, rules=None), "rules or sort keys"),
    "sort key": (lambda w: tamper(Calculation, ratio_thousandths=1), "rules or sort keys"),
    "signer": (lambda w: tamper(Submission, signed_by=w.viewer), "receipt or signer"),
    "author": (lambda w: tamper(Revision, user=w.viewer), "record in its revisions"),
    "an undone entry": (lambda w: remove(Change, where="address = 'LR005:1:1'"), "its changes"),
    "a draft's line": (lambda w: remove(Activity, where="kind = 'shared'"), "earlier activity"),
    "a later line": (lambda w: remove(Activity, where="kind = 'under_review'"), "removed: 1."),
    "a line's text": (lambda w: tamper(Activity, detail="Other"), "altered or removed"),
    "a forged line": (
        lambda w: QuerySet(Activity).bulk_create([Activity(filing=Filing.objects.get())]),
        "earlier activity",
    ),
    "the company's code": (
        lambda w: Company.objects.filter(pk=w.company.pk).update(code="99999"),
        "now belongs to 99999",
    ),
    "an event": (lambda w: tamper(AuditEvent, actor="nobody"), "audit trail has been altered"),
    "the trail": (lambda w: remove(AuditEvent), "does not record its signature"),
    "the triggers": (lambda w: triggers.drop(connection), "Triggers are missing"),
    "the signature": (
        lambda w: (remove(Submission), tamper(Filing, status="draft")),
        "of company 01234 was signed, but is gone",
    ),
}


def each_is_found(world, tamperings):
    """Each in a transaction that is taken back, since signing takes longer than checking."""
    missed = {}
    for name, (change, words) in tamperings.items():
        with transaction.atomic():
            change(world)
            if words not in (told := faults()):
                missed[name] = told
            transaction.set_rollback(True)
    assert missed == {}
    assert verify() == SOUND


def test_every_tampering_is_found(world, signed):
    each_is_found(world, TAMPERINGS | SUBTLE_TAMPERINGS)


def test_a_report_of_release_1_is_anchored_once_and_what_was_done_before_still_shows(
    world, monkeypatch
):
    sign_on_release_1(world, monkeypatch)
    remove(AuditEvent)

    def and_upgrade(change):
        return lambda world: (change(world), anchor_earlier_reports())

    for _ in range(2):
        call_command("migrate", verbosity=0)
    assert "Signed earlier" in AuditEvent.objects.get(kind=Kind.REPORT_SIGNED).detail
    before_the_upgrade = {
        name: (and_upgrade(lambda w, change=change: (remove(AuditEvent), change(w))), words)
        for name, (change, words) in TAMPERINGS.items()
    }
    each_is_found(world, before_the_upgrade | {"since": SUBTLE_TAMPERINGS["author"]})


def test_a_report_signed_with_a_proposal_and_a_corrected_factor_is_sound(
    world, tmp_path, monkeypatch
):
    (corrections := tmp_path / "factors.toml").write_text(
        '[life-2025.bonds]\nsource = "SOA-2021"\nevidence = "secondary"\nvalues = {"1.A" = 0.002}\n'
    )
    world.iowa.allowed_proposals = ["2025-13-L"]
    world.iowa.save()
    with monkeypatch.context() as then:
        then.setenv("RBC_FACTOR_FILE", str(corrections))
        world.submit(world.filing(SMALL_FILING, proposals=["2025-13-L"]))
    assert verify() == SOUND


def test_mangled_rows_are_reported_without_their_text(signed):
    for table, column in ((FilingPage, "values"), (Filing, "supplied"), (AuditEvent, "evidence")):
        with transaction.atomic():
            with without_triggers(), connection.cursor() as cursor:
                cursor.execute(f"""UPDATE {table._meta.db_table} SET "{column}" = '{{987654'""")
            told = faults()
            transaction.set_rollback(True)
        assert ("cannot be read" in told, "987654" in told) == (True, False)


def test_a_kept_head_shows_that_the_trail_was_cut_or_written_again(signed):
    record(Kind.OPERATION, "The last event")
    extend_chain()
    kept = "{}:{}".format(*head())
    assert verify("--print-head") == f"{SOUND}The audit trail's head is {kept}\n"
    assert verify("--head", kept, "--head", f"0:{'0' * 64}") == SOUND

    remove(AuditEvent, where="detail = 'The last event'")
    assert verify() == SOUND
    assert f"does not pass through {kept}" in faults("--head", kept)
    record(Kind.OPERATION, "Another in its place")
    extend_chain()
    assert f"does not pass through {kept}" in faults("--head", kept)
    with pytest.raises(CommandError, match="a number, a colon and 64"):
        verify("--head", "12")


def test_the_trail_holds_nothing_of_a_draft_and_no_line_of_the_history(world):
    filing = world.filing(SMALL_FILING)
    share(filing, world.officer, "OH")
    anchors = AuditEvent.objects.filter(kind__in=(Kind.REPORT_SIGNED, Kind.HISTORY))
    assert not anchors.exists()
    world.submit(filing)
    assert list(anchors.order_by("pk").values_list("actor", "company", "detail")) == [
        ("officer", "01234", f"Receipt {filing.submission.sha256}"),
        ("", "01234", "A line was added"),
    ]
