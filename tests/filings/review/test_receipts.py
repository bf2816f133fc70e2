import hashlib
import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from calculations import runner
from calculations.models import Calculation, Output
from filings.models import Filing, FilingPage
from filings.models.review import Attachment, Submission
from filings.services.audit import extend_chain
from filings.services.review.attachments import attach
from filings.services.submission import submit
from tests.prepared import migrated_site
from tests.review import CAPITAL, MILLION_ACL, PDF, on, pdf, route
from tests.tampering import tamper, without_triggers
from tests.world import SMALL_FILING, api_of, browser_of, settle

AWKWARD = "NUL \x00, half a pair \ud800, é and 😀"


@pytest.fixture
def signed(world):
    values = {CAPITAL: 2_500_000, "LR044:0000001:1": AWKWARD}
    filing = world.filing(values, overrides=MILLION_ACL)
    attach(filing, world.preparer, "other", pdf())
    settle()
    findings = api_of(world.officer).get(route(filing, "results/")).json()["findings"]
    with on("2026-02-27T09:30:15.123456"):
        submit(filing, world.officer, filing.revision, {f["code"]: AWKWARD for f in findings})
    extend_chain()  # as the commit would
    return filing


def receipt_of(world, filing):
    return api_of(world.officer).get(route(filing, "receipt/")).json()


def verify():
    call_command("verify_receipts", stdout=(out := StringIO()), stderr=StringIO())
    return out.getvalue()


def test_the_receipt_is_the_hash_of_the_documented_record(world, signed):
    content = api_of(world.examiner).get(route(signed, "receipt/record.json")).content
    assert hashlib.sha256(content).hexdigest() == receipt_of(world, signed)["sha256"]
    record = json.loads(content)
    assert content.decode("ascii") == json.dumps(record, sort_keys=True, separators=(",", ":"))
    assert " ".join(record) == (
        "amendment_reason attachments attestation company document explanations format "
        "not_applicable result revision signed_at signer version year"
    )
    assert " ".join(record["result"]) == "cells displaced findings fingerprint summary"
    assert " ".join(record["document"]) == "edition overrides proposals values"
    assert record["signed_at"] == "2026-02-27T14:30:15Z"
    assert record["attachments"] == [
        {"kind": "other", "name": "certificate.pdf", "sha256": hashlib.sha256(PDF).hexdigest()}
    ]


@pytest.mark.parametrize(
    ("model", "change"),
    [
        (FilingPage, {"values": {}}),
        (Output, {"pages": {}}),
        (Calculation, {"fingerprint": "0" * 64}),
        (Attachment, {"content": b"%PDF-other"}),
        (Submission, {"explanations": {}}),
        (Filing, {"supplied": {}}),
    ],
)
def test_a_change_made_behind_the_models_is_found(world, signed, model, change):
    assert verify() == "Receipts checked: 1. All match.\n"
    tamper(model, **change)
    assert receipt_of(world, signed)["intact"] is False
    with pytest.raises(CommandError, match="1 of 1"):
        verify()


def test_the_browser_says_whether_it_matches(world, signed):
    officer, url = browser_of(world.officer), f"/filings/{signed.pk}/receipt/"
    assert "it matches" in officer.get(url).text
    tamper(FilingPage, overrides={})
    assert "no longer matches" in officer.get(url).text


def test_renaming_the_company_or_the_signer_leaves_it_true(world, signed):
    world.company.name, world.officer.username = "Renamed Life", "renamed"
    world.company.save()
    world.officer.save()
    assert receipt_of(world, signed)["intact"] is True


def test_a_corrected_factor_moves_drafts_and_not_submissions(
    world, submitted, tmp_path, monkeypatch
):
    draft, analyst = world.filing(SMALL_FILING, company=world.other_company), api_of(world.analyst)
    receipt, result = receipt_of(world, submitted), analyst.get(route(submitted, "results/")).json()
    (corrections := tmp_path / "factors.toml").write_text(
        '[life-2025.bonds]\nsource = "SOA-2021"\nevidence = "secondary"\nvalues = {"1.A" = 0.002}\n'
    )
    monkeypatch.setenv("RBC_FACTOR_FILE", str(corrections))
    runner.sweep()
    settle()

    recalculated = api_of(world.outsider).get(route(draft, "results/")).json()
    assert recalculated["cells"]["LR002:2.1:2"] == 200_000  # 100,000,000 x 0.002
    assert result["cells"]["LR002:2.1:2"] == 158_000  # 100,000,000 x 0.00158
    assert analyst.get(route(submitted, "results/")).json() == result
    assert receipt_of(world, submitted) == receipt
    # An adjustment too uses the factor that was filed under: 200,000,000 x 0.00158.
    doubled = {"corrections": {"LR002:2.1:1": {"value": 200_000_000, "reason": "Per Schedule D"}}}
    adjusted = api_of(world.examiner).patch(route(submitted, "adjustment/"), doubled).json()
    assert {row["address"]: row["after"] for row in adjusted["differences"]}[
        "LR002:2.1:2"
    ] == 316_000


def test_receipts_survive_a_move_to_sqlite_and_back(signed, tmp_path):
    """The tests' own database is PostgreSQL when DATABASE_URL says so."""
    there, back = tmp_path / "there.json", tmp_path / "back.json"
    apps = ("auth.user", "calculations", "filings")
    call_command("dumpdata", *apps, output=str(there), verbosity=0)
    elsewhere = migrated_site(tmp_path, DATABASE_URL="")
    script = (
        "from django.core.management import call_command as run\n"
        f"run('loaddata', {str(there)!r}); run('verify_receipts')\n"
        f"run('dumpdata', *{apps}, output={str(back)!r})"
    )
    assert "Receipts checked: 1. All match." in elsewhere.manage("shell", "-c", script).stdout
    tamper(FilingPage, values={})
    with without_triggers():
        call_command("loaddata", str(back), verbosity=0)
    assert verify() == "Receipts checked: 1. All match.\n"
