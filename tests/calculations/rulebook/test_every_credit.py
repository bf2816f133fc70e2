"""Finds every entry that can flatter a filing by changing each one, so that none goes unlisted."""

import random
from dataclasses import replace

import pytest

from calculations import get_rulebook
from calculations.engine.values import Money
from calculations.rulebook.credits import credit_of, credits_on
from tests.calculations.rulebook.probing import (
    ABSURD,
    FORMULAS,
    STEP,
    answers,
    raised,
    samples,
    takes_negatives,
)

RULEBOOKS = [get_rulebook(edition, proposals) for edition, proposals in FORMULAS]
# These repeat the first issuer's section, from the same definition.
REPEATS = {f"LR010-{number:02d}" for number in range(2, 11)}
PAGES = sorted({code for rulebook in RULEBOOKS for code in rulebook.pages} - REPEATS)


def entries(page):
    return [(sample, at) for sample in samples() for at in sample.entries(page)]


def report(faults):
    return "\n".join(f"{key} {fault}" for key, fault in sorted(faults.items()))


@pytest.mark.parametrize("page", PAGES)
def test_a_changed_entry_comes_out_as_in_a_fresh_calculation(page):
    found = entries(page)
    for sample, at in random.Random(page).sample(found, min(len(found), 2)):
        for value in (None, *(answers(at.cell) or raised(at.cell, None))[-1:]):
            values = {k: v for k, v in {**sample.filing.values, at: value}.items() if v is not None}
            fresh = replace(sample.filing, values=values).calculate()
            result = sample.with_entry(at, value).result
            assert (result.summary, result.findings) == (fresh.summary, fresh.findings)


@pytest.mark.parametrize("page", PAGES)
def test_an_entry_that_flatters_when_raised_is_a_listed_credit_and_is_caught(page):
    faults = {}
    for sample, at in entries(page):
        credit = credit_of(at.cell)
        if credit and credit.why_unchecked:
            continue
        options = answers(at.cell)
        values = options or raised(at.cell, sample.filing.values.get(at))
        outcomes = [sample.with_entry(at, value) for value in values]
        compared = outcomes if options else [sample.outcome]
        if not any(outcome.flatters(other) for outcome in outcomes for other in compared):
            continue
        if credit is None:
            faults[at.cell.key] = f"({sample} {at.address}) is not among the page's credits"
            continue
        tested = outcomes if options else outcomes[-1:]
        if not any(credit.is_tied_by(code) for outcome in tested for code in outcome.codes):
            faults[at.cell.key] = f"({sample} {at.address}) does not raise {credit.checks}"
    assert not faults, report(faults)


@pytest.mark.parametrize("page", PAGES)
def test_a_negative_entry_that_flatters_raises_a_finding_or_is_a_listed_credit(page):
    faults = {}
    for sample, at in entries(page):
        credit = credit_of(at.cell)
        if not takes_negatives(at.cell) or (credit and credit.why_unchecked):
            continue
        zero = sample.with_entry(at, STEP * 0)
        for amount in (-STEP, -ABSURD) if isinstance(at.cell.type, Money) else (-STEP,):
            outcome = sample.with_entry(at, amount)
            if outcome.flatters(zero) and not sample.new_codes(outcome):
                faults[at.cell.key] = f"({sample} {at.address}) flatters at {amount}, silently"
    assert not faults, report(faults)


@pytest.mark.parametrize("page", PAGES)
def test_no_blank_takes_the_favourable_reading_silently(page):
    faults = {}
    for sample, at in entries(page):
        held = sample.filing.values.get(at)
        # An amount left blank is none, unless a formula reads more into that.
        if isinstance(at.cell.type, Money) and at.cell.key not in sample.asked_if_blank:
            continue
        if held is None:  # the sample has no business that this asks about
            continue
        blank = sample.with_entry(at, None)
        others = answers(at.cell) or [held * 0 if isinstance(at.cell.type, Money) else held]
        flatters = any(blank.flatters(sample.with_entry(at, value)) for value in others)
        if flatters and not sample.new_codes(blank):
            faults[at.cell.key] = f"({sample} {at.address}) flatters when blank, silently"
    assert not faults, report(faults)


@pytest.mark.parametrize("page", PAGES)
def test_a_listed_credit_names_entries_and_crosschecks_that_exist(page):
    cells = [c for r in RULEBOOKS if page in r.pages for c in r.pages[page].cells() if c.is_entered]
    codes = {check.code for rulebook in RULEBOOKS for check in rulebook.checks}
    for credit in credits_on(page):
        for pattern in credit.cells:
            assert any(map(replace(credit, cells=(pattern,)).covers, cells)), pattern
        for pattern in credit.checks:
            assert any(map(replace(credit, checks=(pattern,)).is_tied_by, codes)), pattern
