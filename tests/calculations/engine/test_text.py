import pytest

from calculations import get_rulebook
from calculations.engine.formulas import choose, factor, greatest, is_blank, ref, sqrt, when
from calculations.engine.text import formula_text, line_source_text, phrases

A, B, C = (ref(f"LR031.{name}.rbc") for name in ("direct_health", "direct_pc", "direct_life"))


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ((A + B) * C, "[Line (1) + Line (2)] × Line (3)"),
        (A - (B - C), "Line (1) − [Line (2) − Line (3)]"),
        (A / (B * C), "Line (1) / [Line (2) × Line (3)]"),
        (sqrt((A + B) ** 2), "square root of [[Line (1) + Line (2)]²]"),
        (greatest(A * factor("general.tax_rate"), 0), "greater of [Line (1) × 0.21, 0]"),
        (when(is_blank(A), 1_000, B), "if Line (1) is blank then 1,000, otherwise Line (2)"),
        (choose(A, {"low": B}, C), "by Line (1): low gives Line (2); otherwise Line (3)"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_formula_is_worded_with_the_brackets_that_it_needs(formula, text):
    rulebook = get_rulebook("life-2025")
    parts = phrases(rulebook, formula, rulebook.cells["LR031.acl.rbc"])
    assert "".join(part.text for part in parts) == text


@pytest.mark.parametrize(
    ("edition", "text"), [("life-2021", "Line (72) × 0.50"), ("life-2025", "Line (74) × 0.50")]
)
def test_wording_follows_the_editions_numbers(edition, text):
    rulebook = get_rulebook(edition)
    assert formula_text(rulebook, rulebook.cells["LR031.acl.rbc"]) == text


@pytest.mark.parametrize(
    ("page", "line", "text"),
    [
        ("LR033", "surplus", "Page 3 Column 1 Line 38"),
        ("LR033", "hedging", "Company Records"),
        ("LR033", "notes", "LR032 Column (4) Line (18)"),
        ("LR031", "c0_pre_tax", "Sum of Line (1) through Line (9)"),
    ],
)
def test_the_source_column(page, line, text):
    rulebook = get_rulebook("life-2025")
    assert line_source_text(rulebook, rulebook.pages[page][line]) == text
