"""Plants known differences in a sample filing, as other software might have calculated it."""

import random
from dataclasses import dataclass, replace
from decimal import Context, Decimal, localcontext
from functools import cache

from calculations.analysis.factor_trials import cells_using
from calculations.document import load
from calculations.engine.arithmetic import BLANK, EXACT
from calculations.engine.cells import Location
from calculations.engine.expressions import Const, Factor, Op, Ref, Sum
from calculations.engine.program import NO_ROW
from calculations.engine.result import Result
from calculations.engine.values import MONEY
from calculations.rulebook.samples import sample_document

LIFE_EDITIONS = ("life-2021", "life-2025", "life-2026")
KINDS = ("factor", "formula", "total")
LARGE = 200_000


@cache
def sample(edition, seed=1):
    return load(sample_document(edition, seed))


@dataclass
class Planted:
    result: Result  # their calculation
    factors: dict  # their value, by name
    cells: set  # the addresses of changed formulas and mistyped totals
    pages: set  # where any of it was planted

    def assert_found(self, found):
        """`found` is a reconciliation in its JSON form."""
        named = {c["factor"]["name"]: c["factor"] for c in found["causes"] if c["factor"]}
        assert {name: Decimal(f["implied"]) for name, f in named.items()} == self.factors
        assert {c["address"] for c in found["causes"] if not c["factor"]} == self.cells
        assert not self.factors.keys() & set(found["agreeing_factors"])


def calculate_otherwise(filing, factors=None, formulas=None, slips=None, carry_cents=False):
    """With other `factors` by name, other `formulas` by cell, and `slips` added to cells."""
    program = filing.rulebook.program
    factors, formulas, slips = factors or {}, formulas or {}, slips or {}
    users = {cell for name in factors for cell in cells_using(filing.rulebook)[name]}
    steps = {step[2]: step for step in program.steps}

    def theirs(node):
        changed = isinstance(node, Factor) and node.name in factors
        return Const(factors[node.name]) if changed else node

    memory, _ = program.run(filing.values, {})
    with localcontext(EXACT):
        for cell in program.order:
            step = steps.get(cell)
            if carry_cents and cell.type is MONEY and not cell.in_rows:
                step = (cell.slot, program.compiler.compile_once(cell.formula), cell)
            if cell in users or cell in formulas:
                step = program.step_for(cell, formulas.get(cell, cell.formula).rewrite(theirs))
            if step:
                memory[step[0]] = step[1](memory, NO_ROW)
            if cell in slips:
                memory[cell.slot] += slips[cell]
        if carry_cents:
            for cell in program.order:
                if cell.type is MONEY and not cell.in_rows and memory[cell.slot] is not BLANK:
                    memory[cell.slot] = memory[cell.slot].to_integral_value()
    return Result(filing.rulebook, memory, {})


@cache
def _candidates(filing):
    """Charges and totals large enough that a change to one is no rounding."""
    result, cells = filing.calculate(), filing.rulebook.cells
    rates, totals = {}, []
    for cell in filing.rulebook.program.order:
        if cell.in_rows or cell.type is not MONEY or abs(result.at(Location(cell)) or 0) < LARGE:
            continue
        match cell.formula:
            case Op(operator="*", args=(_, Ref(key=key))) if isinstance(cells[key].formula, Factor):
                rates.setdefault(cells[key].formula.name, cell)
            case Sum(args=terms) if all(isinstance(term, Ref) for term in terms):
                large = [t for t in terms if abs(result.evaluate(t) or 0) >= LARGE]
                if len(large) > 1:
                    totals.append((cell, large))
    return sorted(rates), totals


def plant(filing, seed, kinds=None, pages=None):
    """One to three differences, each on a page of its own, drawn from `pages` if given."""
    chance = random.Random(seed)
    rulebook = filing.rulebook
    rates, totals = _candidates(filing)
    factors, formulas, slips, used = {}, {}, {}, set()

    def is_free(codes):
        return used.isdisjoint(codes) and (pages is None or codes <= set(pages))

    def pages_using(name):
        return {cell.line.page.code for cell in cells_using(rulebook)[name]}

    for kind in kinds or chance.choices(KINDS, k=chance.randint(1, 3)):
        if kind == "factor":
            name = chance.choice([name for name in rates if is_free(pages_using(name))])
            scale = Decimal(chance.choice(["0.8", "0.9", "1.1", "1.2"]))
            factors[name] = Context(prec=3).multiply(rulebook.factors[name].value, scale)
            used |= pages_using(name)
            continue
        cell, large = chance.choice([t for t in totals if is_free({t[0].line.page.code})])
        used.add(cell.line.page.code)
        if kind == "total":
            slips[cell] = Decimal(chance.choice([-1, 1]) * 9 * chance.randint(100, 9_999))
        else:  # a line is left out of the sum
            dropped = chance.choice(large)
            terms = tuple(Const(Decimal(0)) if t is dropped else t for t in cell.formula.args)
            formulas[cell] = replace(cell.formula, args=terms)
    result = calculate_otherwise(filing, factors, formulas, slips)
    return Planted(result, factors, {cell.address() for cell in (*formulas, *slips)}, used)
