from functools import cache

import pytest

from calculations import get_rulebook, load
from calculations.rulebook.samples import sample_document
from filings.exchange.csv_writing import write_csv
from filings.exchange.importing.list_rows import (
    entered_cells,
    list_page,
    list_pages,
    read_rows,
    rows_template,
)
from filings.exchange.importing.plan import Upload
from tests.files import as_bytes, refusal

EMPTY = load({"edition": "life-2025"})
HEADER = "Description,Class,Carrying Value\n"
TWO = HEADER + "Elm Tower,investment,100\nTotal Wine Plaza,Foreclosed,200\nTotal,,300\n"


def imported(content, filing=EMPTY, code="LR007-W", replace=None):
    page = list_page(filing.rulebook, code)
    plan = read_rows(Upload(as_bytes(content)), page, replace)(filing)
    return filing.changed(plan.values, plan.overrides), plan


@cache
def sample_values():
    return sample_document("life-2025")["values"]


def amounts(filing):
    return {at.row: value for at, value in filing.values.items() if at.cell.column.label == "2"}


@pytest.mark.parametrize("page", list_pages(get_rulebook("life-2025")), ids=lambda page: page.code)
def test_each_template_takes_the_samples_rows(page):
    values, cells = sample_values(), entered_cells(page)
    rows = [[values.get(cell.address(n)) for cell in cells] for n in page.row_numbers[:300]]
    filing, _ = imported(rows_template(page) + write_csv(rows), code=page.code)
    wanted = {a: v for a, v in values.items() if EMPTY.rulebook.locate(a).cell in cells}
    assert filing.as_document()["values"] == wanted != {}


@pytest.mark.parametrize("replace", [None, False])
def test_importing_twice_does_not_double(replace):
    once, _ = imported(TWO, replace=replace)
    twice, _ = imported(TWO, once, replace=replace)
    assert amounts(once) == {1: 100, 2: 200}
    assert twice.as_document() == once.as_document()


def test_a_row_keeps_its_number_and_a_missing_one_is_removed_openly():
    before = imported(TWO)[0].changed({"LR007-W:2:3": 50})
    after, plan = imported(HEADER + "Total Wine Plaza,foreclosed,250\n", before)
    assert amounts(after) == {2: 250}
    assert after.as_document()["values"]["LR007-W:0000002:3"] == 50
    assert "removes 1 row of LR007-W" in plan.notes[0]


def test_rows_can_be_added_to_those_there():
    after, _ = imported(HEADER + "Oak Court,investment,5\n", imported(TWO)[0], replace=False)
    assert amounts(after) == {1: 100, 2: 200, 3: 5}


def test_headings_may_be_the_blanks_column_numbers():
    content = "(1),class,(2),Owner\nDescription,Class,Carrying Value,\nElm,investment,5,Us\n"
    filing, plan = imported(content)
    assert amounts(filing) == {1: 5}
    assert 'does not take: "Owner"' in plan.notes[0]


def test_refusals():
    assert "Name a list page" in refusal(imported, TWO, code="LR002")[0]
    assert "no column of amounts" in refusal(imported, "Description,Par\nElm,5\n")[0]
    assert "no rows" in refusal(imported, HEADER)[0]
    assert 'row 2, column "Class"' in refusal(imported, HEADER + "Elm,castle,5\n")[0]
    assert "20,001" in refusal(imported, HEADER + "Elm,investment,5\n" * 20_001)[0]
