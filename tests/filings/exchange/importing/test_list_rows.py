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


ROWS = HEADER + "Elm Tower,investment,100\nOak Court,investment,200\n"


@pytest.mark.parametrize(
    "total",
    [
        "Total,XXX,300",
        "9999999 Total,XXX,300",
        "-,Total,300",
        ",,300",
        ",,301",
        "*** Total ***,,300",
        "Total Investment,investment,300",
        "Total real estate,,300",
        "Subtotal,investment,300\nTotal,,300",
    ],
)
def test_a_total_is_not_a_row(total):
    filing, plan = imported(ROWS + total)
    assert amounts(filing) == {1: 100, 2: 200}
    assert any(note.startswith("Skipped totals: row") for note in plan.notes)


def test_an_unlabelled_total_is_skipped_where_rows_are_only_numbered():
    filing, _ = imported("Scenario,Capital Needed\n1,100\n2,100\n3,200\n,400", code="LR027-P1")
    assert filing.calculate().rows("LR027-P1") == [1, 2, 3]


def test_a_row_that_may_be_a_total_is_pointed_out_or_refused():
    filing, plan = imported(ROWS + "Every property,,300")
    assert amounts(filing) == {1: 100, 2: 200, 3: 300}
    assert "row 4 equal the sum of the rows above" in plan.notes[0]
    (fault,) = refusal(imported, ROWS + "Total Fitness Center,,50")
    assert fault.startswith("row 4: This could be a row of the list or a total.")


def test_a_total_that_disagrees_with_the_rows_is_pointed_out():
    assert "is $900, but the rows read add up to $300" in imported(ROWS + "Total,,900")[1].notes[0]


def test_a_row_is_known_by_its_name_in_any_letter_case():
    after, _ = imported(HEADER + "OAK  COURT ,investment,5", imported(ROWS)[0], replace=False)
    assert amounts(after) == {1: 100, 2: 5}


def test_one_column_of_dates_settles_the_order_for_another():
    content = "Notional Amount,Hedge Maturity Date,Bond Maturity Date\n5,05/06/2030,20/06/2031"
    assert imported(content, code="LR014")[0].as_document()["values"]["LR014:0100001:4"] == (
        "2030-06-05"
    )


def test_an_unlabelled_total_may_be_a_little_out():
    filing, _ = imported(HEADER + "Elm,investment,1000000\nOak,investment,2000000\n,,3000004")
    assert amounts(filing) == {1: 1_000_000, 2: 2_000_000}


def test_a_described_row_named_total_is_kept_even_if_it_adds_up():
    assert amounts(imported(ROWS + "Total Wine Plaza,foreclosed,300")[0])[3] == 300
    filing, plan = imported(ROWS + "Total Wine Plaza,investment,300")
    assert amounts(filing)[3] == 300
    assert "row 4 equal the sum of the rows above" in plan.notes[0]


def test_every_doubtful_row_is_named():
    more = "Ash,foreclosed,7\nFir,foreclosed,8\n"
    assert "rows 4, 7 equal the sum" in imported(ROWS + f"Own,,300\n{more}Taken,,15")[1].notes[0]
    assert "Check row 5: below a total" in imported(ROWS + "Total,,300\nPrior,,280")[1].notes[0]
    assert "name in row 4 starts with Total" in imported(ROWS + "Total Re Ltd,,300")[1].notes[0]
