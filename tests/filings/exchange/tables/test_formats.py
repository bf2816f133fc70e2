import random

import pytest

from calculations import InputError
from calculations.engine.values import MONEY
from filings.exchange.tables import read_table
from tests.files import refusal, rewritten, workbook
from tests.other_formats import ERROR, html, ods, unzipped, xls, xlsb, xml_2003, zipped

ROWS = [["name", "amount"], ["Société", 1234567], ["Birch", -500]]
EXPECTED = [("Société", 1234567), ("Birch", -500)]


def xlsx(rows, hidden=0):
    def hide(book):
        if hidden:
            book.active.row_dimensions[hidden].hidden = True

    return workbook([["#REF!" if c is ERROR else c for c in row] for row in rows], edit=hide)


FORMATS = pytest.mark.parametrize("written", [xlsx, xlsb, xls, ods, xml_2003, html])


def read(data, name="rows.xls"):
    table = read_table(data, {"name": [], "amount": []}, ["name", "amount"], name=name)
    rows = [(row.text("name"), row.value("amount", MONEY)) for row in table.rows()]
    table.raise_faults()
    return rows, table.notes


@FORMATS
def test_every_format_reads_alike(written):
    assert read(written(ROWS)) == (EXPECTED, [])


@FORMATS
def test_a_hidden_row_counts_and_is_named(written):
    rows, (note,) = read(written(ROWS, hidden=3))
    assert rows == EXPECTED
    assert note.startswith("Hidden or filtered rows are read like any other: row 3.")


@FORMATS
def test_an_error_is_not_a_blank(written):
    assert refusal(read, written([*ROWS, ["Cedar", ERROR]]))[0].startswith('row 4, column "amount"')


@FORMATS
def test_a_damaged_file_is_read_or_refused(written):
    whole, chance = written(ROWS), random.Random(1)

    def damaged(data):
        at = chance.randrange(min(len(data), 2200))
        return data[:at] + chance.randbytes(1) + data[at + 1 :]

    for _ in range(25):
        if whole.startswith(b"PK"):
            part = chance.choice([name for name in unzipped(whole) if "theme" not in name])
            data = rewritten(whole, part, damaged)
        else:
            data = damaged(whole)
        try:
            assert len(read(data)[0]) <= len(ROWS)
        except InputError as error:
            assert error.faults[0].message


def test_a_hidden_column_is_named_only_if_it_is_read():
    def hiding(letter):
        return lambda book: setattr(book.active.column_dimensions[letter], "hidden", True)

    assert read(workbook(ROWS, edit=hiding("B")))[1] == [
        'Hidden columns are read like any other: "amount".'
    ]
    assert read(workbook(ROWS, edit=hiding("C")))[1] == []


@pytest.mark.parametrize(
    ("in_names", "in_links"),
    [
        (("/", "\\"), ("", "")),
        (("xl/", ""), ("xl/", "")),
        (("xl/workbook.", "xl/WorkBook."), ("", "")),
        (("workbook.", "book2."), ("workbook.", "book2.")),
        (("sheet1", "my rows"), ("sheet1", "my%20rows")),
    ],
)
def test_a_workbooks_parts_may_stand_anywhere(in_names, in_links):
    old, new = (text.encode() for text in in_links)
    parts = {
        name.replace(*in_names): part.replace(old, new) if name.endswith(".rels") else part
        for name, part in unzipped(workbook(ROWS)).items()
    }
    assert read(zipped(parts))[0] == EXPECTED


def test_a_repeated_cell_is_counted_before_it_is_laid_out():
    def repeating(rows, columns):
        def change(content):
            before, _, last = content.rpartition(b"<table:table-row")
            last = last.replace(
                b" office:value=", b' table:number-columns-repeated="%d" office:value=' % columns
            )
            return before + b'<table:table-row table:number-rows-repeated="%d"' % rows + last

        return rewritten(ods(ROWS), "content.xml", change)

    assert read(repeating(2, 1))[0] == [*EXPECTED, EXPECTED[1]]
    assert "too large" in refusal(read, repeating(10**6, 1))[0]
    assert "too large" in refusal(read, repeating(1000, 16_000))[0]


def test_a_web_pages_titles_spans_and_footnote_marks_are_heeded():
    page = html(ROWS).replace(b"<table>", b"<h1>Rows (in&nbsp;thousands)</h1><table>")
    assert read(page)[0][1] == ("Birch", -500_000)
    spanned = html(ROWS).replace(b"<td>1234567", b"<td rowspan=2>1234567").replace(b"<td>-500", b"")
    assert "B2:B3 are merged" in refusal(read, spanned)[0]
    assert "not a number" in refusal(read, html(ROWS).replace(b"-500", b"500<sup>1</sup>"))[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"MIME-Version: 1.0\n", "single-file web page"),
        (b"<html><frameset></frameset></html>", "web page with no table"),
        (b"<?xml version='1.0'?><rows/>", "not a spreadsheet"),
        (zipped({"Index/Document.iwa": ""}), "Apple Numbers"),
        (zipped({"content.xml": "", "META-INF/manifest.xml": "<encryption-data/>"}), "password"),
        (xml_2003(ROWS).replace(b"?>", b'?><!DOCTYPE a [<!ENTITY b "c">]>'), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_format_that_is_not_read_is_named(data, cause):
    assert cause in refusal(read, data)[0]
