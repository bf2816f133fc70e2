import pytest

from calculations import InputError, load
from filings.exchange import notebook
from tests.read_statements import PDF
from tests.small_report import DIFFERS, STRANGER

IN_DOUBT = b"CUSIP,Designation,Mine ($M)\n037833100,2.A,5"
COLUMNS = {"carrying_value": "Mine ($M)"}


@pytest.fixture
def empty():
    return load({"edition": "life-2025"})


def test_a_filing_comes_back_from_its_bytes(empty):
    filing = empty.changed({"LR002:2.1:1": 1234})
    for format in ("json", "csv"):
        found = notebook.read_filing(notebook.render(filing, format))
        assert found.filing.as_document() == filing.as_document()


def test_holdings_take_a_unit_and_leave_the_filing_as_it_was(empty):
    filing, _ = notebook.read_holdings(IN_DOUBT, empty, columns=COLUMNS, unit="millions")
    assert filing.calculate()["LR002:3.1:1"] == 5_000_000
    assert not empty.values


def test_a_file_must_be_for_the_filings_company_unless_any_will_do():
    filing = load({"edition": "life-2025", "company": "11111"})
    bonds = b"NAIC company code,CUSIP,Designation,Carrying Value\n22222,037833100,2.A,5000"
    with pytest.raises(InputError, match="22222"):
        notebook.read_holdings(bonds, filing)
    assert notebook.read_holdings(bonds, filing, company="")[0].calculate()["LR002:3.1:1"] == 5000


def test_a_report_says_what_its_filing_leaves_behind():
    filing, notes = notebook.read_report((DIFFERS + STRANGER).encode(), edition="life-2025")
    assert filing.calculate()["LR002:2.1:2"] == 158_000  # 100,000,000 x 0.00158, not their 200,000
    assert "Not carried over, since our formula differs: 1 figure." in notes
    assert "Left out, since no cell was found: 1 figure." in notes


def test_a_figure_without_its_page_is_taken_as_given():
    report = DIFFERS + "LR031,39,1,70000,\n"
    filing, notes = notebook.read_report(report.encode(), edition="life-2025")
    assert filing.calculate()["LR031:39:1"] == 70_000
    assert "Taken as given, as overrides, since they could not be checked: 1 figure." in notes


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda filing: notebook.read_holdings(PDF, filing), "This is a PDF"),
        (lambda filing: notebook.read_holdings(b"", filing, unit="pence"), "unit: Give one of"),
        (lambda filing: notebook.read_statement(b"", filing, company="12"), "five digits"),
        (lambda filing: notebook.reconcile(b"", proposals="2025-13-L"), "Give a list"),
        (lambda filing: notebook.render(filing.calculate(), "csv"), "Give a filing"),
        (lambda filing: notebook.read_statement(PDF, "life-2025"), "Give a filing"),
        (lambda filing: notebook.read_holdings(b"", notebook.Imported(filing, [])), "pair"),
        (lambda filing: notebook.read_rows(b"", {}, "LR044"), "Give a filing"),
        (lambda filing: notebook.render(filing, "docx"), "format: Give one of"),
        (lambda filing: notebook.write(filing, "report.docx"), "path: End the name"),
    ],
)
def test_a_wrong_argument_is_named(empty, call, said):
    with pytest.raises(InputError, match=said):
        call(empty)
