from decimal import Decimal, localcontext
from random import Random

from calculations import get_rulebook
from calculations.engine.arithmetic import BLANK, EXACT, whole_dollars
from calculations.engine.program import NO_ROW
from calculations.engine.shortcuts import whole_dollar_shortcut


def test_each_shortcut_gives_what_its_formula_gives():
    rulebook, random = get_rulebook("life-2025"), Random(1)
    amounts = [BLANK, *map(Decimal, ("0", "1", "-1", "0.5", "-2.5", "0.00158", "752566690699"))]
    memories = [[random.choice(amounts) for _ in rulebook.cells] for _ in range(5)]
    compared = 0
    with localcontext(EXACT):
        for cell in rulebook.program.order:
            if shortcut := whole_dollar_shortcut(cell.formula, rulebook.cells):
                general = rulebook.program.compiler.compile(cell.formula)
                for memory in memories:
                    assert shortcut(memory, NO_ROW) == whole_dollars(general(memory, NO_ROW)), cell
                    assert shortcut(memory, NO_ROW) is not BLANK
                compared += 1
    assert compared > len(rulebook.program.order) / 3
