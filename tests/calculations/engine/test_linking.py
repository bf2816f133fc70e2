"""A wrongly defined page is refused when its rulebook is made."""

import pytest

from calculations.engine.blank import COVARIANCE, Blank
from calculations.engine.cells import Column
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import Edition, Proposal, draw_up
from calculations.engine.errors import InputError, RulebookError
from calculations.engine.expressions import expr
from calculations.engine.formulas import factor, ref


def compiled(*lines):
    blank = Blank(2025)
    blank.set_rule(COVARIANCE, lambda: expr(0))
    page = blank.add_page("P1", "Page", "Group", [Column("amount", "1", "Amount")])
    for number, name, formula in lines:
        page.entry(number, name, name, formula)
    return Rulebook(Edition("life-test", "Test", 2025, ()), (), blank, {})


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([("1", "a", ref("P1.b.amount")), ("2", "b", ref("P1.a.amount"))], "form a cycle"),
        ([("1", "a", ref("P2.b.amount"))], "P2.b.amount, which does not exist"),
        ([("1", "a", factor("lost.rate"))], "lost.rate, which no file sets"),
        ([("1", "a", None), ("1", "b", None)], "line number 1 twice"),
        ([("1", "a", None), ("2", "a", None)], "line name a twice"),
    ],
)
def test_a_broken_page_is_refused(lines, cause):
    with pytest.raises(RulebookError, match=cause):
        compiled(*lines)


def test_a_float_cannot_enter_a_formula():
    with pytest.raises(TypeError, match="floats are never exact"):
        ref("P1.a.amount") * 0.1


def test_two_proposals_cannot_amend_one_formula():
    def define(blank):
        page = blank.add_page("P1", "Page", "Group", [Column("amount", "1", "Amount")])
        page.entry("1", "a", "A", 1)

    def double(blank):
        blank.amend("P1.a.amount", lambda amount: amount * 2)

    rivals = [Proposal(name, "", "", "", bool, (double,)) for name in ("one", "two")]
    with pytest.raises(InputError, match=r"one and two cannot combine: both set P1\.a\.amount"):
        draw_up(Edition("life-test", "Test", 2025, (define,)), rivals, lambda layer: {})
