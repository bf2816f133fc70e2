"""Our workbook, after what people do to workbooks."""

import io
from datetime import datetime
from zipfile import ZipFile

import openpyxl
import pytest

from calculations import Filing, InputError, load
from calculations.analysis.what_if import WhatIf
from calculations.rulebook.stored.layouts import layout_2
from calculations.rulebook.stored.release_1 import release_1
from filings.exchange.workbook import is_our_workbook, read_workbook
from tests.filings.exports.workbooks import beside, cell_at, exported, opened, sample, saved
from tests.formula import overridden
from tests.other_formats import unzipped, zipped

SMALL = load({"edition": "health-2018", "company": "01234", "values": {"XR025:H0:1": 1000}})
FIRST, SECOND = "XR025:H1:1", "XR025:H2:1"
TOTAL = SMALL.rulebook.address_of(SMALL.rulebook.summary["after_covariance"].key)


@pytest.fixture
def book():
    return opened(exported(SMALL))


def read(book):
    return read_workbook(saved(book))


def faults(book):
    with pytest.raises(InputError) as refused:
        read(book)
    return {fault.place: fault.message for fault in refused.value.faults}


def with_xml(data, old, new):
    file = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as source, ZipFile(file, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


def test_an_untouched_workbook_is_the_filing():
    content = read_workbook(exported(SMALL))
    assert (content.document, content.notes) == (SMALL.as_document(), [])


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (20_000_001, 20_000_001),
        (752_566_690_699, 752_566_690_699),
        (999_999_999_999_999, 999_999_999_999_999),
        (" $1,234,567 ", 1_234_567),
        ("(1,234)", -1234),
        ("1,234-", -1234),
        (2.5, 3),
        (0, 0),
        ("-", None),
        ("XXX", None),
    ],
)
def test_an_amount_is_read_as_meant(book, typed, meant):
    cell_at(book, FIRST).value = typed
    assert read(book).document["values"].get(FIRST) == meant


def test_every_fault_is_named_at_once(book):
    cell_at(book, FIRST).value = "=100+200"
    cell_at(book, SECOND).value = "#N/A"
    cell_at(book, "XR025:H3:1").value = "lots"
    cell_at(book, "XR025:H4:1").value = datetime(2025, 1, 2)
    found = faults(book)
    assert list(found) == [FIRST, SECOND, "XR025:H3:1", "XR025:H4:1"]
    assert '"=100+200" was saved without its result' in found[FIRST]
    assert f"sheet XR025, cell {cell_at(book, FIRST).coordinate}" in found[FIRST]
    assert 'the error "#N/A"' in found[SECOND]


def test_the_zero_that_some_programs_save_for_an_uncalculated_formula_is_refused():
    data = with_xml(exported(SMALL), b"><v>1000</v></c>", b"><f>100+200</f><v>0</v></c>")
    with pytest.raises(InputError, match=r"XR025:H0:1.*without its result"):
        read_workbook(data)


def test_merged_input_lines_are_refused(book):
    first, second = cell_at(book, FIRST), cell_at(book, SECOND)
    first.value = 500
    book["XR025"].merge_cells(f"{first.coordinate}:{second.coordinate}")
    assert f"cover {FIRST}, {SECOND}. Unmerge" in faults(book)[FIRST]


def test_a_code_and_a_line_number_stored_as_numbers_are_the_identifiers_meant(book):
    beside(book["Cover"], "NAIC company code").value = 1234
    book["XR025"].cell(cell_at(book, TOTAL).row, 1).value = -int(TOTAL.split(":")[1])
    content = read(book)
    assert (content.document, content.notes) == (SMALL.as_document(), [])


@pytest.mark.parametrize(
    ("typed", "reported"),
    [(77, 'typed over with "77"'), ("=D6*2", 'typed over with "=D6*2"'), (None, "was emptied")],
)
def test_a_calculated_cell_that_was_changed_is_reported(book, typed, reported):
    cell_at(book, TOTAL).value = typed
    content = read(book)
    (note,) = content.notes
    assert note.startswith(TOTAL)
    assert reported in note
    assert "calculated again, as 1,000" in note  # H0 alone, and nothing under the root
    assert content.document == SMALL.as_document()


def test_a_workbook_saved_as_values_only_earns_one_note():
    content = read(opened(exported(SMALL), data_only=True))
    (note,) = content.notes
    assert "replaced by the figure that it gives" in note
    assert content.document == SMALL.as_document()


def test_a_formula_pointed_at_another_cell_is_reported(book):
    cell = cell_at(book, TOTAL)
    cell.value = cell.value.replace(f"$D${cell_at(book, FIRST).row}", "$D$6")
    assert [note.partition(": ")[0] for note in read(book).notes] == [TOTAL]


def test_typing_over_with_a_reason_is_an_override(book):
    cell_at(book, TOTAL).value = 77
    book["Overrides"]["A5"], book["Overrides"]["B5"] = TOTAL.lower(), "Agreed with the state"
    content = read(book)
    override = {"value": 77, "reason": "Agreed with the state"}
    assert (content.document["overrides"], content.notes) == ({TOTAL: override}, [])

    book["Overrides"]["B5"] = None
    book["Overrides"]["A6"] = "XR025:999:1"
    found = faults(book)
    assert "needs a reason" in found[TOTAL]
    assert 'no line "999"' in found["sheet Overrides, cell A6"]


def test_a_reason_with_nothing_typed_over_is_reported(book):
    book["Overrides"]["A5"], book["Overrides"]["B5"] = TOTAL, "Forgot the figure"
    content = read(book)
    assert content.document["overrides"] == {}
    assert "there is no override" in content.notes[0]


def test_a_changed_factor_is_reported_and_not_imported(book):
    book["Factors"]["C5"] = 9
    (note,) = read(book).notes
    assert f'{book["Factors"]["A5"].value} is "9" in the workbook' in note


def test_sheets_may_be_reordered_renamed_copied_and_added(book):
    book.copy_worksheet(book["XR025"])
    book.create_sheet("My notes", 0)["A1"] = 5
    book.move_sheet("Cover", 3)
    book["Cover"].title = "Front"
    content = read(book)
    assert content.document == SMALL.as_document()
    assert content.notes == ['XR025: its copy, "XR025 Copy", is not read.']

    del book["XR025 Copy"]
    book["XR025"].title = "Mine"
    assert read(book).document == SMALL.as_document()


def test_rows_and_columns_may_be_inserted(book):
    sheet = book["XR025"]
    sheet.insert_rows(6)
    sheet["D6"] = 500
    sheet.insert_rows(1, 2)
    sheet.insert_cols(1)
    content = read(book)
    assert content.document == SMALL.as_document()
    assert '"500" (sheet XR025, cell E8) is in no cell of the blank' in content.notes[0]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda book: book["XR025"].delete_rows(7), "has lost line (H1)"),
        (lambda book: book["XR025"].delete_cols(4), "Column (1) is missing"),
        (lambda book: book["XR025"].delete_rows(3), "lost its row of column numbers"),
        (lambda book: book["XR025"].append(["(H1)", None, None, 5]), "Line (H1) is on rows 7 and"),
        (lambda book: book.remove(book["XR025"]), "no sheet for this page"),
    ],
)
def test_what_is_lost_from_a_page_is_never_read_as_blank(book, damage, message):
    damage(book)
    assert message in faults(book)["XR025"]


def test_an_unknown_edition_is_refused_and_another_fingerprint_is_noted(book):
    beside(book["Cover"], "Rulebook fingerprint").value = "abc"
    assert "other factors or formulas" in read(book).notes[0]
    beside(book["Cover"], "Edition").value = "life-1999"
    assert "life-1999" in faults(book)["edition"]


def test_only_our_workbook_is_taken_for_ours():
    other = saved(openpyxl.Workbook())
    assert is_our_workbook(exported(SMALL))
    assert not any(map(is_our_workbook, (other, b"", b"PK\x03\x04stray")))
    with pytest.raises(InputError, match="not a workbook that this site exported"):
        read_workbook(other)
    for damaged in (b"stray", with_xml(exported(SMALL), b"</sheetData>", b"</broken>")):
        with pytest.raises(InputError, match="not a workbook, or it is damaged"):
            read_workbook(damaged)


def test_a_life_workbook_with_everyday_edits():
    filing = sample()
    book = opened(exported(filing))
    cusip, day, beta = (
        next(c for c in filing.rulebook.cells.values() if c.is_entered and wanted(c))
        for wanted in (
            lambda cell: getattr(cell.type, "width", 0) == 9,
            lambda cell: cell.in_rows and cell.type.name == "date",
            lambda cell: cell.column_name == "beta",
        )
    )
    cusip, day, beta = (
        cell.address(cell.line.page.row_numbers[0] if cell.in_rows else None)
        for cell in (cusip, day, beta)
    )
    typed = {cusip: 37833100, day: 47654, beta: 1.4, "LR001:5:1": 421234567}
    for address, value in typed.items():
        cell_at(book, address).value = value
        cell_at(book, address).number_format = "General"
    book["LR002"].cell(cell_at(book, "LR002:2.1:1").row, 1).value = 2.1

    # A spare row, filled in after losing its number, and one with a number already in use.
    last = filing.calculate().rows("LR007-W")[-1]
    for place, number in ((last + 1, None), (last + 2, "(0000001)")):
        cell = cell_at(book, f"LR007-W:{place:07d}:2")
        cell.value, book["LR007-W"].cell(cell.row, 1).value = place, number

    content = read(book)
    expected = filing.changed(
        {
            cusip: "037833100",
            day: "2030-06-20",  # 47,654 days from 30 December 1899
            beta: "1.4",
            "LR001:5:1": "421234567",
            f"LR007-W:{last + 21}:2": last + 1,  # after the twenty spare rows
            f"LR007-W:{last + 22}:2": last + 2,
        }
    )
    assert load(content.document).values == expected.values
    assert content.document["values"][beta] == "1.4"
    assert ["has no line number of its own" in note for note in content.notes] == [True, True]


def test_a_total_on_the_cover_that_the_entries_do_not_give_is_reported(book):
    beside(book["Cover"], "Total Adjusted Capital").value = 5000
    (note,) = read(book).notes
    assert "shows Total Adjusted Capital as $5,000, and the workbook's entries give $0" in note


def test_a_subtotal_in_a_spare_row_is_reported():
    filing = load({"edition": "life-2025", "values": {"LR007-W:1:2": 10, "LR007-W:2:2": 7654321}})
    typed = b"<f>SUM(D5:D5)</f><v>10</v>"
    data = with_xml(exported(filing), b'"><v>7654321</v>', b'">' + typed)
    notes = read_workbook(with_xml(data, b' fullCalcOnLoad="1"', b"")).notes
    assert notes[0].startswith("LR007-W:0000002:2 adds up other rows")


def test_a_total_typed_in_a_spare_row_is_reported():
    rows = {"LR007-W:1:2": 10, "LR007-W:2:2": 20, "LR007-W:3:1": "Total", "LR007-W:3:2": 30}
    (note,) = read_workbook(exported(load({"edition": "life-2025", "values": rows}))).notes
    assert note.startswith("LR007-W:0000003:2 adds up other rows")


@pytest.mark.parametrize("factors", [{}, {"bonds.1.A": "0.002"}], ids=["shipped", "corrected"])
def test_a_workbook_of_release_1_is_read_though_it_lacks_later_lines(factors):
    rulebook = WhatIf(factors=factors).rulebook(release_1("life-2025").rulebook())
    values, overrides = {"LR002:2.1:1": 1_000, "LR025:1:1": 7}, overridden({"LR031:51:1": 5})
    content = read_workbook(exported(Filing(rulebook).changed(values, overrides)))
    assert (content.document["values"], content.document["overrides"]) == (values, overrides)
    assert "exported under other factors or formulas" in content.notes[0]
    assert len(content.notes) == 1 + len(factors)


def test_a_workbook_of_the_second_layout_is_read_with_the_lines_that_release_1_lacks():
    values = {"LR002:2.1:1": 1_000, "LR006:13.1:1": 7}
    content = read_workbook(exported(Filing(layout_2("life-2025").rulebook()).changed(values)))
    assert content.document["values"] == values
    assert [note for note in content.notes if "other factors or formulas" not in note] == []


def test_hidden_entries_and_lost_digits_are_pointed_out(book):
    cell = cell_at(book, FIRST)
    cell.value = "1.16E+09"
    cell.parent.row_dimensions[cell.row].hidden = True
    content = read(book)
    assert content.document["values"][FIRST] == 1_160_000_000
    assert f"Hidden cells are read like any other: {FIRST}." in content.notes
    assert any(note.startswith(f"Digits were lost in {FIRST}") for note in content.notes)


def test_our_workbook_is_read_wherever_its_parts_stand():
    parts = {name.replace("/", "\\"): part for name, part in unzipped(exported(SMALL)).items()}
    assert read_workbook(zipped(parts)).document == SMALL.as_document()
