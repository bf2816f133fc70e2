import csv
import io

import pytest

from calculations import get_rulebook, load
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.stored.layouts import earlier_layouts
from filings.exchange.csv_writing import write_csv
from filings.exchange.importing.plan import Upload
from filings.exchange.importing.statement import read_statement, statement_template
from filings.exchange.importing.statement_cells import cited
from tests.files import as_bytes, refusal

HEADER = "Schedule,Line,Column,Value\n"
LIFE = [name for name in EDITIONS if name.startswith("life")]
WITH_CELLS = "Schedule,Line,Column,Value,Cell\n"


def planned(content, edition="life-2025", held=None):
    filing = load({"edition": edition, "values": held or {}})
    return read_statement(Upload(as_bytes(content)), filing.rulebook)(filing)


def test_a_figure_fills_every_cell_that_cites_it():
    plan = planned(HEADER + "page 2,18.2,3,7\nAsset Valuation Reserve Default,(2.1),1,20000001\n")
    address = get_rulebook("life-2025").address_of
    assert plan.values == {
        address("LR033.tax_asset.value"): 7,
        address("LR033.ex_dta.value"): 7,
        "LR002:2.1:1": 20_000_001,
    }


def template_rows(edition):
    text = statement_template(get_rulebook(edition)).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text)))


@pytest.mark.parametrize("edition", LIFE)
def test_the_template_reaches_every_cited_cell(edition):
    header, *rows = template_rows(edition)
    filled = [[*row[:3], "Yes" if row[4] == "LR027:1.2:1" else 7, *row[4:]] for row in rows]
    plan = planned(write_csv([header, *filled]), edition)
    locations = get_rulebook(edition).fixed_locations
    assert plan.values.keys() == {a for a, at in locations.items() if at.cell.spec.citation}
    assert not [note for note in plan.notes if "Left" in note or "no row" in note]
    assert planned(write_csv([header, *rows]), edition).values == {}


@pytest.mark.parametrize("edition", LIFE)
def test_the_template_names_each_row_once(edition):
    _, *rows = template_rows(edition)
    assert len({(*row[:3], row[4]) for row in rows}) == len(rows)
    assert len({row[5] for row in rows}) == len(rows)


@pytest.mark.parametrize("edition", ["life-2021", "life-2025"])
def test_an_earlier_releases_template_fills_the_same_cells(edition):
    for earlier in earlier_layouts(edition, ()):
        rows, amounts, wanted = {}, {}, {}
        for address, at in earlier.fixed_locations.items():
            if source := at.cell.spec.citation:
                row = (*source.place, "" if source.fills_its_cell else address)
                wanted[address] = amounts.setdefault(row, 1_000 + len(amounts))
                rows[row] = [*source.place, wanted[address], row[3]]
        plan = planned(write_csv([WITH_CELLS.strip().split(","), *rows.values()]), edition)
        assert {address: plan.values.get(address) for address in wanted} == wanted


@pytest.mark.parametrize(
    ("row", "address"),
    [
        ('"Liabilities, Surplus and Other Funds",6.1,1', "LR033:3:1"),
        ("ASSETS,5,inside amount 1", "LR012:1:1"),
        ("AVR Equity and Other Invested Asset Component,92.,(1)", "LR008:45:1"),
        ("Page 31,Line 27,Col. 1", "LR012:11:1"),
        ("General Interrogatories - Part 1,26.3,", "LR017:12.1:1"),  # a spreadsheet's 26.30
        ("Sch. E - Part 2,509999999,7", "LR012:2.2:1"),
        ("General Interrogatories,26.27,", "LR017:9:1"),
        ("General Interrogatories,10.08,", "LR025:2:1"),
        ("Schedule DA - Verification Between Years,12,2", "LR012:3.2:1"),
        ("Schedule T - Premiums and Annuity Considerations,59,2", "LR029:1:1"),
        ("Note 9A(2),(b),3", "LR017:33:1"),
        ("Page 3,24.03,1", "LR016:14:1"),  # a manual cell
    ],
)
def test_a_place_is_known_as_printed_or_typed(row, address):
    assert planned(f"{HEADER}{row},5\n").values[address] == 5


@pytest.mark.parametrize("row", ["Schedule T - Part 2,59,2", "Schedule S - Part 7,1,3"])
def test_a_schedule_with_a_like_title_fills_nothing(row):
    assert "no cell cites" in refusal(planned, f"{HEADER}{row},5\n")[0]


def test_rows_fill_sums_and_differences():
    rows = "Note 5S,11,2,900\nNote 5S,(7)a,2,200\nNote 5S,7b,2,\n"
    rows += "Exhibit 2,10,2,30\nExhibit 2,10,3,4\nFive-Year Historical Data,6,1,12\n"
    plan = planned(HEADER + rows)
    assert plan.values == {"LR008:50:1": 700, "LR029:44:1": 34, "LR025:11:1": 12_000}
    assert plan.notes == []


@pytest.mark.parametrize(
    ("row", "absent", "effect"),
    [
        ("AVR Equity,68,1", "Line 69", "the charge may be understated"),
        ("Note 5S,11,2", "Line 7a", "the charge may be overstated"),
        ("Schedule S Part 1 Section 1,0799999,9", "Line 1899999", "a credit may be wrong"),
    ],
)
def test_an_absent_term_counts_as_blank_with_a_note(row, absent, effect):
    plan = planned(f"{HEADER}{row},5\n")
    assert set(plan.values.values()) == {5}
    assert any(absent in note and effect in note for note in plan.notes)


def test_a_deduction_alone_fills_nothing():
    plan = planned(HEADER + "Note 5S,7a,2,200\n")
    assert plan.values == {}
    assert "only what is subtracted" in plan.notes[-1]


def test_a_cell_that_is_named_wins_over_a_sum():
    rows = "AVR Equity,68,1,5,\nAVR Equity,69,1,6,\n,,,20,LR008:44:1\n"
    assert planned(WITH_CELLS + rows).values["LR008:44:1"] == 20


def test_a_shared_total_leaves_out_what_the_other_lines_hold_or_are_given():
    rows = "Schedule H Part 1,2,21,1000,\n,,,300,LR019:24:1\n"
    plan = planned(WITH_CELLS + rows, held={"LR019:22:1": 50, "LR019:24:1": 900})
    assert (plan.values["LR019:21:1"], plan.values["LR019:24:1"]) == (650, 300)
    assert any("LR019:21:1 (with LR019:22:1" in note for note in plan.notes)


def test_only_a_cited_cell_can_be_named():
    assert planned(WITH_CELLS + ",,,5,LR016:15:1\n").values == {"LR016:15:1": 5}
    (fault,) = refusal(planned, WITH_CELLS + ",,,5,LR016:16:1\n")
    assert "does not come from the annual statement" in fault


@pytest.mark.parametrize(
    ("edition", "words"),
    [("life-2021", "the 2025 statement's line numbers"), ("life-2026", "last year's line numbers")],
)
def test_another_years_line_numbers_are_doubted(edition, words):
    (note,) = planned(HEADER + "Page 3,38,1,5\nAVR Default,41,1,5\n", edition).notes
    assert note.startswith(f"Placed row 3 by {words}")


def test_figures_that_no_cell_takes_whole_are_named():
    plan = planned(HEADER + "Page 3,38,1,5\nPage 9,1,1,5\nPage 3,9.2,1,5\nLiabilities,16,1,5\n")
    assert list(plan.values.values()) == [5]
    unknown, unused, part = plan.notes
    assert unknown.startswith('Left out row 3: no cell cites "Page 9" Column 1 Line 1. No cell')
    assert unused == 'Left out row 5: no cell cites "Liabilities" Column 1 Line 16.'
    assert part.startswith("Left out row 4: only a part of that line goes to LR026:2:1.")


def test_two_values_for_one_figure_are_refused():
    (fault,) = refusal(planned, HEADER + "Page 3,38,1,5\nPage 3,38,1,5\nPage 3,38,1,6\n")
    assert fault.startswith('row 4, column "Value": Row 2 gives another value')


def test_a_file_with_nothing_of_use_is_refused():
    assert "The template lists" in refusal(planned, HEADER + "Page 9,1,1,5\n")[0]


def test_a_line_is_read_as_meant_or_refused():
    assert planned(HEADER + "AVR Default,2.1E+00,1.0,5\n").values == {"LR002:2.1:1": 5}
    assert refusal(planned, HEADER + "AVR Default,n/a,1,5\n")[0].startswith('row 2, column "Line"')


def test_a_control_total_waits_for_a_row_for_each_of_its_figures():
    address = get_rulebook("life-2025").address_of
    home_office, everything = (
        address(f"CONTROL.{name}.statement") for name in ("company_occupied", "real_estate")
    )
    plan = planned(HEADER + "Page 2,4.1,3,1000\n")
    assert plan.values == {home_office: 1000}
    assert f"Left {everything}" in plan.notes[-1]
    rows = "Page 2,4.1,3,1000\nPage 2,4.2,3,9000\nPage 2,4.3,3,\n"
    assert planned(HEADER + rows).values[everything] == 10_000


@pytest.mark.parametrize(
    ("row", "address"),
    [
        ("Schedule S Part 1 Section 2,0799999,9", "LR016:10:1"),
        ("Page 3,24.03,1", "LR016:14:1"),
        ("Page 3,24.01,1", "LR033:2:1"),
        ("Page 3,6.2,1", "LR033:4:1"),
    ],
)
def test_a_conditional_credit_is_taken_whole_with_a_note(row, address):
    plan = planned(f"{HEADER}{row},5\n")
    assert plan.values[address] == 5
    assert plan.notes[-1].startswith(f"{address} took the statement's whole figure")


def test_no_shared_total_goes_negative_silently():
    rulebook = get_rulebook("life-2026")
    shared = {at: citation for at, citation in cited(rulebook) if citation.shared_with}
    held = {rulebook.address_of(citation.shared_with[0]): 40_000 for citation in shared.values()}
    places = {place for citation in shared.values() for _, place in citation.terms}
    rows = [[*place, 1_000] for place in places]
    plan = planned(write_csv([HEADER.strip().split(","), *rows]), "life-2026", held)
    result = load({"edition": "life-2026", "values": held | plan.values}).calculate()
    raised_at = {finding.address for finding in result.findings}
    assert len(shared) > 40
    for at in shared:
        assert any(note.startswith(f"{at.address} comes to -") for note in plan.notes)
        assert at.address in raised_at
