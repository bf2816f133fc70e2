"""Plants differences between a filing and an invented statement."""

import json
from dataclasses import replace
from decimal import Decimal

import pytest

from calculations import Filing, InputError, load
from calculations.engine.cells import Place
from calculations.rulebook.stored.release_1 import release_1
from filings.exchange.annual_statement import Figure
from filings.exchange.importing.plan import Filer, Upload
from filings.exchange.importing.statement_cells import cited
from filings.exchange.importing.statement_pdf import plan_statement
from filings.exchange.pdf.tie_out_paper import tie_out_paper
from filings.exchange.tie_out import Kind, TieOut, tie_out
from filings.exchange.tie_out.wording import qualifications, verdict
from tests.formula import overridden
from tests.papers import text_of
from tests.statements import FIGURES, drawn, read_here, whole

FILER = Filer("99901", "Invented Life Insurance Company")
CAPITAL, RESERVE, BONDS, CLASS_6 = "LR033:1:1", "LR033:2:1", "LR002:2.1:1", "LR002:7:1"
SURPLUS = FIGURES[Place("Page 3", "38", "1")]
VALUATION = FIGURES[Place("Page 3", "24.01", "1")]
PRINTED_BONDS = FIGURES[Place("AVR Default Component", "2.1", "1")]
RECEIVABLES = Place("Page 2", "11", "3")  # of which LR012:6.2:1 is a part
SUPPLEMENT = Place("Schedule H Part 1", "2", "7")  # which LR019:2:1 shares with LR019:13:1


@pytest.fixture(scope="module")
def statement():
    return whole("ruled")


@pytest.fixture(scope="module")
def faithful(statement):
    empty = load({"edition": "life-2025", "values": {}})
    return empty.changed(plan_statement(statement, Upload(b"", ""), empty.rulebook)(empty).values)


def printing(statement, amounts):
    figures = {at: Figure(Decimal(n), 9, at.line, at.column, [], []) for at, n in amounts.items()}
    return replace(statement, figures={**statement.figures, **figures})


def by_address(found):
    return {tie.address: tie for tie in found.ties}


def differences(found):
    return [(tie.address, tie.kind, tie.difference) for tie in found.ties if tie.difference]


def test_every_citing_cell_is_listed_once_and_only_a_whole_figure_ties(statement, faithful):
    found = tie_out(faithful, statement, FILER)
    citations = {at.address: citation for at, citation in cited(faithful.rulebook)}
    assert sorted(tie.address for tie in found.ties) == sorted(citations)
    assert differences(found) == [] and found.restated == found.as_filed
    assert all(citations[tie.address].fills_its_cell for tie in found.of(Kind.TIES))
    capital = by_address(found)[CAPITAL]
    assert (capital.kind, capital.filed, capital.printed) == (Kind.TIES, SURPLUS, SURPLUS)
    assert capital.sources == [f"Page 3 Column 1 Line 38, PDF page {statement.pages['Page 3'][0]}"]
    assert verdict(found).endswith("Others could not be tied.")


def test_exactly_the_planted_differences_are_found_and_ranked_by_effect(statement, faithful):
    # A million of the best bonds moves the ratio far less than a third of the capital.
    third = SURPLUS // 3
    planted = {BONDS: PRINTED_BONDS - 1_000_000, CAPITAL: SURPLUS + third, "LR035:4:1": None}
    found = tie_out(faithful.changed(planted), statement, FILER)
    assert differences(found) == [
        (CAPITAL, Kind.DIFFERS, -third),
        (BONDS, Kind.DIFFERS, 1_000_000),
        ("LR035:4:1", Kind.BLANK, FIGURES[Place("Five-Year Historical Data", "30", "2")]),
    ]
    capital, bonds = found.ties[:2]
    assert (capital.effect_on_acl, capital.effect_on_capital) == (0, -third)
    # At most half of the 0.158% charge, at the largest size factor and with operational risk.
    assert 0 < bonds.effect_on_acl < 1_580 * 2.4 * 1.03 / 2
    assert found.restated.items() <= faithful.calculate().summary.items()


def test_an_amount_filed_where_the_statement_is_blank_differs(statement, faithful):
    blank = replace(statement, figures={**statement.figures, Place("Page 3", "38", "1"): None})
    (tie,) = tie_out(faithful, blank, FILER).of(Kind.DIFFERS)
    assert (tie.address, tie.printed, tie.effect_on_capital) == (CAPITAL, None, -SURPLUS)


def test_an_override_that_hides_an_effect_is_named_and_does_not_sink_it(statement, faithful):
    planted = {BONDS: None, CAPITAL: SURPLUS + 1}
    filing = faithful.changed(planted, overridden({"LR031:75:1": 1_000_000}))
    found = tie_out(filing, statement, FILER)
    assert (found.ties[0].address, found.ties[0].effect_on_acl) == (BONDS, 0)
    assert "override of LR031:75:1" in found.ties[0].notes[0]
    assert found.ties[1].notes == []
    assert found.restated["authorized_control_level"] == 1_000_000
    assert (
        f"With none, it would be {Decimal(faithful.calculate().summary['rbc_ratio']):,}%"
        in (found.left_out[-1])
    )


def test_a_credit_that_may_rightly_be_less_is_lowered_but_never_raised(statement, faithful):
    less = tie_out(faithful.changed({RESERVE: VALUATION - 500}), statement, FILER)
    assert differences(less) == [(RESERVE, Kind.DIFFERS, 500)]
    assert less.restated == less.as_filed and RESERVE in less.left_out[1]
    more = tie_out(faithful.changed({RESERVE: VALUATION + 500}), statement, FILER)
    assert more.restated["total_adjusted_capital"] == more.as_filed["total_adjusted_capital"] - 500


@pytest.mark.parametrize(
    ("filed", "kind"),
    [(None, Kind.PART), (900, Kind.PART), (901, Kind.EXCEEDS), (-1, Kind.EXCEEDS)],
)
def test_a_part_is_held_to_a_bound_and_never_tied(statement, faithful, filed, kind):
    filing = faithful.changed({"LR012:6.2:1": filed})
    tie = by_address(tie_out(filing, printing(statement, {RECEIVABLES: 900}), FILER))["LR012:6.2:1"]
    assert (tie.kind, tie.printed, tie.difference) == (kind, 900, None)


def test_parts_are_bounded_together_and_thousands_are_scaled(statement, faithful):
    in_force = {Place("Exhibit of Life Insurance", "23", "2"): 2}
    in_force[Place("Exhibit of Life Insurance", "23", "4")] = 5
    printed = printing(statement, {**in_force, Place("Schedule DB Verification", "15"): 100})
    filing = faithful.changed({"LR017:16:1": 60, "LR017:17:1": 60, "LR025:1:1": 7_400})
    ties = by_address(tie_out(filing, printed, FILER))
    assert ties["LR017:16:1"].kind is ties["LR017:17:1"].kind is Kind.EXCEEDS
    assert (ties["LR025:1:1"].kind, ties["LR025:1:1"].printed) == (Kind.PART, 7_000)


def test_a_shared_figure_ties_less_its_other_parts(statement, faithful):
    filing = faithful.changed({"LR019:2:1": 700, "LR019:13:1": 300})
    ties = by_address(tie_out(filing, printing(statement, {SUPPLEMENT: 1_000}), FILER))
    assert (ties["LR019:2:1"].kind, ties["LR019:13:1"].kind) == (Kind.TIES, Kind.PART)
    assert ties["LR019:2:1"].notes == [
        "Less the 300 filed in LR019:13:1. The split is not checked."
    ]


@pytest.mark.parametrize(
    ("own", "other", "kind", "printed"),
    [
        (-2_000, 3_000, Kind.EXCEEDS, 1_000),
        (3_000, -2_000, Kind.EXCEEDS, 1_000),
        (None, 3_000, Kind.EXCEEDS, 1_000),
        (1_000, 3_000, Kind.DIFFERS, 0),  # never a premium below zero
        (1_000, -2_000, Kind.DIFFERS, 3_000),
    ],
)
def test_a_split_that_leaves_its_total_never_ties(statement, faithful, own, other, kind, printed):
    filing = faithful.changed({"LR019:2:1": own, "LR019:13:1": other})
    tie = by_address(tie_out(filing, printing(statement, {SUPPLEMENT: 1_000}), FILER))["LR019:2:1"]
    assert (tie.kind, tie.printed) == (kind, printed)


def test_an_overdrawn_total_does_not_raise_the_restated_ratio(statement, faithful):
    filing = faithful.changed({"LR019:21:1": 10_000_000, "LR019:22:1": 30_000_000})
    printed = printing(statement, {Place("Schedule H Part 1", "2", "21"): 10_000_000})
    found = tie_out(filing, printed, FILER)
    assert differences(found) == [("LR019:21:1", Kind.DIFFERS, -10_000_000)]
    assert found.restated == found.as_filed and "LR019:21:1" in found.left_out[-1]


def test_a_difference_in_the_companys_favour_masks_no_other(statement, faithful):
    found = tie_out(faithful.changed({CAPITAL: SURPLUS // 2, BONDS: None}), statement, FILER)
    only_bonds = faithful.changed({CAPITAL: SURPLUS // 2}).calculate().summary["rbc_ratio"]
    assert found.left_out[-1] == (
        "The ratio takes in 1 difference in the company's favour. "
        f"With only the others, it would be {Decimal(only_bonds):,}%."
    )


def test_the_conclusion_names_overrides_and_amounts_that_no_cell_holds(statement, faithful):
    printed = printing(statement, {RECEIVABLES: 900})
    held = tie_out(faithful.changed({"LR012:6.2:1": 900}), printed, FILER)
    filing = faithful.changed({"LR012:6.2:1": None}, overridden({"LR002:2.1:2": 0}))
    found = tie_out(filing, printed, FILER)
    omitted = sum(tie.is_omitted for tie in held.ties) + 1
    assert "LR012:6.2:1" in [tie.address for tie in found.of(Kind.PART)[:omitted]]
    said = " ".join(qualifications(found))
    assert f"empty though the statement has an amount: {omitted} cell" in said
    assert "cells that were compared: LR002:2.1:2." in said


def test_what_does_not_foot_or_is_absent_is_said_and_never_tied(faithful):
    unfooted = read_here(drawn("Page 2", "Page 3", changes={Place("Page 3", "1", "1"): 5}))
    found = tie_out(faithful.changed({"LR044:1:5": 5, "LR044:2:5": 6}), unfooted, FILER)
    ties = by_address(found)
    assert ties[CAPITAL].kind is ties[BONDS].kind is Kind.UNREAD
    assert "Page 3 could not be relied on" in ties[CAPITAL].notes[0]
    assert ties[BONDS].notes == ["AVR Default Component is not in the PDF."]
    assert (ties["LR044:0000001:5"].kind, ties["LR044:0000001:5"].filed) == (Kind.UNREAD, "2 rows")
    assert "it does not foot" in found.faults[0]
    assert found.faults[0] in text_of(tie_out_paper(found, []))


@pytest.mark.parametrize(
    ("other", "code"),
    [
        ({"code": "12345"}, "other_company"),
        ({"code": "", "company": "Another Life"}, "other_company"),
        ({"year": 2024}, "other_year"),
        ({"figures": {}}, "nothing_to_compare"),
    ],
)
def test_another_statement_is_refused(statement, faithful, other, code):
    with pytest.raises(InputError) as refusal:
        tie_out(faithful, replace(statement, **other), FILER)
    assert refusal.value.faults[0].code == code


def test_a_filing_is_tied_by_the_citations_that_it_was_signed_with(statement):
    signed = Filing(release_1("life-2025").rulebook([])).changed({CAPITAL: SURPLUS, "LR033:3:1": 1})
    ties = by_address(tie_out(signed, printing(statement, {Place("Page 3", "6.1", "1"): 1}), FILER))
    assert (ties[CAPITAL].kind, ties["LR033:3:1"].kind) == (Kind.TIES, Kind.PART)


def test_the_paper_lists_every_cell_and_says_what_the_ratio_leaves_out(statement, faithful):
    found = tie_out(faithful.changed({CAPITAL: SURPLUS + 2_500}), statement, FILER)
    stored = TieOut.from_dict(json.loads(json.dumps(found.as_dict())))
    assert stored == found
    text = text_of(tie_out_paper(stored, [("Company", "Invented Life")]))
    listed, _, nil = text.partition(f"Nil in both ({len(found.of(Kind.NIL)):,})")
    for tie in found.ties:
        assert (
            tie.address.partition(":")[2] in nil if tie.kind is Kind.NIL else tie.address in listed
        )
    for words in (
        "Confidential working paper",
        "The filing differs from the statement in 1 of",
        f"{SURPLUS + 2_500:,} {SURPLUS:,} -2,500 0 -2,500 Page 3 Column 1 Line 38, PDF page",
        "These stay as filed:",
        "That is only a bound: none is tied.",
        "Reviewed by",
    ):
        assert words in text
