"""The shapes that the blank prints in, a few rows at a time."""

import io

import pypdfium2 as pdfium
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.printout.document import read

HEAD = "<30 Company Name | ^400 Confidential when Completed | >760 Cocode: 00000"
HEADER = """
    ^540 (1) | ^710 (2)
    ^320 _Source | ^540 _Statement Value | ^620 _Factor | ^710 _RBC Requirement"""
BONDS = f"""{HEAD}
    <30 BONDS{HEADER}"""
EXEMPT = "<30 (1) | <60 Exempt Obligations | <260 Company Records | >570 1,000 | >745 $0"
SCAN = "a picture"


def drawn(*sheets, turn=0, footer=""):
    """A row is pieces such as `<30 text`, aligned by `<`, `^` or `>`. `_` underlines a piece."""
    stream = io.BytesIO()
    canvas = Canvas(stream, (800, 800))
    for sheet in sheets:
        if sheet == SCAN:
            canvas.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, 800, 800)
        else:
            canvas.translate(400, 400)
            canvas.rotate(turn)
            canvas.translate(-400, -400)
            canvas.setFont("Times-Roman", 8)
            y = 770
            for row in sheet.splitlines():
                y -= 5 if row.strip().startswith("~") else 10  # `~` is half a row down
                draw_row(canvas, row.strip(" ~"), y)
            draw_row(canvas, footer, 30)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def draw_row(canvas, row, y):
    for piece in filter(None, row.split(" | ")):
        place, text = piece.split(" ", 1)
        width = canvas.stringWidth(text.removeprefix("_"))
        left = int(place[1:]) - width * "<^>".index(place[0]) / 2
        canvas.drawString(left, y, text.removeprefix("_"))
        if text.startswith("_"):
            canvas.line(left, y - 1, left + width, y - 1)


def outcome(*sheets, **options):
    with pdfium.PdfDocument(drawn(*sheets, **options)) as document:
        return read(document, lambda percent: None)


def report_of(*sheets, **options):
    return Report.from_dict(outcome(*sheets, **options))


def cells(report):
    return [(figure.line, figure.column, figure.value) for figure in report.figures]


def bonds(*rows, **options):
    return report_of("\n".join((BONDS, *rows)), **options)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_line_gives_its_figures_and_words_however_the_sheet_is_turned(turn):
    report = bonds(
        "<60 _Long Term Bonds",
        "<30 (2.1) | <60 Category 1.A † | <260 AVR Column 1 Line 2.1 | >570 $2,000,000"
        " | <595 X | ^620 0.0029 | <650 = | >745 $5,800",
        turn=turn,
        footer="<30 © 2019 NAIC | ^400 LR002 | >750 7",
    )
    assert report.titles == {"LR002": "BONDS"}
    assert (report.company_code, report.company_name, report.year) == (None, None, None)
    assert report.figures == [
        Figure("LR002", "2.1", column, value, "Category 1.A", "Long Term Bonds", heading, "page 1")
        for column, value, heading in (
            ("1", "2,000,000", "Statement Value"),
            ("factor", "0.0029", "Factor"),
            ("2", "5,800", "RBC Requirement"),
        )
    ]


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        (">570 ($1,250)", "(1,250)"),
        ("<505 $ | >570 1,250", "1,250"),
        ("<510 ( | >567 1,250 | <568 )", "(1,250)"),
        (">570 - 1,250", "-1,250"),
        (">570 (3)", "(3)"),
        (">570 ..........7", "7"),
        (">570 .0029", ".0029"),
        (">570 1,250.75 *", "1,250.75"),
        (">570 1,250†", "1,250"),
        (">570 412.500 %", "412.500%"),
        ("^540 Yes", "Yes"),
        (">570 N/A", "N/A"),
        ("^540 XXX", None),
        (">570 -", None),
        (">570 ________", None),
        (">570 =====", None),
        ("^540 ‡", None),
    ],
)
def test_a_figure_is_given_without_its_marks(printed, value):
    report = bonds(EXEMPT, f"<30 (2) | <60 Other | <260 Company Records | {printed}")
    assert cells(report)[2:] == ([("2", "1", value)] if value else [])


def test_numbers_in_wrapped_captions_sources_and_footnotes_are_no_figures():
    report = bonds(
        "<30 (19) | <60 Reduction for Funds Withheld, First | <260 LR045 Column (4) Line | >745 70",
        "<60 $50,000,000 | <260 (9999999)",
        "<260 (1)",
        "<260 (Column (1) should equal Page 2 Column 3 Line 1 + Schedule DL Part 1 Column 6"
        " Line 7099999 + LR012 Column (1) Line (2.2))",
        "<30 (20) | <60 Gross Risk | <260 0.03 x L(69) | <440 (Not less than zero) | >745 9",
        "",
        "<30 † The factor is at least 22.5 percent and at most 45 percent, on 1,000 or more.",
    )
    assert cells(report) == [("19", "2", "70"), ("20", "2", "9")]
    assert report.figures[0].caption == "Reduction for Funds Withheld, First $50,000,000"


def test_figures_may_stand_by_the_last_row_or_the_middle_of_a_wrapped_line():
    report = bonds(
        "<30 (73) | <60 Primary Security Shortfall",
        "<60 Multiplied by 2 | >745 $40",
        "<60 Total After",
        "~ <30 (74) | >745 $50",
        "~ <60 Covariance",
    )
    assert [(figure.line, figure.caption, figure.value) for figure in report.figures] == [
        ("73", "Primary Security Shortfall Multiplied by 2", "40"),
        ("74", "Total After Covariance", "50"),
    ]


def test_an_underlined_row_is_a_section_and_not_the_end_of_a_caption():
    report = bonds(EXEMPT, "<60 _Short Term Bonds", "<30 (9) | <60 Exempt | >570 5")
    assert [(figure.caption, figure.section) for figure in report.figures[1:]] == [
        ("Exempt Obligations", ""),
        ("Exempt", "Short Term Bonds"),
    ]


@pytest.mark.parametrize(("end", "value"), [(536, "1,234,567"), (539, "(122)1,234,567")])
def test_a_source_that_runs_up_to_an_amount_or_into_it_does_not_hide_it(end, value):
    source = "LR030 Calculation of Tax Effect for Life Risk-Based Capital Column (2) Line (122)"
    report = bonds(EXEMPT, f"<30 (2) | <60 Tax Effect | >{end} {source} | >570 1,234,567")
    assert cells(report)[2:] == [("2", "1", value)]


def test_a_second_table_has_columns_of_its_own():
    report = bonds(
        EXEMPT,
        "",
        "^500 (3) | ^600 (4)",
        "^500 Number of Issuers | ^600 Weighted",
        "<30 (25) | <60 Size Factor | >530 745 | >630 1,100",
    )
    assert cells(report)[2:] == [("25", "3", "745"), ("25", "4", "1,100")]


def test_bare_numbers_serve_for_lines_and_columns():
    report = report_of("""^400 Life Risk-Based Capital for the Year 2024 of the 5 Star Life Company
        ^400 Miscellaneous Assets LR012
        ^540 1 | ^710 2
        ^540 Value | ^710 RBC Requirement
        <30 1. | <50 Cash ............. | >570 ......800 | >745 ........3
        <50 1.1 Cash Equivalents | >570 90""")
    assert cells(report) == [("1", "1", "800"), ("1", "2", "3"), ("1.1", "1", "90")]
    assert report.titles == {"LR012": "Miscellaneous Assets"}
    assert (report.company_name, report.year) == ("5 Star Life Company", 2024)


def test_a_column_number_may_stand_by_the_title_or_over_the_captions():
    report = report_of("""^260 ASSET CONCENTRATION FACTOR | ^130 (1) | ^400 (2)
        ^130 _Asset Type | ^400 _Additional RBC
        <30 (1.1) Bond Category 2.A | >430 1,500""")
    assert report.titles == {"ASSET CONCENTRATION FACTOR": "ASSET CONCENTRATION FACTOR"}
    assert cells(report) == [("1.1", "2", "1,500")]
    assert report.figures[0].caption == "Bond Category 2.A"


def test_a_list_has_entries_where_other_pages_have_captions():
    report = report_of(f"""{HEAD}
        <30 REINSURANCE CEDED
        ^130 (1) | ^320 (2) | ^520 (3)
        ^130 Company Code | ^320 Reinsurer | ^520 RBC Requirement
        <30 (0000001) | <100 00123 | <220 The Reinsurance Company of North America, Series | >560 9
        <220 2024
        <30 (0000002) | <100 99901 | <220 Total Re | >560 1,000
        <30 (9999999) | <100 Total | ^320 XXXXX | >560 1,009""")
    assert cells(report) == [
        ("0000001", "1", "00123"),
        ("0000001", "2", "The Reinsurance Company of North America, Series 2024"),
        ("0000001", "3", "9"),
        ("0000002", "1", "99901"),
        ("0000002", "2", "Total Re"),
        ("0000002", "3", "1,000"),
        ("9999999", "3", "1,009"),
    ]


@pytest.mark.parametrize(
    ("printed", "values"),
    [
        (">480 2,500", ["2,500"]),  # short of the first column
        (">597 2,500", ["2,500"]),  # between two
        (">795 2,500", ["2,500"]),  # beyond the last
        (">545 2,500 | >575 3,500", ["2,500", "3,500"]),  # two in one
    ],
)
def test_a_figure_under_no_one_column_is_given_with_none(printed, values):
    report = bonds(EXEMPT, f"<30 (2) | <60 Other | <260 Company Records | {printed}")
    assert [(f.line, f.column, f.heading, f.value) for f in report.figures[2:]] == [
        ("2", "", "", value) for value in values
    ]


def test_a_factor_needs_no_heading():
    header = HEADER.replace(" | ^620 _Factor", "")
    line = "<30 (1) | <60 Cash | >570 1,000 | <590 X 0.004 = | >745 4"
    report = report_of(f"{HEAD}\n<30 CASH{header}\n{line}")
    assert cells(report) == [("1", "1", "1,000"), ("1", "factor", "0.004"), ("1", "2", "4")]


def test_a_sheet_with_no_head_carries_on_the_page_before():
    report = report_of(f"{BONDS}\n{EXEMPT}", "<30 Short Term\n<30 (2) | <60 Other | >570 1,200")
    last = report.figures[-1]
    assert (last.page, last.column, last.section) == ("BONDS", "1", "Short Term")


def test_a_figure_on_no_line_is_given_with_none():
    report = bonds(EXEMPT, ">570 2,500", "<30 (2) | <60 Other", ">570 3,500", "<60 Total | >570 44")
    assert cells(report)[2:] == [("", "1", "2,500"), ("", "1", "3,500"), ("", "1", "44")]
    assert [figure.caption for figure in report.figures[2:]] == ["", "", "Total"]


def test_a_continued_sheet_with_no_header_keeps_the_columns_and_the_section():
    first = f"{BONDS}\n<60 _Long Term\n{EXEMPT}"
    report = report_of(first, f"{HEAD}\n<30 BONDS (CONTINUED)\n<30 (2) | <60 Other | >570 1,200")
    last = report.figures[-1]
    assert (last.page, last.column, last.section, last.place) == (
        "BONDS",
        "1",
        "Long Term",
        "page 2",
    )
    assert report.titles == {"BONDS": "BONDS"}


def test_copies_of_a_page_are_not_taken_for_one():
    copies = [
        f"{HEAD}\n<30 CONCENTRATION\n<30 {name}{HEADER}\n{EXEMPT}"
        for name in ("Issuer #1", "Grand Total")
    ]
    report = report_of(*copies, footer="^400 LR010")
    assert list(report.titles) == ["CONCENTRATION, Issuer #1", "LR010"]


def test_a_scanned_sheet_is_named_and_no_page_beside_it_counts_as_whole():
    mortgages = f"{HEAD}\n<30 MORTGAGES (CONTINUED){HEADER}\n{EXEMPT}"
    stocks = f"{HEAD}\n<30 STOCKS{HEADER}\n{EXEMPT}"
    report = report_of(f"{BONDS}\n{EXEMPT}", SCAN, mortgages, stocks)
    assert report.titles == {"STOCKS": "STOCKS"}
    assert {figure.page for figure in report.figures} == {"BONDS", "MORTGAGES", "STOCKS"}
    assert report.notes == [
        "Nothing was read from page 2 of the PDF: a scan.",
        "BONDS may not have been read in full.",
        "MORTGAGES may not have been read in full.",
    ]


def test_a_page_with_no_table_is_named():
    report = report_of(f"{BONDS}\n{EXEMPT}", f"{HEAD}\n<30 LR004 MORTGAGES\n<30 Farm | >400 1,000")
    assert "LR004" not in report.titles
    assert "page 2 of the PDF: LR004 has no table" in report.notes[0]


@pytest.mark.parametrize(
    "sheets",
    [
        [f"{HEAD}\n<30 BONDS\n<30 ($000 omitted){HEADER}\n{EXEMPT}"],
        [f"{HEAD}\n<30 BONDS (IN THOUSANDS){HEADER}\n{EXEMPT}"],
        [f"{BONDS}\n{EXEMPT}\n\n<30 Note: All amounts are in millions."],
        ["^400 RBC REPORT\n^400 Dollars in thousands", f"{BONDS}\n{EXEMPT}"],
    ],
)
def test_a_print_in_thousands_is_refused(sheets):
    found = outcome(*sheets)
    assert found["code"] == "not_dollars"
    assert found["refusal"].startswith("Page 1 of the PDF says")


def test_a_line_in_thousands_is_read_and_a_column_in_thousands_is_not_placed():
    line = "<30 (1) | <60 Insurance in Force | >570 1,000 | >745 2,000\n<60 (in thousands)"
    report = report_of(f"{BONDS.replace('Statement Value', 'Value ($000)')}\n{line}")
    assert cells(report) == [("1", "", "1,000"), ("1", "2", "2,000")]


def test_reports_of_two_companies_in_one_file_are_refused():
    sheets = [f"{BONDS}\n{EXEMPT}".replace("00000", code) for code in ("99901", "99902")]
    assert "several companies (99901, 99902)" in outcome(*sheets)["refusal"]


@pytest.mark.parametrize(
    ("sheet", "code"),
    [
        (SCAN, "scan"),
        ("", "not_a_report"),
        ("<30 Minutes\n<30 (1) The group discussed risk-based capital.", "not_a_report"),
        ("<30 INVOICE\n^500 (1)\n^500 Price\n<30 (1) Paper | >520 1,000", "not_a_report"),
        ("^400 ANNUAL STATEMENT FOR THE YEAR 2025 OF THE Invented Life\n^400 ASSETS", "wrong_kind"),
    ],
)
def test_what_is_no_printed_report_is_refused(sheet, code):
    assert outcome(sheet)["code"] == code
