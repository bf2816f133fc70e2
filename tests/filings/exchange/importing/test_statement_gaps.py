"""What a PDF import says it did not read."""

from dataclasses import replace

import pytest

from calculations import Filing, get_rulebook
from calculations.engine.values import TEXT_LIMIT
from calculations.rulebook.annual_statement import SCHEDULES
from filings.exchange.importing.plan import Upload
from filings.exchange.importing.statement_gaps import gaps
from filings.exchange.importing.statement_pdf import plan_statement
from filings.exchange.sample_statement import ExtraLine
from tests.statements import drawn, read_here, whole

RULEBOOK = get_rulebook("life-2025")
UNREAD = RULEBOOK.address_of("CONTROL.unread.statement")


def without(schedule, line=None):
    statement = whole("ruled")
    figures = {
        at: figure
        for at, figure in statement.figures.items()
        if at.schedule != schedule or line not in (None, at.line)
    }
    pages = {name: pages for name, pages in statement.pages.items() if line or name != schedule}
    return replace(statement, figures=figures, pages=pages)


def imported(statement, filing):
    return filing.changed(plan_statement(statement, Upload(b""), RULEBOOK)(filing).values)


def test_an_unread_schedule_is_a_warning_until_an_import_reads_it():
    def warnings(filing):
        findings = filing.calculate().findings
        return [f.message for f in findings if f.code == "CONTROL-schedules-not-read"]

    partial = imported(without("Schedule T"), Filing(RULEBOOK))
    assert partial.as_document()["values"][UNREAD] == "Schedule T"
    assert "Schedule T" in warnings(partial)[0]
    assert warnings(imported(whole("ruled"), partial)) == []


@pytest.mark.parametrize(
    ("schedule", "line", "expected"),
    [
        ("Page 3", "24.01", "Page 3 (line 24.01)"),
        ("Schedule T", "1", None),  # no cell cites Alabama
        ("Schedule E Part 2 Footnote", None, "Schedule E Part 2 Footnote"),
    ],
)
def test_only_what_a_cell_cites_is_missed(schedule, line, expected):
    assert gaps(without(schedule, line), RULEBOOK) == expected


def test_an_amount_on_an_unknown_line_is_missed():
    name = "AVR Equity Component"
    new = ExtraLine(name, "22", "Collateral loans backed by bonds", {"1": 7_000_000})
    text = gaps(read_here(drawn(name, extra_lines=[new])), RULEBOOK)
    assert f"{name} (amounts on lines that are not known)" in text.split("; ")


def test_a_schedule_newer_than_the_statement_is_not_missed():
    assert gaps(replace(without("Schedule S Part 8"), year=2024), RULEBOOK) is None


def test_the_longest_list_fits_its_cell():
    text = gaps(replace(whole("ruled"), figures={}, with_unknown_lines=list(SCHEDULES)), RULEBOOK)
    assert len(text) <= TEXT_LIMIT
    assert {"Page 2", "Note 35B"} <= set(text.split("; "))
