"""A result that was brought up to date equals a fresh one in every digit."""

import json
import random
from decimal import Decimal
from functools import cache

import pytest

from calculations import load
from calculations.blocks import (
    StoredBlocks,
    as_blocks,
    page_blocks,
    restated,
    stored_page,
    stored_text,
)
from calculations.engine.cells import Location
from calculations.engine.entries import value_as_json
from calculations.engine.incremental import Updated
from calculations.engine.values import TEXT, Choice, Money, Number, YesNo
from calculations.rulebook.catalog import get_edition, proposals_for
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.samples import sample_document

RULEBOOKS = [
    *((edition, []) for edition in EDITIONS),
    *(("life-2025", [one.name]) for one in proposals_for(get_edition("life-2025"))),
]


def any_entry(chance, cell):
    """None where the cell's type takes something that this cannot invent."""
    if isinstance(cell.type, Money):
        wanted = chance.choice([0, -1, 1, 1, 1]) * chance.randrange(10 ** chance.randrange(1, 11))
    elif isinstance(cell.type, YesNo):
        wanted = chance.choice(cell.type.answers)
    elif isinstance(cell.type, Choice):
        wanted = chance.choice(list(cell.type.labels))
    elif isinstance(cell.type, Number):
        wanted = chance.choice(["0", "0.5", "0.50", "1", "0.123", "7"])
    else:
        wanted = chance.choice(["Alpha", "alpha ", "Beta", "12345", 3, "2025-06-30"])
    try:
        return value_as_json(Location(cell), cell.type.parse(wanted))
    except ValueError:
        return None


@cache
def cells_of(rulebook, entered):
    return [cell for cell in rulebook.cells.values() if cell.is_entered is entered]


def any_place(chance, filing, entered):
    cell = chance.choice(cells_of(filing.rulebook, entered))
    return Location(cell, chance.choice(cell.line.page.row_numbers[:4]) if cell.in_rows else None)


def any_edit(chance, filing):
    """Changes what is there, fills what is not, clears a cell, or deletes a list's row."""
    held, kind = list(filing.values), chance.random()
    if kind < 0.6 or not held:
        places = [
            chance.choice(held) if held and kind < 0.3 else any_place(chance, filing, True)
            for _ in range(chance.choice([1, 1, 3, 30]))
        ]
        return {at.address: any_entry(chance, at.cell) for at in places}
    gone = chance.choice(held)
    if kind < 0.8 or not (listed := [at for at in held if at.row is not None]):
        return {gone.address: None}
    gone = chance.choice(listed)
    return {
        at.address: None for at in listed if (at.cell.line, at.row) == (gone.cell.line, gone.row)
    }


def any_overrides(chance, filing, count):
    places = [any_place(chance, filing, False) for _ in range(count)]
    values = {at.address: any_entry(chance, at.cell) for at in places}
    return {at: {"value": v, "reason": "Test"} for at, v in values.items() if v is not None}


def all_of(result):
    return as_blocks(result), result.summary, result.findings, repr(result.displaced)


@pytest.mark.parametrize(("edition", "proposals"), RULEBOOKS, ids=str)
def test_any_run_of_edits_ends_where_a_fresh_calculation_does(edition, proposals):
    chance = random.Random(f"{edition} {proposals}")
    filing = load({**sample_document(edition), "proposals": proposals})
    result = filing.calculate()
    before = all_of(result)
    for turn in range(7 if proposals else 20):
        overrides = any_overrides(chance, filing, 40) if turn % 10 == 5 else None
        edited = filing.changed(any_edit(chance, filing), overrides)
        untouched = repr(result.memory)
        updated, fresh = edited.calculate((filing, result)), all_of(edited.calculate())
        assert all_of(updated) == fresh
        pages = (stored_page(updated, code) for code in edited.rulebook.pages)
        assert stored_text(pages) == json.dumps(fresh[0], separators=(",", ":"))
        assert isinstance(updated, Updated) == (not overrides)
        if not overrides:
            blocks = {*before[0].items()} ^ {*fresh[0].items()}
            assert {name.partition(":")[0] for name, _ in blocks} <= set(updated.changed_pages)
            for code, cells in updated.changed_pages.items():
                text = restated(stored_page(result, code), result, updated, cells)
                assert text == stored_page(updated, code)
            assert repr(result.memory) == untouched
        filing, result, before = edited, updated, fresh


def updated_by(before, values):
    filing = load({"edition": "life-2025", "values": before})
    return filing.changed(values).calculate((filing, filing.calculate()))


def test_a_zero_is_a_change_from_a_blank():
    assert updated_by({}, {"LR002:24:1": 0})["LR002:24:1"] == 0
    assert "LR002" in updated_by({"LR002:24:1": 0}, {"LR002:24:1": None}).changed_pages


def test_a_bond_reaches_its_charge_and_leaves_other_risks_alone():
    updated = updated_by({}, {"LR002:2.1:1": 100_000_000})
    assert updated["LR002:2.1:2"] == 100_000_000 * Decimal("0.00158")
    assert {"LR002", "LR031"} <= set(updated.changed_pages)
    assert not {"LR004", "LR025"} & set(updated.changed_pages)


def test_other_rules_start_afresh():
    earlier, later = (load({"edition": edition}) for edition in ("life-2025", "life-2026"))
    assert not isinstance(later.calculate((earlier, earlier.calculate())), Updated)


def test_no_text_is_taken_for_a_cell_or_a_block_of_the_stored_result():
    filing = load(sample_document("life-2025"))
    rulebook, result = filing.rulebook, filing.calculate()
    texts = [cell for cell in cells_of(rulebook, True) if cell.type is TEXT and not cell.in_rows]
    assert texts
    for cell in texts:
        code = cell.line.page.code
        others = [one.address() for one in cell.line.page.cells() if not one.in_rows]
        for text in (*(f'"{at}":0,\\"{at}\\":0' for at in others[-2:]), '"LR031":"{}\x00\ud83d\\'):
            edited = filing.changed({cell.address(): text})
            updated = edited.calculate((filing, result))
            page = restated(stored_page(result, code), result, updated, [cell])
            assert json.loads(stored_text([page])) == page_blocks(updated, code)
            stored = StoredBlocks(stored_text([page, stored_page(updated, "LR031")]))
            assert stored["LR031"] == page_blocks(updated, "LR031")["LR031"]
            filing, result = edited, updated
