"""From a statement that has been read to a filing's cells."""

from dataclasses import replace

import pytest

from calculations import Filing, InputError, get_rulebook
from calculations.engine.cells import Place
from filings.exchange.importing.plan import Filer, Upload
from filings.exchange.importing.statement_pdf import plan_statement
from tests.statements import FIGURES, LAYOUTS, whole

EMPTY = Filing(get_rulebook("life-2025"))
HISTORY = "Five-Year Historical Data"


def planned(statement=None, filing=EMPTY, **options):
    statement = statement or whole("ruled")
    return plan_statement(statement, Upload(b"", **options), filing.rulebook)(filing)


def filled(statement=None, filing=EMPTY, **options):
    return filing.changed(planned(statement, filing, **options).values)


def refusal(statement=None, **options):
    with pytest.raises(InputError) as raised:
        planned(statement, **options)
    return raised.value.faults[0]


def without(statement, schedule):
    figures = {at: figure for at, figure in statement.figures.items() if at.schedule != schedule}
    pages = {name: pages for name, pages in statement.pages.items() if name != schedule}
    return replace(statement, figures=figures, pages=pages)


def codes(filing):
    return {finding.code for finding in filing.calculate().findings}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_report_has_the_statements_tac_and_no_error(layout):
    result = filled(whole(layout)).calculate()
    assert result.summary["total_adjusted_capital"] == FIGURES[HISTORY, "30", "1"]
    assert [finding for finding in result.findings if finding.severity == "error"] == []


def test_a_sum_remembers_each_of_its_figures():
    sources = planned().sources["LR008:50:1"]
    assert [(s["line"], s["column"], s["sign"], int(s["amount"])) for s in sources] == [
        (line, "2", sign, FIGURES["Note 5S", line, "2"])
        for line, sign in (("11", 1), ("7a", -1), ("7b", -1))
        if FIGURES.get(("Note 5S", line, "2"))
    ]
    assert {source["page"] for source in sources} <= set(whole("ruled").pages["Note 5S"])


def test_a_blank_clears_its_cell_but_a_page_that_was_not_read_changes_nothing():
    statement = without(whole("ruled"), "Schedule T")
    statement.figures[Place("AVR Default Component", "10", "1")] = None
    plan = planned(statement, EMPTY.changed({"LR005:1:1": 5, "LR029:1:1": 7}))
    assert plan.values["LR005:1:1"] is None
    assert "LR029:1:1" not in plan.values


def test_importing_again_keeps_what_was_typed_for_a_schedule_that_was_not_read():
    statement = without(whole("ruled"), "Schedule T")
    mended = filled(statement).changed({"LR029:1:1": 7})
    assert filled(statement, mended).values == mended.values


def test_short_term_bonds_do_not_wait_for_cash_equivalents():
    plan = planned(without(whole("ruled"), "Schedule E Part 2 Footnote"))
    lines = [f"10.{n}" for n in range(1, 8)]
    total = sum(plan.values.get(f"LR002:{line}:1", 0) for line in lines)
    assert total == FIGURES["AVR Default Component", "19.8", "1"] > 0
    assert "LR002's short-term lines lack any bonds that are cash equivalents." in plan.notes


@pytest.mark.parametrize(
    ("code", "filer"),
    [
        ("99901", Filer("99902", "Invented Life Insurance Company")),
        ("", Filer("99901", "Invented Life and Annuity Insurance Company")),
    ],
)
def test_another_companys_statement_is_refused(code, filer):
    fault = refusal(replace(whole("ruled"), code=code), company=filer)
    assert fault.code == "other_company"
    assert filer.name in fault.message


def test_a_company_is_known_by_its_code_or_any_spelling_of_its_name():
    assert planned(
        replace(whole("ruled"), code=""), company=Filer("1", "INVENTED LIFE INS. CO.")
    ).values
    assert "another name" in planned(company=Filer("99901", "Renamed Life")).notes[0]


@pytest.mark.parametrize(
    ("year", "as_estimate", "code"),
    [(2024, False, "last_year"), (2023, True, "other_year"), (2026, True, "other_year")],
)
def test_another_years_statement_is_refused(year, as_estimate, code):
    fault = refusal(replace(whole("ruled"), year=year), as_estimate=as_estimate)
    assert fault.code == code
    assert f"for {year}, but the filing is for 2025" in fault.message


def test_last_years_statement_is_an_estimate_until_it_is_replaced():
    last_years = replace(whole("ruled"), year=2024)
    assert planned(last_years, as_estimate=True).values["LR035:4:1"] == FIGURES[HISTORY, "30", "1"]
    estimate = filled(last_years, as_estimate=True)
    assert "CONTROL-statement-is-estimate" in codes(estimate)

    replaced = filled(without(whole("ruled"), "Schedule T"), estimate)
    assert "CONTROL-statement-is-estimate" not in codes(replaced)
    assert "LR029:1:1" in estimate.as_document()["values"]
    assert "LR029:1:1" not in replaced.as_document()["values"]


def test_in_2026_bonds_take_what_the_clos_leave():
    filing = Filing(get_rulebook("life-2026")).changed({"LR002:2.1:2": 1000})
    plan = planned(replace(whole("ruled"), year=2026), filing)
    assert plan.values["LR002:2.1:1"] == FIGURES["AVR Default Component", "2.1", "1"] - 1000
