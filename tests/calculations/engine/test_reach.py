"""`Program.run` passes over the steps that no entry reaches. Taking them all gives the same."""

from decimal import Decimal, localcontext
from graphlib import TopologicalSorter
from random import Random

import pytest

from calculations import get_rulebook, load
from calculations.engine.arithmetic import BLANK, EXACT
from calculations.engine.cells import Location
from calculations.engine.expressions import references
from calculations.engine.program import NO_ROW
from calculations.rulebook.samples import sample_document


def by_every_step(program, values, overrides):
    memory, displaced = program.initial.copy(), {}
    for slot in program.table_slots.values():
        memory[slot] = {}

    def holder(at):
        return memory if at.row is None else program.row(memory, *at)

    for at, value in values.items():
        holder(at)[at.cell.slot] = value
    for at, value in overrides.items():
        displaced[at], holder(at)[at.cell.slot] = holder(at)[at.cell.slot], value
    overridden = {at.cell: at for at in overrides}
    with localcontext(EXACT):
        for slot, evaluate, cell in program.steps:
            memory[slot] = evaluate(memory, NO_ROW)
            if at := overridden.get(cell):
                displaced[at], holder(at)[cell.slot] = holder(at)[cell.slot], overrides[at]
    return memory, displaced


def spelled(held):
    """Tells a blank from a zero, and 1.0 from 1."""
    if isinstance(held, dict):
        return {key: spelled(value) for key, value in held.items()}
    if isinstance(held, list | tuple):
        return [spelled(value) for value in held]
    return "blank" if held is BLANK else repr(held)


@pytest.mark.parametrize("edition", ["life-2025", "health-2018"])
def test_any_entries_give_what_every_step_gives(edition):
    sample, chance = load(sample_document(edition)), Random(edition)
    program = sample.rulebook.program
    numbers = [cell for cell in sample.rulebook.cells.values() if cell.type.numeric]

    def invented(is_entered, count):
        cells = [cell for cell in numbers if cell.is_entered == is_entered]
        return {
            Location(cell, cell.line.page.row_numbers[0] if cell.in_rows else None): Decimal(
                chance.randint(-100, 1000)
            )
            for cell in chance.choices(cells, k=count)
        }

    for _ in range(25):
        share = chance.choice([0, 0.01, 0.2, 1])
        kept = {at: value for at, value in sample.values.items() if chance.random() < share}
        values = kept | invented(True, chance.choice([0, 1, 5, 200]))
        overrides = invented(False, chance.choice([0, 1, 20]))
        expected = by_every_step(program, values, overrides)
        assert spelled(program.run(values, overrides)) == spelled(expected)


def test_the_order_of_calculation_is_the_standard_librarys():
    rulebook = get_rulebook("life-2025")
    formulas = {key: cell.formula for key, cell in rulebook.cells.items()}
    needs = {key: references(formula) for key, formula in formulas.items() if formula is not None}
    expected = [key for key in TopologicalSorter(needs).static_order() if key in needs]
    assert [cell.key for cell in rulebook.program.order] == expected
