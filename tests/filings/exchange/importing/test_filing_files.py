import io
import json

import openpyxl
import pytest

from calculations import Filing, load
from calculations.rulebook.samples import sample_document
from filings.exchange.exports import render
from filings.exchange.importing.filing_files import Target, read_filing
from filings.exchange.importing.plan import Upload
from tests.files import as_bytes, refusal, workbook

HEADER = "page,line,column,value,reason\n"
HELD = {"LR002:2.1:1": 5, "LR033:1:1": 9}


def imported(content, values=None, replace=None, edition="life-2025"):
    filing = load({"edition": edition, "values": values})
    plan = read_filing(Upload(as_bytes(content)), Target(edition, (), "01234"), replace)(filing)
    return filing.changed(plan.values, plan.overrides).as_document(), plan.notes


def exported(format, values, edition="life-2025", **more):
    return render(format, load({"edition": edition, "values": values, **more}))


@pytest.mark.parametrize("format", ["json", "csv", "xlsx"])
def test_our_exports_import_unchanged(format):
    document = sample_document("life-2025")
    texts = ["=SUM(1+1)", '<script>, "b"\nTotal', " spaced ", "-", "'quoted", "1,5", "Total"]
    document["values"] |= {f"LR007-W:{100 + n}:1": text for n, text in enumerate(texts)}
    document["values"] |= {"LR002:2.1:1": 752_566_690_699, "LR002:2.2:1": -500}
    document["overrides"] = {"LR002:27:2": {"value": 20_000_001, "reason": "=1; agreed"}}
    filing = load(document)
    upload, target = Upload(render(format, filing)), Target("life-2025")
    planner = read_filing(upload, target, None)
    again, afresh = planner(filing), planner(Filing(filing.rulebook))
    assert filing.changed(again.values, again.overrides).as_document() == filing.as_document()
    copy = Filing(filing.rulebook).changed(afresh.values, afresh.overrides)
    assert (copy.values, copy.overrides, afresh.notes) == (filing.values, filing.overrides, [])


def test_a_spreadsheet_may_store_lines_as_numbers():
    rows = [["Page", "Line", "Column", "Value"], ["FILING", "company", None, 1234]]
    rows += [["lr002", 2.1, 1, 20_000_001], ["LR007-W", 1, 1, 15]]
    values = imported(workbook(rows))[0]["values"]
    assert values == {"LR002:2.1:1": 20_000_001, "LR007-W:0000001:1": "15"}


def test_decimal_commas_do_not_disturb_line_numbers():
    content = "page;line;column;value\nLR002;2.1;1;1.000\nLR002;2,2;1;2,60\n"
    assert imported(content)[0]["values"] == {"LR002:2.1:1": 1000, "LR002:2.2:1": 3}


def test_json_may_be_utf16():
    content = json.dumps({"values": HELD}).encode("utf-16")
    assert imported(content)[0]["values"] == HELD


def test_csv_merges_unless_told_to_replace_and_a_blank_clears():
    content = HEADER + "LR002,24,1,3\n"
    assert imported(content, HELD)[0]["values"] == {**HELD, "LR002:24:1": 3}
    assert imported(content, HELD, replace=True)[0]["values"] == {"LR002:24:1": 3}
    assert imported(HEADER + "LR002,2.1,1,\n", HELD)[0]["values"] == {"LR033:1:1": 9}


def test_our_workbook_replaces():
    assert imported(exported("xlsx", {"LR033:1:1": 7}), HELD)[0]["values"] == {"LR033:1:1": 7}


def test_a_calculated_cell_typed_over_is_reported():
    book = openpyxl.load_workbook(io.BytesIO(exported("xlsx", HELD)))
    formulas = (c for row in book["LR002"].iter_rows() for c in row if c.data_type == "f")
    list(formulas)[-1].value = 424_242
    saved = io.BytesIO()
    book.save(saved)
    (note,) = imported(saved.getvalue())[1]
    assert note.startswith("LR002:27:2") and "424242" in note


@pytest.mark.parametrize("format", ["json", "csv", "xlsx"])
def test_another_edition_and_company_are_refused_naming_both(format):
    content = exported(format, HELD, company="56789")
    assert refusal(imported, content, edition="life-2026") == [
        "edition: The file is for life-2025, and this filing is life-2026.",
        "company: The file is for company 56789, and this filing for 01234.",
    ]


def test_a_supplied_cell_is_noted_and_left_out():
    multiple = load({"edition": "life-2025"}).rulebook.address_of("LR035.multiple.amount")
    document, (note,) = imported(json.dumps({"values": {multiple: 2.5}}), {multiple: "3.0"}, True)
    assert document["values"] == {multiple: "3.0"}
    assert note.startswith(multiple) and "is left out" in note


def test_every_fault_has_its_address_and_its_row():
    content = HEADER + (
        "LR002,2.1,1,ten\nLR002,99,1,1\nLR002,2.2,1,1,234\nLR002,27,2,5\nLR002,(2.1),1,1\n"
    )
    assert [fault.split(": ")[:2] for fault in refusal(imported, content)] == [
        ["LR002:2.1:1", 'In row 2, column "value"'],
        ["LR002:99:1", "In row 3"],
        ["LR002:2.2:1", 'In row 4, column "reason"'],
        ["LR002:27:2", 'In row 5, column "reason"'],
        ["LR002:2.1:1", "In row 6"],
    ]


def test_headings_alone_do_not_wipe_a_filing():
    assert "no rows under them" in refusal(imported, HEADER, HELD, replace=True)[0]
