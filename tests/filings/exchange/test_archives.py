import io
import struct
import tracemalloc
import zipfile

import pytest

from filings.exchange import limits
from filings.exchange.archives import DAMAGED, check_workbook
from tests.files import refusal, rewritten, workbook

SHEET = "xl/worksheets/sheet1.xml"
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
SMALL = workbook([["a"], [1]])


def claiming(data, size):
    """The archive, with its directory giving another unpacked size for the sheet."""
    entry = data.rindex(SHEET.encode()) - 46
    return data[: entry + 24] + struct.pack("<I", size) + data[entry + 28 :]


def with_rows(row, count):
    rows = b"".join(row % number for number in range(1, count + 1))
    return rewritten(
        SMALL, SHEET, lambda _: b"<worksheet><sheetData>%s</sheetData></worksheet>" % rows
    )


@pytest.mark.parametrize("data", [b"stray", b"PK\x03\x04stray", SMALL[:-40], claiming(SMALL, 10)])
def test_stray_cut_or_understated_bytes_are_refused(data):
    assert refusal(check_workbook, data) == [f"file: {DAMAGED}"]


def test_a_zip_of_something_else_is_refused():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("holdings.csv", "a,b")
    assert refusal(check_workbook, buffer.getvalue()) == [f"file: {DAMAGED}"]


def test_a_protected_workbook_is_named_as_such():
    protected = OLE + "EncryptedPackage".encode("utf-16-le")
    assert "protected by a password" in refusal(check_workbook, protected)[0]
    assert "old .xls" in refusal(check_workbook, OLE)[0]


def test_sizes_past_the_limits_are_refused():
    assert "limit is 50 MB" in refusal(check_workbook, bytes(limits.MAX_UPLOAD + 1))[0]
    assert "more than 500 MB" in refusal(check_workbook, claiming(SMALL, 600 * 2**20))[0]


def test_a_bomb_under_the_size_limit_is_refused_without_being_unpacked():
    bomb = rewritten(SMALL, SHEET, lambda sheet: sheet + b" " * 40 * 2**20)
    tracemalloc.start()
    faults = refusal(check_workbook, bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "100 times its size" in faults[0]
    assert peak < 2**20


def test_only_rows_that_hold_data_count():
    filled = b'<row r="%d"><c><v>1</v></c></row>'
    check_workbook(with_rows(filled, 250_001))
    check_workbook(with_rows(b'<row r="%d"><c s="1"/></row>', 300_000))
    assert "250,000 rows" in refusal(check_workbook, with_rows(filled, 250_002))[0]


def test_xml_that_defines_entities_is_refused():
    data = rewritten(SMALL, SHEET, lambda sheet: b'<!DOCTYPE a [<!ENTITY b "c">]>' + sheet)
    assert refusal(check_workbook, data) == [f"file: {DAMAGED}"]
