"""Pages as other companies type them."""

import io

import pytest
from reportlab.pdfgen.canvas import Canvas

from calculations.engine.cells import Place
from filings.exchange.annual_statement.identity import head_of
from tests.statements import FIGURES, amounts, bound, causes, drawn, read_here

HEAD = "ANNUAL STATEMENT FOR THE YEAR 2025 OF THE Invented Life Insurance Company"
NOTES = "NOTES TO FINANCIAL STATEMENTS"
QUESTIONS = "General Interrogatories Part 1"
REALIZABLE, COMMITTED = Place("Note 9A(2)", "b", "3"), Place("Note 14A", "1", "")


def typed(*rows):
    """A row is its text and then its figures, in columns 70 points wide."""
    stream = io.BytesIO()
    canvas = Canvas(stream, pagesize=(1100, 800))
    canvas.setFont("Helvetica", 7)
    for place, row in enumerate([HEAD, *rows]):
        text, *figures = (row,) if isinstance(row, str) else row
        canvas.drawString(40, 760 - 11 * place, text)
        for column, figure in enumerate(figures):
            canvas.drawRightString(720 + 70 * column, 760 - 11 * place, figure)
    canvas.save()
    return stream.getvalue()


def deferred_taxes(*above, title="", headings_first=False, years=("2025", "2024"), b="600,000"):
    heading = [("", years[0], "", "", years[1]), ("", "(1)", "(2)", "(3)", "(4)")]
    name = [f"(2) Admission calculation components SSAP No. 101 {title}"]
    return typed(
        NOTES,
        *above,
        *(heading + name if headings_first else name + heading),
        "(a) Federal income taxes paid in prior years recoverable through loss carrybacks",
        ("(b) Adjusted gross deferred tax assets expected to be realized after application of the "
         "threshold limitation", b, "", b),
        "(c) Adjusted gross deferred tax assets offset by gross deferred tax liabilities",
        ("(d) Deferred tax assets admitted as the result of application of SSAP No. 101", b, "", b),
    )  # fmt: skip


def commitments(*text):
    return typed(NOTES, "A. Contingent Commitments", *text, "B. Assessments")


@pytest.mark.parametrize(
    "pdf",
    [
        deferred_taxes(),
        deferred_taxes(headings_first=True),
        deferred_taxes("2. Income taxes - Not applicable"),
    ],
    ids=["plain", "headings above the title", "another note's item says None"],
)
def test_a_notes_table_is_read(pdf):
    assert read_here(pdf).figures[REALIZABLE].amount == 600_000


@pytest.mark.parametrize(
    ("pdf", "cause"),
    [
        (deferred_taxes(title="($000)"), "not in whole dollars"),
        (deferred_taxes("9. Income Taxes (000's)"), "not in whole dollars"),
        (deferred_taxes("(Thousands of dollars)"), "not in whole dollars"),
        (deferred_taxes(years=("2024", "2025")), "headed 2024"),
        (bound(deferred_taxes(), deferred_taxes(b="700,000")), "printed twice"),
        (bound(drawn("Page 2"), deferred_taxes()), "far less than the net deferred tax asset"),
    ],
    ids=["title", "heading", "above", "year", "twice", "unstated"],
)
def test_a_notes_table_that_may_mean_something_else_is_not_read(pdf, cause):
    statement = read_here(pdf)
    assert REALIZABLE not in statement.figures
    assert cause in causes(statement)["Note 9A(2)"]


def test_a_note_is_blank_only_if_it_says_so_under_its_own_number():
    assert read_here(typed(NOTES, "9. Income Taxes - None")).figures[REALIZABLE] is None
    assert REALIZABLE not in read_here(typed(NOTES, "4. Income Taxes - None")).figures


def test_commitments_are_read_from_a_sentence():
    read = read_here(commitments("(1) Commitments at December 31, 2025 came to $4,000,500."))
    assert read.figures[COMMITTED].amount == 4_000_500
    assert read_here(commitments("(1) Commitments: None")).figures[COMMITTED] is None


@pytest.mark.parametrize(
    "text",
    [
        ["(1) Commitments came to $89 MM."],
        ["(1) Commitments came to $89,131 (000 omitted)."],
        ["(1) Commitments came to $89.1M (2024: $292,008)."],
        ["(1) Commitments:", ("Funds", "$ 1,000"), ("Loans", "88,000")],
        ["The Company has committed $890 million.", "Guarantees: None"],
    ],
)
def test_commitments_that_are_not_one_plain_amount_are_left_to_a_person(text):
    assert COMMITTED not in read_here(commitments(*text)).figures


def test_an_answer_of_none_at_the_top_of_a_page_clears_no_other():
    statement = read_here(bound(typed("GENERAL INTERROGATORIES", "None"), drawn(QUESTIONS)))
    assert amounts(statement, QUESTIONS)[QUESTIONS, "26.31", ""] == FIGURES[QUESTIONS, "26.31", ""]


def test_interrogatories_printed_twice_with_other_answers_are_not_read():
    other = drawn(QUESTIONS, changes={Place(QUESTIONS, "26.31", ""): 5})
    assert "printed twice" in causes(read_here(bound(drawn(QUESTIONS), other)))[QUESTIONS]


def test_a_lists_totals_may_have_short_captions():
    statement = read_here(
        typed(
            "SCHEDULE S - PART 2",
            ("", "6", "7"),
            ("", "Paid Losses", "Unpaid Losses"),
            ("99902 01/01/2020 Invented Re", "1,000", "2,000"),
            ("1099999 Total Non-Affiliates", "1,000", "2,000"),
            ("1199999 Totals", "1,000", "2,000"),
            ("9999999 Totals", "1,000", "2,000"),
        )
    )
    assert statement.figures[Place("Schedule S Part 2", "1199999", "7")].amount == 2000


def test_treasury_stock_is_subtracted_though_a_count_of_shares_starts_its_caption():
    statement = read_here(
        typed(
            "LIABILITIES, SURPLUS AND OTHER FUNDS",
            ("", "1", "2"),
            ("29. Common capital stock", "1,000"),
            ("35. Unassigned funds (surplus)", "9,000"),
            ("36.1 12,500 shares common (value included in Line 29 $ 250)", "4,000"),
            ("37. Surplus (including $ in Separate Accounts Statement)", "5,000"),
            ("38. Totals of Lines 29, 30 and 37", "6,000"),
            ("39. Totals of Lines 28 and 38", "6,000"),
        )
    )
    assert statement.figures[Place("Page 3", "38", "1")].amount == 6000


def test_prose_about_another_blanks_exhibit_refuses_nothing():
    prose = typed(NOTES, "Underwriting and Investment Exhibit figures are an affiliate's.")
    assert "Page 3" in read_here(bound(drawn("Page 3"), prose)).pages


@pytest.mark.parametrize(
    ("text", "is_quarterly", "is_separate"),
    [
        ("ANNUAL STATEMENT FOR THE YEAR December 31, 2025 OF THE Alder Life", False, False),
        ("Annual Statement for the Year Ended December 31, 2025 of the Alder Life", False, False),
        ("Statement as of September 30, 2025 of the Alder Life", True, False),
        ("SEPARATE ACCOUNTS STATEMENT FOR THE YEAR 2025 OF THE Alder Life", False, True),
    ],
)
def test_running_heads(text, is_quarterly, is_separate):
    head = head_of(text)
    assert head.company.endswith("Alder Life")
    assert (head.year, head.is_quarterly, head.is_separate_accounts) == (
        2025,
        is_quarterly,
        is_separate,
    )
