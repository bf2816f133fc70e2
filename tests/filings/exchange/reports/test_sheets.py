from datetime import date

import pytest

from calculations import InputError, load
from calculations.rulebook.samples import sample_document
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.one_off import reconcile_upload
from filings.exchange.reports.reading import read_report
from filings.exchange.reports.sheets import reading
from tests import other_formats
from tests.files import refusal, rewritten
from tests.filings.exchange.reports.vendor_workbooks import book_of, vendor_workbook

BONDS = [
    ["Invented Life", None, None, "Confidential when Completed"],
    ["NAIC Company Code", 1234],
    ["BONDS"],
    [None, None, None, -1, None, None, None, -2],
    [None, None, None, "Book / Adjusted", None, None, None, "RBC"],
    [None, None, "Annual Statement Source", "Carrying Value", None, "Factor", None, "Requirement"],
    ["Long Term Bonds"],
    [-2.1, "NAIC Designation Category 1.A", "AVR Line 2.1", 1000000, "X", 0.00158, "=", 1580],
    [-2.8, "Subtotal NAIC 1", "Sum of Lines (2.1) through (2.7)", 1000000, None, "XXX", None, 1580],
]
SAID = [
    ("2.1", "1", "1000000"),
    ("2.1", "factor", "0.00158"),
    ("2.1", "2", "1580"),
    ("2.8", "1", "1000000"),
    ("2.8", "2", "1580"),
]


def read(rows, name="LR002", edit=None, **upload):
    return read_report(Upload(book_of({name: rows}, edit), **upload))


def said(report):
    return [(figure.line, figure.column, figure.value) for figure in report.figures]


def changed(**cells):
    """An edit of the first sheet."""

    def edit(book):
        for place, value in cells.items():
            book.worksheets[0][place] = value

    return edit


def test_a_page_as_the_blank_prints_it():
    report = read(BONDS)
    assert said(report) == SAID
    assert report.figures[0] == Figure(
        *("LR002", "2.1", "1", "1000000", "NAIC Designation Category 1.A"),
        *("Long Term Bonds", "Book / Adjusted Carrying Value", "LR002!D8"),
    )
    assert (report.form, report.titles) == ("workbook", {"LR002": "BONDS"})
    assert (report.company_code, report.notes) == ("01234", [])


def test_a_whole_report_in_that_layout_shows_only_what_was_planted():
    document = sample_document("life-2025")
    theirs = load(document, factors={"reinsurance.ceded": "0.0090"}).calculate()
    found = reconcile_upload(Upload(vendor_workbook(theirs)), None, [], {})
    implied = {(c.factor.factor.name, f"{c.factor.implied:.4f}") for c in found.outcome.causes}
    assert implied == {("reinsurance.ceded", "0.0090")}
    assert (found.matches.unmatched, found.outcome.unchecked) == ((), ())
    assert found.matches.stated.whole_pages == theirs.rulebook.pages.keys()
    assert found.report.year == 2025


@pytest.mark.parametrize("write", ["ods", "xls", "xlsb", "xml_2003", "html"])
def test_other_formats_give_the_same_figures(write):
    rows = [["" if cell is None else cell for cell in row] for row in [["LR002"], *BONDS]]
    report = read_report(Upload(getattr(other_formats, write)(rows)))
    assert (said(report), report.titles) == (SAID, {"LR002": "BONDS"})


@pytest.mark.parametrize(
    ("name", "head", "foot", "page"),
    [
        ("lr002 Bonds", "BONDS", "", "LR002"),
        ("LR025A", "BONDS", "", "LR025-A"),
        ("LR010_3", "LR010 - BONDS", "", "LR010-3"),
        ("Sheet1", "BONDS (LR002)", "", "LR002"),
        ("Sheet1", "BONDS (Continued)", "LR002", "LR002"),
        ("Sheet1", "BONDS", "LR014 has the credit for hedging.", "BONDS"),
    ],
)
def test_a_page_is_known_by_its_code_or_else_its_title(name, head, foot, page):
    assert read([*BONDS, [], [foot]], name, changed(A3=head)).titles == {page: "BONDS"}


def test_figures_as_text_lose_their_marks():
    report = read(
        [
            ["(1)", "(2)", "(3)", "(4)"],
            ["Asset Type", "Carrying Value", "Factor", "RBC"],
            ["(1.1) Bond 2.A", "$1,200 \N{DAGGER}", "X 0.0137 =", "(16)"],
            ["(18) Encumbrances", "_____", "X \N{DOUBLE DAGGER}", "="],
        ]
    )
    assert said(report) == [("1.1", "2", "1,200"), ("1.1", "3", "0.0137"), ("1.1", "4", "(16)")]
    assert report.figures[0].caption == "Bond 2.A"


def test_a_number_over_a_sign_is_that_of_the_figure_beside_it():
    rows = [[None, None, "(1)", None, "(2)"], ["(1)", "Cash", "$", 500, "X", 0.004]]
    assert said(read(rows)) == [("1", "1", "500"), ("1", "2", "0.004")]


def test_a_wrapped_line_keeps_its_caption_and_figure_and_a_small_amount_is_no_column_number():
    report = read(
        [
            [None, None, "Source", -1],
            [-22, "Non-exempt U.S.", "Schedule D and"],
            [None, "Government Agency Bonds", "Schedule DA", 2],
            [None, "(Column (1) should equal Page 2)"],
            [None, "Size"],
            [-2.9, "Ninth", None, 9],
            [-2.1, "Tenth", None, -1],
            [],
            [None, "Total", None, 10],
        ]
    )
    assert [(f.line, f.caption, f.section, f.value) for f in report.figures] == [
        ("22", "Non-exempt U.S. Government Agency Bonds", "", "2"),
        ("2.9", "Ninth", "Size", "9"),
        ("2.10", "Tenth", "Size", "-1"),
        ("", "Total", "Size", "10"),
    ]


def test_columns_may_be_numbered_again_further_down():
    again = [[], [None, None, None, -3, None, None, None, -4], [None, None, None, "Ceded"]]
    report = read([*BONDS, *again, [-9, "Reinsured", None, 7, None, None, None, 8]])
    assert said(report) == [*SAID, ("9", "3", "7"), ("9", "4", "8")]


def test_a_list_keeps_its_text_and_drops_its_spare_rows():
    report = read(
        [
            [None, -1, -2, -3],
            [None, "Description", "Maturity", "Credit"],
            [-100001, "Total Return Swap", date(2030, 6, 20), 500],
            [-100002, None, None, 0],
            [-199999, "NAIC 1 Through 5 Bonds", "XXXXX", 500],
        ]
    )
    assert said(report) == [
        ("100001", "1", "Total Return Swap"),
        ("100001", "2", "2030-06-20"),
        ("100001", "3", "500"),
        ("199999", "3", "500"),
    ]
    assert report.figures[-1].caption == "NAIC 1 Through 5 Bonds"


def test_an_empty_list_is_a_blank_page_but_a_sheet_that_is_not_understood_is_not():
    empty = [[None, "(1)", "(2)"], [None, "Description", "Credit"]]
    report = read_report(Upload(book_of({"LR014": empty, "LR015": [["See the attachment"]]})))
    assert (report.figures, list(report.titles)) == ([], ["LR014"])
    assert '"LR015"' in report.notes[0]


def test_a_number_sheds_its_noise_and_takes_its_format():
    def edit(book):
        changed(D8=752566690699, F8=0.1 + 0.2, H8=8.97415, D9=0.5)(book)
        book.active["F8"].number_format = '"X "0.0000" ="'
        book.active["H8"].number_format = "0.0%"
        book.active["D9"].number_format = '0" %"'

    values = [figure.value for figure in read(BONDS, edit=edit).figures]
    assert values[:4] == ["752566690699", "0.3000", "897.415%", "0.5"]


def test_decimal_commas_are_read_where_the_sheet_leaves_no_doubt():
    report = read(BONDS, edit=changed(D8="1.000.000", F8="0,00158", H8="1.580"))
    assert said(report) == SAID


def test_what_is_hidden_is_noted():
    def edit(book):
        book["LR002"].row_dimensions[8].hidden = True
        book["LR005"].sheet_state = "hidden"

    cover = [["Company Name:", "Invented Life"], ["2025 Life RBC"], ["Printed 12/31/2026"]]
    report = read_report(Upload(book_of({"Front": cover, "LR002": BONDS, "LR005": BONDS}, edit)))
    assert (said(report), report.company_name, report.year) == (SAID, "Invented Life", 2025)
    assert report.notes == [
        'What is hidden on "LR002" was read too: row 8.',
        'No figure was read from sheets that are laid out as no page: "Front".',
        'No figure was read from sheets that are hidden: "LR005".',
    ]


def test_an_error_is_never_a_blank():
    found = reconcile_upload(Upload(book_of({"LR002": BONDS}, changed(D8="#REF!"))), None, [], {})
    (question,) = found.matches.unmatched
    assert "LR002!D8 shows an error" in question.reason


def test_a_formula_with_no_saved_value_is_never_a_zero():
    bare = book_of({"LR002": BONDS}, changed(H8="=D8*F8"))
    zeroed = rewritten(bare, "xl/worksheets/sheet1.xml", lambda x: x.replace(b"<v />", b"<v>0</v>"))
    assert zeroed != bare
    for data in (bare, zeroed):
        (fault,) = refusal(read_report, Upload(data))
        assert fault.startswith("LR002!H8: This formula was saved without its result.")


def test_a_figure_merged_over_two_lines_is_refused_but_a_merged_heading_is_read():
    (fault,) = refusal(read, BONDS, edit=lambda book: book.active.merge_cells("D8:D9"))
    assert "Cells D8:D9 are merged" in fault

    def edit(book):
        changed(E6="Factor")(book)
        book.active.merge_cells("E6:G6")
        book.active.merge_cells("A3:H3")

    assert said(read(BONDS, edit=edit)) == SAID


def test_a_unit_is_taken_from_the_head_or_asked_for():
    def powers(words, **upload):
        return {figure.power for figure in read(BONDS, edit=changed(B3=words), **upload).figures}

    assert powers("(in thousands)") == powers("($M)", unit="thousands") == {3}
    for words, unit, code in [
        ("($M)", "", "unit_needed"),
        ("(in thousands)", "dollars", "wrong_unit"),
        ("In Canadian dollars", "", "wrong_currency"),
    ]:
        with pytest.raises(InputError) as raised:
            powers(words, unit=unit)
        assert [fault.code for fault in raised.value.faults] == [code]


def test_too_many_cells_are_refused(monkeypatch):
    monkeypatch.setattr(reading, "_MOST_CELLS", 10)
    assert "too large" in refusal(read, BONDS)[0]
