from decimal import Decimal

import pytest

from calculations import get_rulebook
from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.matches import LEAVE_OUT
from filings.exchange.reports.matching import match

LONG, SHORT = "Long Term Bonds", "Short Term Bonds"
ONE_A, ONE_B = "NAIC Designation Category 1.A", "NAIC Designation Category 1.B"


def matched(*figures, titles=None, chosen=None, edition="life-2025"):
    report = Report("pdf", [Figure(*figure) for figure in figures], titles or {})
    return match(report, get_rulebook(edition), chosen)


def values(matches):
    return {at.address: value for at, value in matches.stated.values.items()}


def only_question(*figures, **options):
    matches = matched(*figures, **options)
    (question,) = matches.unmatched
    assert values(matches) == {}
    return question


@pytest.mark.parametrize(
    ("page", "line", "caption"),
    [
        ("LR002", "2.1", "naic designation category 1-a *"),
        ("LR002", "2.1", "NAIC 1.A"),
        ("LR002", "10.1", f"Short-Term Bonds: {ONE_A}"),
        ("LR002", "19", "Reduction in RBC for MODCO/Funds"),
        ("LR002", "22", "Non-exempt U.S."),
        ("LR002", "27", "Total Bonds Line (22) + Line (26)"),
        ("LR010-01", "62", "Total of Issuer = Sum of Lines (1) through (61)"),
        ("LR031", "2", "Directly Owned Property and Casuality Insurance Affiliates"),
        ("LR031", "2", "Directly Owned P&C Ins. Affiliates (a)"),
        ("LR031", "24", "Unaffiliated Preferred Stock Including Hybrids"),
        ("LR031", "39", "Miscellaneous LR012 Miscellaneous Assets Column (2) Line (21)"),
        ("LR031", "42", "TOTAL (C-1o) \N{EN DASH} PRETAX"),
    ],
)
def test_a_caption_may_be_worded_as_others_print_it(page, line, caption):
    column = get_rulebook("life-2025").pages[page].columns["rbc"].label
    assert values(matched((page, line, column, "5", caption))) == {f"{page}:{line}:{column}": 5}


@pytest.mark.parametrize(
    ("page", "line", "caption"),
    [
        ("LR002", "2.1", "Digital Tokens"),
        ("LR002", "2.1", "NAIC Designation Category 7.A"),
        ("LR002", "7", "NAIC 5"),
        ("LR031", "24", "Affiliated Preferred Stock"),
        ("LR031", "10", "Total (C-5) - Pre-Tax"),
        ("LR031", "10", "Total (C-0) - Post-Tax"),
        ("LR031", "41", "Reinsurance Ceded"),
        ("LR031", "3", "Directly Owned Alien Life Insurance Affiliates"),
        ("LR030", "54", "Foreclosed Real Estate Encumbrances"),
        ("LR035", "9", "Second Prior Year Margin"),
    ],
)
def test_a_number_never_places_a_line_whose_caption_differs(page, line, caption):
    assert f"Our line ({line}) is" in only_question((page, line, "1", "5", caption)).reason


def test_a_formula_is_known_by_the_heading_above_it():
    heading = "Total Risk-Based Capital After Covariance Before Basic Operational Risk"
    figure = ("LR031", "69", "1", "5", "C-0 + C-4a + Square Root of [(C-1o + C-3a)²]", heading)
    assert values(matched(figure)) == {"LR031:69:1": 5}


def test_a_caption_on_one_row_moves_its_whole_line_with_a_note():
    matches = matched(
        ("LR002", "30", "1", "7"), ("LR002", "(30)", "2", "8", "Total Long-Term Bonds")
    )
    assert values(matches) == {"LR002:8:1": 7, "LR002:8:2": 8}
    assert matches.notes == (
        "LR002: matched 1 line by caption under another number: (30) as our (8).",
    )


def test_a_bare_number_is_taken_with_a_note_where_ours_are_recalled():
    assert matched(("LR002", "Line 02.1", "(1)", "5")).notes == ()
    assert "LR029." in matched(("LR029", "1", "1", "5")).notes[0]


def test_a_bare_number_is_asked_where_its_neighbours_have_moved():
    matches = matched(("LR029", "2", "1", "9", "Total Life Premiums"), ("LR029", "3", "1", "5"))
    assert values(matches) == {"LR029:1:1": 9}
    assert "lines near it have moved" in matches.unmatched[0].reason


def test_a_repeated_caption_is_told_by_its_section_or_else_asked():
    assert values(matched(("LR002", "40", "1", "5", ONE_A, SHORT))) == {"LR002:10.1:1": 5}
    assert "does not settle it" in only_question(("LR002", "2.1", "1", "5", ONE_A, SHORT)).reason
    question = only_question(("LR002", "40", "1", "5", ONE_A))
    assert [option.label for option in question.options[:2]] == [
        f"(2.1) {ONE_A}, under {LONG}",
        f"(10.1) {ONE_A}, under {SHORT}",
    ]
    assert len(question.options) == len(get_rulebook("life-2025").pages["LR002"].lines)


def test_sections_that_have_changed_places_are_not_taken_by_number():
    totals = {"8": "Total Short-Term Bonds", "16": "Total Long-Term Bonds"}
    lines = get_rulebook("life-2025").pages["LR002"].lines
    figures = [("LR002", a.number, "2", "5", totals.get(a.number, a.caption)) for a in lines]
    found = matched(*figures).figures
    assert not [at for at, figure in found.items() if figure.caption == ONE_A]
    assert {at.address: f.line for at, f in found.items()}["LR002:8:2"] == "16"


def test_lines_with_no_numbers_are_told_by_their_order():
    captions = (ONE_A, ONE_B, "Total Long-Term Bonds", ONE_A)
    figures = [("LR002", "", "1", str(n), caption) for n, caption in enumerate(captions, start=1)]
    expected = {"LR002:2.1:1": 1, "LR002:2.2:1": 2, "LR002:8:1": 3, "LR002:10.1:1": 4}
    assert values(matched(*figures)) == expected


STRANGER = [("LR002", "90", "1", "5", "Government Paper"), ("LR002", "90", "2", "1")]


def test_an_answer_places_a_line_and_is_listed():
    question = only_question(*STRANGER)
    target = next(o.target for o in question.options if o.label.startswith("(22)"))
    matches = matched(*STRANGER, chosen={question.key: target})
    assert values(matches) == {"LR002:22:1": 5, "LR002:22:2": 1}
    assert (matches.unmatched, matches.chosen) == ((), ((question, target),))


def test_a_line_that_is_left_out_keeps_its_figures():
    matches = matched(*STRANGER, chosen={only_question(*STRANGER).key: LEAVE_OUT})
    assert (values(matches), matches.unmatched) == ({}, ())
    assert [figure.value for figure in matches.chosen[0][0].figures] == ["5", "1"]


def test_a_stale_foreign_or_taken_target_brings_the_question_back():
    question = only_question(*STRANGER)
    taken = next(o.target for o in question.options if o.label.startswith("(1) "))
    for target in ("LR002.gone", "LR031.acl", "LR002", taken):
        matches = matched(("LR002", "1", "1", "9"), *STRANGER, chosen={question.key: target})
        assert [found.key for found in matches.unmatched] == [question.key]
        assert values(matches) == {"LR002:1:1": 9}


def test_a_key_outlives_a_year_only_with_its_caption():
    def key(caption, edition="life-2025"):
        return only_question(("LR002", "90", "1", "5", caption), edition=edition).key

    assert key("Government Paper") == key("GOVERNMENT PAPER", "life-2026") != key("Other Paper")
    assert key("") != key("", "life-2026")
    long, longer = key("word " * 70 + "one"), key("word " * 70 + "two")
    assert long != longer
    assert len(long) <= 200


def test_zeros_and_blanks_with_no_place_are_not_asked_about():
    nothing = ("0", "0.00", "(0)", "-", "XXX", "", "0.000%")
    figures = [(page, "90", "9", value) for page in ("LR002", "LR099") for value in nothing]
    assert matched(*figures).unmatched == ()


@pytest.mark.parametrize(
    "page", ["lr25-a", "LR 025A", "LR025-A (continued)", "LR025-A Longevity", "LONGEVITY RISK"]
)
def test_a_page_is_known_by_any_spelling_or_by_its_title(page):
    assert values(matched((page, "1", "1", "5"))) == {"LR025-A:1:1": 5}


def test_a_title_that_starts_like_a_code_is_still_a_title():
    title = "C-3 PHASE I SCENARIO WORKSHEET"
    assert matched(titles={title: title}).stated.whole_pages == {"LR027-P1"}


def test_a_code_with_another_pages_title_is_asked():
    figure, titles = ("LR028", "1", "1", "5"), {"LR028": "BUSINESS RISK"}
    question = only_question(figure, titles=titles)
    assert question.options[0].target == "LR029"
    matches = matched(figure, titles=titles, chosen={question.key: "LR029"})
    assert (values(matches), matches.stated.whole_pages) == ({"LR029:1:1": 5}, {"LR029"})


def test_a_page_in_doubt_is_not_whole():
    titles = {"LR002": "Bonds", "LR029": "", "Trend Test": "Trend Test", "LR099": "Other"}
    assert matched(*STRANGER, titles=titles).stated.whole_pages == {"LR029", "LR035"}
    unread = ("LR029", "1", "1", "12x")
    chosen = {only_question(unread).key: LEAVE_OUT}
    assert matched(unread, titles={"LR029": ""}, chosen=chosen).stated.whole_pages == set()


def test_a_page_with_far_too_many_lines_is_one_question():
    question = only_question(*[("LR002", str(n), "1", "5", f"Line {n}") for n in range(400)])
    assert "400 lines" in question.reason


@pytest.mark.parametrize(
    ("page", "column", "heading", "ours"),
    [
        ("LR002", "", "RBC Requirement", "2"),
        ("LR002", "1", "Statement Value", "1"),
        ("LR002", "Col. 2", "RBC Req.", "2"),
        ("LR018", "factor", "", "2"),
    ],
)
def test_a_column_is_known_by_label_or_heading(page, column, heading, ours):
    assert values(matched((page, "1", column, "5", "", "", heading))) == {f"{page}:1:{ours}": 5}


def test_a_figure_in_no_known_column_is_asked_even_where_we_have_one():
    assert "which column" in only_question(("LR031", "1", "", "5")).reason


def test_a_number_under_another_heading_is_one_question():
    figures = [("LR018", line, "2", "5", "", "", "RBC Requirement") for line in ("1", "7")]
    question = only_question(*figures)
    assert question.reason == 'Our column (2) is "Factor".'
    matches = matched(*figures, chosen={question.key: question.options[0].target})
    assert values(matches) == {"LR018:1:3": 5, "LR018:7:3": 5}


def test_a_figure_where_our_line_has_no_cell_is_asked():
    figure = ("LR002", "24", "2", "640")
    question = only_question(figure)
    matches = matched(figure, chosen={question.key: question.options[0].target})
    assert values(matches) == {"LR002:24:1": 640}


def test_rows_go_by_number_and_a_total_is_never_a_row():
    matches = matched(
        ("LR014", "2", "2", "5", "Total Return Swap"),
        ("LR036", "0000007", "5", "6"),
        ("LR036", "8", "7", "7", "Total"),
        ("LR036", "0199999", "5", "6"),
    )
    assert values(matches) == {"LR014:0100002:2": 5, "LR036:0000007:5": 6, "LR036:9999999:7": 7}
    assert [question.label for question in matches.unmatched] == ["LR036 line (0199999)"]


def test_a_borrowed_cell_may_stand_on_either_line():
    matches = matched(("LR010-01", "31", "class", "CM3"), edition="life-2021")
    assert values(matches) == {"LR010-01:32:class": "CM3"}


@pytest.mark.parametrize(
    ("address", "printed", "expected"),
    [
        ("LR002:2.1:1", "($1,234.50)", Decimal("-1234.50")),
        ("LR002:2.1:factor", "X 0.00160 =", Decimal("0.00160")),
        ("LR034:7:1", "412.340%", Decimal("4.12340")),
        ("LR034:7:1", "(12.5%)", Decimal("-0.125")),
        ("LR034:7:1", "N/A", None),
        ("LR002:2.1:2", "\N{EM DASH}", Decimal(0)),
        ("LR002:2.1:2", "XXX", None),
        ("LR002:2.1:1", "-", None),
        ("LR002:2.1:factor", "-", None),
        ("LR027:1.1:1", "YES", True),
        ("LR001:2:1", "901.0", "00901"),
        ("LR034:6:1", "N/A", "none"),
        ("LR034:6:1", "No Action Required", "none"),
        ("LR034:6:1", "Regulatory Action Level RBC", "regulatory_action"),
        ("LR034:6:1", "Company Action Level - Trend Test", "company_action_trend"),
        ("LR035:17:1", "N/A", "not_applicable"),
        ("LR035:17:1", "No negative trend", "passed"),
    ],
)
def test_a_value_is_read_by_its_cells_type_with_its_decimals(address, printed, expected):
    matches = matched((*address.split(":"), printed))
    assert (repr(values(matches).get(address)), matches.unmatched) == (repr(expected), ())


@pytest.mark.parametrize(
    ("address", "printed"),
    [("LR002:2.1:1", "12 million"), ("LR002:24:1", "6.5"), ("LR035:17:1", "Yes")],
)
def test_a_value_that_cannot_be_read_is_unmatched_with_its_reason(address, printed):
    assert f'"{printed}" is not' in only_question((*address.split(":"), printed)).reason


def test_two_figures_for_one_cell_must_be_equal():
    first = ("LR002", "2.1", "1", "5", "", "", "", "row 2")
    assert values(matched(first, ("LR2", "2.1", "1", "5.00"))) == {"LR002:2.1:1": 5}
    question = only_question(first, ("LR2", "2.1", "1", "6", "", "", "", "row 9"))
    assert question.reason == 'The report gives LR002:2.1:1 as both "5" in row 2 and "6" in row 9.'


@pytest.mark.parametrize("printed", ["412.5", "4.125", "412.5%"])
def test_a_ratio_with_no_percent_sign_is_read_as_their_figures_give_it(printed):
    given = (("LR033", "13", "2", "4125"), ("LR031", "75", "1", "1000"))
    assert values(matched(*given, ("LR034", "7", "1", printed)))["LR034:7:1"] == Decimal("4.125")


@pytest.mark.parametrize(
    ("capital", "test", "level"),
    [("2500", "Failed", "company_action_trend"), ("1800", "N/A", "company_action")],
)
def test_company_action_level_may_have_come_by_the_trend_test(capital, test, level):
    matches = matched(
        ("LR033", "13", "2", capital),
        ("LR031", "75", "1", "1000"),
        ("LR035", "17", "1", test),
        ("LR034", "6", "1", "Company Action Level"),
    )
    assert values(matches)["LR034:6:1"] == level
