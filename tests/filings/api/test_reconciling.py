from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from filings.api.reconciling import ReconciliationSerializer
from filings.exchange import limits
from tests.small_report import AGREES, DIFFERS, ENTRIES, STRANGER
from tests.world import api_of


def post(user, report, query="", **fields):
    if report is not None:
        fields["file"] = SimpleUploadedFile("report.csv", report.encode())
    return api_of(user).post(f"/api/v1/reconcile/{query}", fields, format="multipart")


def faults(response):
    assert response.status_code == 400
    return [(error["attr"], error["code"]) for error in response.json()["errors"]]


def test_an_examiner_gets_the_documented_result_and_nothing_is_stored(world):
    with CaptureQueriesContext(connection) as queries:
        response = post(world.examiner, DIFFERS + STRANGER, proposals=["2025-13-L"])
    result = response.json()
    assert (response.status_code, result["agrees"]) == (200, False)
    assert (result["edition"], result["proposals"]) == ("life-2025", ["2025-13-L"])
    assert [(c["theirs"], c["ours"]) for c in result["causes"]] == [(200_000, 158_000)]
    assert [figure["value"] for figure in result["unmatched"]] == ["5000"]

    documented = ReconciliationSerializer(data=result)
    assert documented.is_valid(), documented.errors
    assert result.keys() == documented.fields.keys()
    writes = [query["sql"] for query in queries if query["sql"].startswith(("INSERT", "UPDATE"))]
    # The trail records a regulator's every request, without the file's name or figures.
    assert {sql.split('"')[1] for sql in writes} <= {"filings_auditevent", "knox_authtoken"}
    assert not any("report.csv" in sql or "200000" in sql for sql in writes)


def test_options_may_come_in_the_url(world):
    result = post(world.preparer, AGREES, "?proposals=2025-13-L").json()
    assert (result["proposals"], result["agrees"]) == (["2025-13-L"], True)


def test_refusals_name_their_field(world, monkeypatch):
    for report, fields, fault in [
        (None, {"edition": "life-2025"}, ("file", "required")),
        ("", {}, ("file", "empty")),
        (ENTRIES, {}, ("file", "nothing_calculated")),
        (AGREES, {"edition": "life-1999"}, ("edition", "unknown_edition")),
        (AGREES, {"proposals": "2025-13-L,X"}, ("proposals", "unknown_proposal")),
        (AGREES, {"matches": "[1]"}, ("matches", "invalid")),
        (AGREES, {"editon": "life-2025"}, ("editon", "invalid")),
    ]:
        assert faults(post(world.preparer, report, **fields)) == [fault]
    monkeypatch.setattr(limits, "MAX_UPLOAD", 10)
    assert faults(post(world.preparer, AGREES)) == [("file", "too_large")]
