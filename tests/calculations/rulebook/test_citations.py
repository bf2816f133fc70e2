"""Where each cell's figure stands in the annual statement."""

from collections import Counter

import pytest

from calculations import get_rulebook
from tests.formula import calculate, codes

LIFE = ["life-2021", "life-2025", "life-2026"]


def filled_by_reference(edition):
    return {
        address: at.cell
        for address, at in get_rulebook(edition).fixed_locations.items()
        if at.cell.spec.citation and at.cell.spec.citation.fills_its_cell
        if at.cell.line.page.code != "CONTROL" and at.cell.line.page.code < "LR044"
    }


def test_most_statement_cells_fill_by_reference():
    cells = filled_by_reference("life-2025").values()
    assert sum(cell.kind == "statement" for cell in cells) >= 228


def times_taken(schedule):
    return Counter(
        int(place.line)
        for cell in filled_by_reference("life-2025").values()
        for _, place in cell.spec.citation.terms
        if place.schedule == schedule and place.line.isdigit()
    )


@pytest.mark.parametrize(
    ("schedule", "runs"),
    [
        # Preferred stock, derivatives and mortgages.
        ("AVR Default Component", [(10, 15), (26, 32), (35, 57)]),
        # All of Schedule BA but real estate, with residuals by their total.
        ("AVR Equity Component", [(22, 28), (30, 36), (38, 55), (57, 62), (65, 69), (75, 78)]),
        ("AVR Equity Component", [(92, 98), (100, 102)]),
    ],
)
def test_each_line_of_the_reserve_is_charged_once(schedule, runs):
    lines = [line for first, last in runs for line in range(first, last + 1)]
    taken = times_taken(schedule)
    assert {line: taken[line] for line in lines} == dict.fromkeys(lines, 1)


@pytest.mark.parametrize("edition", LIFE)
def test_a_total_is_shared_only_with_entries_that_no_reference_fills(edition):
    cells = get_rulebook(edition).cells
    for cell in filled_by_reference(edition).values():
        for other in (cells[name] for name in cell.spec.citation.shared_with):
            assert other.is_entered
            assert not (other.spec.citation and other.spec.citation.fills_its_cell), other


def test_no_other_line_is_dearer_than_the_one_that_takes_a_shared_total():
    rulebook = get_rulebook("life-2025")

    def control_level(address):
        return calculate({address: 80_000_000}).summary["authorized_control_level"]

    for address, cell in filled_by_reference("life-2025").items():
        for name in cell.spec.citation.shared_with:
            if name.startswith(cell.line.page.code):
                assert control_level(address) >= control_level(rulebook.address_of(name)), name


def test_categories_that_leave_out_assumed_modco_are_charged_in_full_with_a_warning():
    values = {"LR025:1.2:1": 2_000, "LR025:1.4:1": 500_000, "LR025:2:1": 1_500_000}
    assert codes(calculate(values), "LR025") == []
    result = calculate(values | {"LR025:1.6:1": 600_000})
    assert codes(result, "LR025") == ["LR025-individual-categories-exceed-total"]
    assert result["LR025:5:1"] == 1_500_000
