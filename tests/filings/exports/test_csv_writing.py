import csv
import io
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filings.exchange.csv_writing import guarded, set_text, unguarded, write_csv


@pytest.mark.parametrize("text", ["=SUM(1+1)", "+1", "-1+1", "@A1", "\t=1", " =1", "'=1", "\r=1"])
def test_text_that_could_run_is_guarded(text):
    assert guarded(text) == "'" + text


def test_numbers_stay_numbers_beside_text():
    row = ["=SUM(1+1)", -500, "-0.25", Decimal("1E+3"), None, True, "'Tis"]
    assert write_csv([row]) == b"'=SUM(1+1),-500,-0.25,1000,,Yes,'Tis\r\n"


def test_only_a_file_that_needs_it_has_a_byte_order_mark():
    assert write_csv([["é\x00\ud800"]]) == "\ufeffé\ufffd\ufffd\r\n".encode()


@settings(derandomize=True, max_examples=300)
@given(st.text("'=+-@ \t\r\n\",15a\u00e9", min_size=1))
def test_any_text_comes_back(text):
    written = write_csv([["first", text]]).decode("utf-8-sig")
    ((_, field),) = csv.reader(io.StringIO(written, newline=""))
    assert unguarded(field) == text


@pytest.mark.parametrize("text", ["=SUM(1+1)", "#N/A", "<b>"])
def test_a_worksheet_cell_holds_text_as_text(text):
    book, file = openpyxl.Workbook(), io.BytesIO()
    set_text(book.active["A1"], text)
    book.save(file)
    cell = openpyxl.load_workbook(file).active["A1"]
    assert (cell.value, cell.data_type) == (text, "s")
