"""Figures that could be put in a wrong cell, or lost, without a word."""

import pytest

from calculations import get_rulebook
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.matching import match
from filings.exchange.reports.one_off import as_reply, reconcile_upload
from tests.filings.exchange.reports.test_matching import ONE_A, matched, values
from tests.filings.exchange.reports.test_print_layouts import BONDS, EXEMPT, HEAD, cells, report_of
from tests.filings.exchange.reports.test_sheets import BONDS as BONDS_SHEET
from tests.filings.exchange.reports.test_sheets import SAID, read, said

FARM, TWO_A = "Farm Mortgages", "Bond NAIC Designation Category 2.A"


def asked(matches):
    return [question.figures[0].line for question in matches.unmatched]


def placed(report):
    return values(matched(*(vars(f).values() for f in report.figures), titles=report.titles))


@pytest.mark.parametrize("blank", ["null", "NULL", "None"])
def test_a_programs_blank_is_no_figure(blank):
    matches = matched(("LR002", "25", "1", blank))
    assert (values(matches), matches.unmatched) == ({}, ())


def test_a_report_whose_results_are_all_unmatched_is_asked_about_and_not_refused():
    table = b"page,line,column,value,caption\nLR002,2.1,2,158000,Capital and Surplus\n"
    reply = as_reply(reconcile_upload(Upload(table), "life-2025", [], {}))
    assert not reply["agrees"]
    assert [(f["line"], f["value"]) for f in reply["unmatched"]] == [("2.1", "158000")]


def test_a_few_lines_that_have_all_moved_alike_are_placed():
    issuers = ("LR002", "124", "1", "7", "Number of Issuers")
    found = values(matched(("LR002", "110.1", "1", "5", ONE_A), issuers))
    assert found == {"LR002:10.1:1": 5, "LR002:24:1": 7}


def test_other_pages_tell_how_far_a_lone_line_has_moved():
    def others(by):
        yield "LR031", str(39 + by), "1", "1", "Miscellaneous"
        yield "LR033", str(1 + by), "1", "1", "Capital and Surplus"

    assert values(matched(("LR002", "102.1", "1", "5", ONE_A), *others(100)))["LR002:2.1:1"] == 5
    assert asked(matched(("LR002", "10.1", "1", "5", ONE_A), *others(8))) == ["10.1"]


def test_like_sections_that_have_changed_places_are_told_by_their_factors():
    def mortgages(first, second):
        lines = (("16", "5", first), ("16", "1", "5"), ("21", "5", second), ("21", "1", "7"))
        return matched(*(("LR004", *line, FARM) for line in lines))

    overdue, foreclosed = "0.1100", "0.1300"
    assert asked(mortgages(foreclosed, overdue)) == ["16", "21"]
    assert asked(mortgages(overdue, foreclosed)) == []
    assert asked(mortgages(foreclosed, foreclosed)) == []  # one factor differs, and nothing moved


def test_a_line_between_those_of_another_section_is_not_placed_by_its_number():
    def premiums(first, kind, amount):
        yield "LR029", str(first), "1", amount, f"Total {kind}"
        yield "LR029", str(first + 6), "1", amount, "Less Canada"
        yield "LR029", str(first + 11), "1", amount, f"Net {kind}"

    matches = matched(
        *premiums(1, "Annuity Considerations", "5"), *premiums(13, "Life Premiums", "7")
    )
    assert values(matches).get("LR029:7:1") != 5
    assert values(matches).get("LR029:19:1") != 7


@pytest.mark.parametrize(
    ("total", "questions"),
    [
        ([("LR045", "3", "4", "12", "Total Ceded")], ["3"]),
        ([("LR045", "3", "3", "Total"), ("LR045", "3", "4", "13")], ["3"]),
    ],
)
def test_a_total_that_is_numbered_as_a_row_is_not_counted_twice(total, questions):
    matches = matched(("LR045", "1", "4", "5"), ("LR045", "2", "4", "7"), *total)
    assert values(matches) == {"LR045:0000001:4": 5, "LR045:0000002:4": 7}
    assert asked(matches) == questions


def test_a_formula_with_no_heading_goes_by_its_number_if_its_neighbour_does():
    formula = ("LR031", "69", "1", "5", "C-0 + C-4a + Square Root of [(C-1o + C-3a)²]")
    gross = "Gross Basic Operational Risk"
    assert values(matched(formula, ("LR031", "70", "1", "1", gross)))["LR031:69:1"] == 5
    assert asked(matched(formula, ("LR031", "68", "1", "1", gross))) == ["69"]


def test_a_caption_may_run_on_into_the_next_heading():
    figure = ("LR002", "8", "2", "5", "Total Long-Term Bonds Short Term Bonds")
    assert values(matched(figure)) == {"LR002:8:2": 5}


@pytest.mark.parametrize("name", [["Issuer Name: Acme"], ["Issuer Name:", "Acme"]])
def test_an_issuers_name_is_read_from_a_sheet_and_from_print(name):
    title = "ASSET CONCENTRATION FACTOR"
    head = [[title], [None, "(1)", "(2)"], [None, "Asset Type", "Carrying Value"]]
    sheet = read([*head, name, ["(1.1)", TWO_A, 1000]], "LR010-01")
    printed = report_of(
        f"""{HEAD}
        <30 {title}
        ^540 (2) | ^710 (6)
        ^540 Carrying Value | ^710 RBC Requirement
        <30 {" | <120 ".join(name)}
        <30 (1.1) | <60 {TWO_A} | >570 1,000""",
        footer="^400 LR010-01",
    )
    expected = {"LR010-01:issuer:1": "Acme", "LR010-01:1.1:2": 1000}
    assert placed(sheet) == placed(printed) == expected


def test_line_numbers_need_not_be_a_sheets_first_column():
    head = [[None, *row] for row in BONDS_SHEET[:-2]]
    lines = [[n, f"({-row[0]})", *row[1:]] for n, row in enumerate(BONDS_SHEET[-2:], 1)]
    assert said(read([*head, *lines])) == SAID


def test_a_list_keeps_the_codes_that_stand_before_its_line_numbers_or_in_their_place():
    head = [["(1)", None, "(4)"], ["NAIC Company Code", "Line", "RBC Requirement"]]
    report = read([*head, [12345, "0000001", 500], [None, "9999999", 500]], "LR045")
    assert said(report)[:2] == [("0000001", "1", "12345"), ("0000001", "4", "500")]
    head = [["(1)", "(2)", "(3)", "(4)"], ["Code", "ID", "Reinsurer", "RBC Requirement"]]
    assert ("12345", "1", "12345") in said(read([*head, [12345, None, "Acme", 500]], "LR045"))


def test_a_zero_saved_for_a_calculated_answer_is_no_figure():
    def read_as(form):
        report = Report(form, [Figure("LR007", "1", "listed", "0")])
        return values(match(report, get_rulebook("life-2025")))

    assert (read_as("workbook"), read_as("table")) == ({}, {"LR007:1:listed": False})


def test_an_amount_that_is_printed_under_a_source_is_not_dropped():
    wrapped = "<30 (7) | <60 NAIC 6 | <260 Company Records\n<60 Bonds | <260 25,000 | >745 $7,500"
    report = report_of(f"{BONDS}\n{EXEMPT}\n{wrapped}")
    assert ("7", "2", "7,500") in cells(report)
    assert [(f.line, f.value) for f in report.figures if f.fault] == [("7", "25,000")]
