import json

import pytest

from filings.models import Route
from filings.models.imports import Import
from tests.files import HOLDINGS
from tests.world import SMALL_FILING, api_of

ODD_HEADINGS = "Sec,Grade,Stat BV\n11111AAA7,2.A,5"
MAPPING = {"cusip": "Sec", "designation": "Grade", "carrying_value": "Stat BV"}


def test_a_dry_run_shows_the_changes_and_makes_none(desk):
    reply = desk.send(HOLDINGS, dry_run="true").json()
    assert (reply["status"], reply["revision"]) == ("previewed", 1)
    assert {"address": "LR002:24:1", "old": 100, "new": 4} in reply["changes"]
    assert "9127" in reply["warnings"][0]
    assert desk.values == SMALL_FILING


def test_an_import_is_one_revision_and_repeating_it_is_none(desk):
    first, second = desk.send(HOLDINGS).json(), desk.send(HOLDINGS).json()
    assert (first["status"], first["revision"]) == ("applied", 2)
    assert (second["changed"], second["revision"]) == (0, 2)
    assert desk.values["LR002:3.2:1"] == 24_000_001
    assert desk.filing.revisions.get(number=2).route == Route.IMPORT


def test_rows_and_statement_figures(desk):
    desk.send("description,class,2\nElm,investment,5", "rows", page="lr007-w")
    desk.send("schedule,line,column,value\nAVR Default Component,7,1,9", "statement")
    assert (desk.values["LR007-W:0000001:2"], desk.values["LR002:7:1"]) == (5, 9)


@pytest.mark.parametrize("format", ["json", "csv", "xlsx"])
def test_its_own_export_changes_nothing(desk, format):
    export = desk.api.get(f"{desk.url}export.{format}").getvalue()
    reply = desk.send(export, "filing", f"filing.{format}").json()
    assert (reply["changes"], reply["warnings"]) == ([], [])


def test_a_refusal_names_every_fault_and_leaves_nothing(desk):
    content = "page,line,column,value\nLR002,24,1,7\nLR002,2.1,1,ten\nLR002,99,1,1"
    reply = desk.send(content, "filing")
    assert reply.status_code == 400
    assert [error["attr"] for error in reply.json()["errors"]] == ["LR002:2.1:1", "LR002:99:1"]
    assert (desk.values, Import.objects.count()) == (SMALL_FILING, 0)


@pytest.mark.parametrize(
    ("content", "fields", "attr"),
    [
        ("stray", {"kind": "filing", "name": "filing.xlsx"}, "file"),
        ("", {}, "file"),
        (HOLDINGS, {"kind": "loans"}, "kind"),
        (HOLDINGS, {"kind": "rows"}, "page"),
        (HOLDINGS, {"dryrun": "true"}, "dryrun"),
        (HOLDINGS, {"mapping": "[1]"}, "mapping"),
        (HOLDINGS, {"mapping": '{"price": "bacv"}'}, "mapping"),
        (HOLDINGS, {"mapping": '{"issuer": "Nowhere"}'}, "mapping"),
    ],
)
def test_bad_requests(desk, content, fields, attr):
    reply = desk.send(content, **fields)
    assert (reply.status_code, reply.json()["errors"][0]["attr"]) == (400, attr)
    assert desk.values == SMALL_FILING


def test_a_dry_run_asked_for_in_the_url_changes_nothing(desk):
    desk.url += "imports/?dry_run=true#"
    assert desk.send(HOLDINGS).json()["status"] == "previewed"


def test_who_may_import(desk, world):
    job = desk.send(HOLDINGS).json()["url"]
    for user, code in ((world.viewer, 403), (world.outsider, 404), (world.examiner, 404)):
        assert desk.send(HOLDINGS, client=api_of(user)).status_code == code
        assert api_of(user).post(f"{job}undo/").status_code == code
    other = world.filing(company=world.other_company)
    elsewhere = job.replace(f"filings/{desk.filing.pk}/", f"filings/{other.pk}/")
    assert api_of(world.outsider).get(elsewhere).status_code == 404


def test_a_submitted_filing_is_locked(desk, world):
    applied = desk.send("page,line,column,value\nLR002,24,1,101", "filing").json()["url"]
    previewed = desk.send(HOLDINGS, dry_run=True).json()["url"]
    world.submit(desk.filing)
    assert desk.send(HOLDINGS).status_code == 409
    assert desk.api.post(f"{previewed}apply/").status_code == 409
    assert desk.api.post(f"{applied}undo/").status_code == 409
    assert api_of(world.examiner).get(applied).status_code == 403


def test_a_mapping_is_kept_for_the_company_alone(desk, world):
    assert desk.send(ODD_HEADINGS).status_code == 400
    assert desk.send(ODD_HEADINGS, mapping=json.dumps(MAPPING)).json()["columns"] == MAPPING
    assert desk.send(ODD_HEADINGS).status_code == desk.send(HOLDINGS).status_code == 200
    desk.url = f"/api/v1/filings/{world.filing(company=world.other_company).pk}/"
    assert desk.send(ODD_HEADINGS, client=api_of(world.outsider)).status_code == 400


def test_a_mapping_is_kept_only_once_applied_and_then_says_what_it_does(desk):
    content = "CUSIP,Designation,BACV,Book Value,Exempt\n037833100,1.B,2000,1900,Y"
    mapping = json.dumps({"carrying_value": "Book Value", "exempt": ""})
    desk.send(content, mapping=mapping, dry_run=True)
    assert desk.send(content, dry_run=True).json()["columns"]["carrying_value"] == "BACV"
    desk.send(content, mapping=mapping)
    assert (
        'As chosen for an earlier file, "Book Value" is read as Book/Adjusted Carrying Value '
        'and "Exempt" is not read as Exempt.'
    ) in desk.send(content).json()["warnings"]


def test_a_workbook_older_than_the_filing_says_so(desk):
    book = desk.api.get(f"{desk.url}export.xlsx").getvalue()
    desk.type({"LR033:1:1": 6})
    reply = desk.send(book, "filing", "old.xlsx", dry_run=True).json()
    assert "exported at revision 1, and the filing has moved on to 2" in reply["warnings"][0]


def test_a_preview_applies_once_despite_unrelated_edits(desk):
    preview = desk.send(HOLDINGS, dry_run=True).json()
    desk.type({"LR033:1:1": 6})
    for _ in range(2):
        reply = desk.api.post(f"{preview['url']}apply/").json()
        assert (reply["status"], reply["revision"]) == ("applied", 3)
        assert reply["changes"] == preview["changes"]


def test_a_preview_that_would_now_do_more_is_shown_again(desk):
    url = desk.send(HOLDINGS, dry_run=True).json()["url"]
    desk.type({"LR002:4.1:1": 8})
    assert desk.api.post(f"{url}apply/").status_code == 409
    assert desk.values == {**SMALL_FILING, "LR002:4.1:1": 8}
    cleared = {"address": "LR002:4.1:1", "old": 8, "new": None}
    assert desk.api.get(url).json()["changes"][0] == cleared
    assert desk.api.post(f"{url}apply/").status_code == 200


def test_imports_undo_in_turn(desk):
    first = desk.send(HOLDINGS).json()["url"]
    override = {"LR002:27:2": {"value": 1, "reason": "Agreed"}}
    second = desk.send(json.dumps({"overrides": override}), "filing", replace=True).json()["url"]
    assert desk.values == {}
    for url, revision in ((second, 4), (first, 5), (first, 5)):
        assert desk.api.post(f"{url}undo/").json() == {"revision": revision}
    assert desk.values == SMALL_FILING
    assert desk.api.get(f"{desk.url}pages/LR002/").json()["overrides"] == {}


def test_an_undo_leaves_later_edits_alone(desk):
    url = desk.send(HOLDINGS).json()["url"]
    desk.type({"LR002:24:1": 9})
    refused = desk.api.post(f"{url}undo/")
    assert (refused.status_code, refused.json()["errors"][0]["attr"]) == (409, "LR002:24:1")
    assert desk.api.post(f"{url}undo/", {"keep_later_edits": True}).status_code == 200
    assert desk.values == {**SMALL_FILING, "LR002:24:1": 9}


def test_templates(desk):
    def template(name):
        return desk.api.get(f"{desk.url}imports/templates/{name}.csv")

    assert template("LR007-W").content.startswith(b"Description,Class,")
    assert b"AVR Default Component,2.1,1," in template("statement").content
    assert template("LR002").status_code == 404
