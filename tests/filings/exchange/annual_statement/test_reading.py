"""The expected figures are those that the statements were drawn with."""

import pypdfium2 as pdfium
import pytest

from calculations import InputError, get_rulebook
from calculations.engine.cells import Place
from calculations.rulebook.annual_statement import SCHEDULES
from filings.exchange.annual_statement.survey import Survey
from filings.exchange.importing.statement_cells import cited
from filings.exchange.sample_statement import ExtraLine
from tests.statements import FIGURES, LAYOUTS, amounts, bound, causes, drawn, read_here, whole

DEFAULT, EQUITY = "AVR Default Component", "AVR Equity Component"
in_both_layouts = pytest.mark.parametrize("layout", LAYOUTS)


def as_drawn(schedule):
    lines = SCHEDULES[schedule].lines
    return {
        at: amount
        for at, amount in FIGURES.items()
        if amount and at.schedule == schedule and at.line in lines
    }


def spoiled(schedule, line, column, by=1000):
    place = Place(schedule, line, column)
    return {place: FIGURES.get(place, 0) + by}


@in_both_layouts
def test_every_figure_of_every_schedule_is_read_in_its_place(layout):
    statement = whole(layout)
    assert statement.unread == []
    assert (statement.company, statement.code, statement.year) == (
        "Invented Life Insurance Company",
        "99901",
        2025,
    )
    for schedule in SCHEDULES:
        assert amounts(statement, schedule) == as_drawn(schedule), schedule


@in_both_layouts
def test_every_place_that_a_cell_cites_in_a_known_schedule_is_read(layout):
    citations = [c for _, c in cited(get_rulebook("life-2025")) if c.fills_its_cell]
    places = {place for c in citations for _, place in c.terms if place.schedule in SCHEDULES}
    assert places - set(whole(layout).figures) == set()


@in_both_layouts
def test_a_blank_subtotal_does_not_take_the_figure_of_the_line_below(layout):
    figures = whole(layout).figures
    assert figures[Place("Note 5L(2)", "total", "1")]
    assert figures[Place("Note 5L(2)", "derivatives", "1")] is None


@in_both_layouts
@pytest.mark.parametrize(
    ("schedule", "line", "column"),
    [
        ("Page 2", "3.1", "3"),
        ("Page 2", "5", "inside 2"),
        ("Exhibit 3", "3", "2"),
        ("Exhibit 5", "0199999", "4"),
        ("Schedule H Part 1", "2", "23"),
        ("Schedule S Part 2", "1199999", "7"),
        ("Schedule E Part 2", "8209999999", "7"),
        ("Schedule D Summary", "29", "1"),
        ("General Interrogatories Part 2", "10.08", ""),
        ("Note 5S", "7a", "2"),
        ("Note 32A", "1b", "1"),
    ],
)
def test_a_figure_that_does_not_foot_is_never_read(layout, schedule, line, column):
    statement = read_here(drawn(schedule, layout=layout, changes=spoiled(schedule, line, column)))
    assert "does not foot" in causes(statement)[schedule]
    assert Place(schedule, line, column) not in statement.figures


def test_a_page_that_fails_takes_no_other_page_of_its_schedule_with_it():
    statement = read_here(drawn(DEFAULT, changes=spoiled(DEFAULT, "2.1", "1")))
    [unread] = [each for each in statement.unread if each.schedule == DEFAULT]
    assert len(unread.pages) == 1
    assert set(unread.pages).isdisjoint(statement.pages[DEFAULT])
    lines = {at.line for at in statement.figures}
    assert "41" in lines
    assert lines.isdisjoint({"2.1", "3.1", "9"})


def test_a_missing_page_leaves_its_lines_unread_and_not_blank():
    pdf = drawn(DEFAULT)
    pages = read_here(pdf).pages[DEFAULT]
    statement = read_here(bound((pdf, [page - 1 for page in pages[:-1]])))
    assert Place(DEFAULT, "57", "1") not in statement.figures
    assert Place(DEFAULT, "41", "1") not in statement.figures  # its total is on that page
    assert amounts(statement, DEFAULT)[DEFAULT, "2.1", "1"] == FIGURES[DEFAULT, "2.1", "1"]
    assert any("no line has the caption" in remark for remark in statement.remarks)


def test_cash_equivalent_bonds_must_come_to_their_schedules_total():
    footnote = "Schedule E Part 2 Footnote"
    pdf = drawn("Schedule E Part 2", footnote, changes=spoiled(footnote, "1.A", ""))
    assert "does not foot" in causes(read_here(pdf))[footnote]


def test_a_scanned_page_fills_nothing_and_is_named():
    statement = read_here(drawn("Page 2", "Page 3", scanned=["Page 2"], omit=["Jurat"]))
    assert amounts(statement, "Page 2") == {}
    assert amounts(statement, "Page 3") == as_drawn("Page 3")
    assert "Nothing was read from page 2 of the PDF: a scan." in statement.remarks


@in_both_layouts
def test_a_schedule_that_says_none_is_blank_and_one_that_is_absent_is_unread(layout):
    none = ["Schedule S Part 2", "Schedule H Part 1", "Note 5S"]
    statement = read_here(drawn("Page 2", *none, none=none, layout=layout))
    assert statement.figures[Place("Schedule S Part 2", "1199999", "6")] is None
    assert statement.figures[Place("Note 5S", "11", "2")] is None
    assert statement.figures[Place("Schedule H Part 1", "2", "1")] is None
    assert Place("Schedule T", "59", "2") not in statement.figures
    assert ("Schedule T", [], "it was not found") in statement.unread


@in_both_layouts
def test_lines_are_found_by_caption_when_new_ones_renumber_them(layout):
    new = [
        ExtraLine(EQUITY, "22", "Collateral loans backed by bonds", {"1": 7_000_000}),
        ExtraLine(EQUITY, "101", "Collateral loans - all other", {"1": 3_000_000}),
    ]
    statement = read_here(drawn(EQUITY, layout=layout, extra_lines=new))
    assert causes(statement) == {}
    for line in ("44", "66", "92", "102"):
        assert amounts(statement, EQUITY).get((EQUITY, line, "1")) == FIGURES.get(
            (EQUITY, line, "1")
        )
    assert statement.figures[Place(EQUITY, "102", "1")].line == "104"
    named = " ".join(statement.remarks)
    assert "7,000,000 fills no cell" in named
    assert "3,000,000 fills no cell" in named


@in_both_layouts
def test_2024_numbers_its_lines_otherwise(layout):
    statement = read_here(drawn(EQUITY, year=2024, layout=layout))
    for ours, printed in (("92", "93"), ("102", "96")):
        figure = statement.figures[Place(EQUITY, ours, "1")]
        assert (figure.line, figure.amount) == (printed, FIGURES[EQUITY, ours, "1"])


def test_pages_of_another_company_or_year_are_left_out_and_named():
    strays = drawn("Schedule T", company="Another Life Company"), drawn("Page 4", year=2024)
    statement = read_here(bound(drawn("Page 2", "Page 3", DEFAULT), *strays))
    assert set(statement.pages) == {"Page 2", "Page 3", DEFAULT}
    assert "headed Another Life Company, 2025" in " ".join(statement.remarks)


def test_a_page_printed_twice_counts_once_unless_the_two_differ():
    pdf = drawn("Page 3")
    assert amounts(read_here(bound(pdf, pdf)), "Page 3") == as_drawn("Page 3")
    amended = drawn("Page 3", changes=spoiled("Page 3", "32", "1"))
    assert "printed twice" in causes(read_here(bound(pdf, amended)))["Page 3"]


def test_notes_in_thousands_are_not_read_as_dollars():
    scaled = {
        at: amount // 1000 for at, amount in FIGURES.items() if at.schedule.startswith("Note")
    }
    statement = read_here(drawn("Exhibit 5", "Note 32A", "Note 32D", changes=scaled))
    assert "not in whole dollars" in causes(statement)["Note 32A"]
    assert amounts(statement, "Note 32A") == {}


def test_a_statement_that_disagrees_with_itself_is_told_on():
    changes = spoiled("Five-Year Historical Data", "26", "1", by=420_000)
    statement = read_here(drawn("Page 3", "Five-Year Historical Data", changes=changes))
    assert "disagrees with itself on the asset valuation reserve" in " ".join(statement.remarks)


@in_both_layouts
@pytest.mark.parametrize(("kind", "code"), [("quarterly", "quarterly"), ("property", "not_life")])
def test_other_kinds_of_statement_are_refused(layout, kind, code):
    with pytest.raises(InputError) as refusal:
        read_here(drawn("Page 2", "Page 3", kind=kind, layout=layout))
    assert refusal.value.faults[0].code == code


def test_a_statement_that_is_all_scans_is_refused_as_one():
    with pytest.raises(InputError, match="is a scan"):
        read_here(drawn("Page 2", scanned=["Page 2"]))


def test_the_separate_accounts_statement_is_refused():
    with pytest.raises(InputError, match="Separate Accounts statement"):
        read_here(drawn("Page 2", company="Separate Accounts of the Invented Life Company"))


def test_long_investment_schedules_are_leapt_over():
    with pdfium.PdfDocument(drawn(filler_pages=300, layout="plain")) as document:
        survey, last = Survey(document, lambda percent: 0), len(document)
        survey.run()
    assert last - len(survey.leaves) > 200
    assert "Schedule E Part 2" in survey.leaves[last].schedules
