import pytest

from calculations import load
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.samples import sample_document
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.reading import edition_of, read_report
from tests.files import HOLDINGS, as_bytes, refusal, workbook
from tests.reports import report_rows
from tests.small_report import AGREES

BONDS = [Figure("LR002", "2.1", "1", "5")]
ASSETS = [
    ["ANNUAL STATEMENT FOR THE YEAR 2025 OF THE Invented Life Insurance Company"],
    ["ASSETS"],
    [None, None, 1, 2],
    ["1.", "Bonds", 500, 0],
]


def test_the_form_is_told_by_the_content_and_not_the_name():
    as_sheet = workbook([row.split(",") for row in AGREES.splitlines()])
    for data, name in ((AGREES.encode(), "report.pdf"), (as_sheet, "report.csv")):
        report = read_report(Upload(data, name))
        assert (report.form, len(report.figures)) == ("table", 4)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ('\ufeff {"edition": "life-2025"}', "This is JSON."),
        (HOLDINGS, "a list of holdings"),
        (workbook([row.split(",") for row in HOLDINGS.splitlines()]), "a list of holdings"),
        ("schedule,line,column,value\nAssets,1,3,500\n", "figures from the annual statement"),
        (workbook([["page", "line", "value"], ["LR002", 1, 5]]), 'no column for "column"'),
        (workbook(ASSETS), "This is the annual statement."),
        ("name,amount\nAlder,5\n", "a workbook with a sheet for each page, or the printed PDF"),
        (b"PK\x03\x04 and no more", "damaged"),
    ],
    ids=lambda given: given if isinstance(given, str) and len(given) < 30 else "",
)
def test_another_kind_of_file_is_refused_as_what_it_is(content, reason):
    (fault,) = refusal(read_report, Upload(as_bytes(content)))
    assert reason in fault


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_report_that_names_no_edition_is_known_by_its_lines(edition):
    result = load(sample_document(edition)).calculate()
    for captions in (True, False):
        figures = [Figure(**row) for row in report_rows(result, captions)]
        found, _, (note,) = edition_of(Report("table", figures))
        assert found == edition
        assert f"{edition}, whose lines fit it best" in note


@pytest.mark.parametrize(
    ("says", "asked", "edition", "note"),
    [
        ({"edition": "LIFE-2021"}, None, "life-2021", ""),
        ({"edition": "life-2021"}, "life-2021", "life-2021", ""),
        ({"edition": "life-2021"}, "life-2026", "life-2026", "says that it is for life-2021"),
        ({"year": 2026}, None, "life-2026", "is for 2026"),
        ({"year": 2026}, "life-2025", "life-2025", "says that it is for 2026"),
        ({"year": 2024}, None, "life-2025", "is for 2024, and no edition here is"),
        ({"year": 2018}, None, "life-2025", "is for 2018"),
        ({}, None, "life-2025", "names no edition or year"),
    ],
)
def test_what_is_asked_outranks_what_the_file_says(says, asked, edition, note):
    found, _, notes = edition_of(Report("table", BONDS, **says), asked)
    assert (found, len(notes)) == (edition, bool(note))
    assert note in "".join(notes)


def test_a_files_proposals_are_kept_where_the_edition_takes_them():
    report = Report("table", BONDS, edition="life-2025", proposals=["2025-13-L"])
    assert edition_of(report) == ("life-2025", ["2025-13-L"], [])
    _, proposals, notes = edition_of(report, "pc-2018")
    assert (proposals, notes[-1]) == ([], "The file uses 2025-13-L, which pc-2018 does not take.")


def test_an_edition_that_is_not_here_is_refused():
    report = Report("table", BONDS, edition="life-1999")
    assert '"life-1999" is not an edition' in refusal(edition_of, report)[0]
