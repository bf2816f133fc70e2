"""Whatever the numbers, a figure lands in its own cell or is asked about."""

import pytest

from filings.exchange.importing.plan import Upload
from filings.exchange.reports.reconciled import reconcile_report
from filings.exchange.reports.table import read_report_table
from tests.filings.exchange.reports import renumbering as ways
from tests.filings.exchange.reports.renumbering import changed, misplaced_and_unmatched, shuffled
from tests.plants import LIFE_EDITIONS, plant, sample
from tests.reports import as_csv

ORDINARY = {
    "inserted, abbreviated": (False, ways.abbreviated, ways.inserted),
    "removed, in any order": (True, ways.removed),
    "scrambled": (False, ways.scrambled),
    "swapped": (False, ways.swapped),
}
HARSH = {
    "scrambled, in any order": (True, ways.scrambled),
    "shifted and swapped, in any order": (True, ways.shifted, ways.swapped),
    "thinned, cut short and shifted": (False, ways.thinned, ways.cut_short, ways.shifted),
}


def outcome(edition, is_shuffled, *changes):
    seed = LIFE_EDITIONS.index(edition)
    figures = changed(edition, seed, *changes)
    return misplaced_and_unmatched(edition, shuffled(figures, seed) if is_shuffled else figures)


@pytest.mark.parametrize("edition", LIFE_EDITIONS)
@pytest.mark.parametrize("way", ORDINARY)
def test_after_an_ordinary_renumbering_every_figure_finds_its_cell(edition, way):
    assert outcome(edition, *ORDINARY[way]) == ([], [])


@pytest.mark.parametrize(("edition", "way"), list(zip(LIFE_EDITIONS, HARSH, strict=True)))
def test_after_a_harsh_one_no_figure_is_in_a_wrong_cell_and_most_find_theirs(edition, way):
    misplaced, unmatched = outcome(edition, *HARSH[way])
    assert misplaced == []
    assert len(unmatched) < 1500  # of over 5,000


@pytest.mark.parametrize(("seed", "edition"), list(enumerate(LIFE_EDITIONS)))
def test_planted_differences_are_those_found_through_a_renumbered_csv(seed, edition):
    filing = sample(edition)
    planted = plant(filing, seed)
    figures = changed(edition, seed, ways.counted_off, ways.shifted, result=planted.result)
    columns = ("page", "line", "column", "value", "caption")
    data = as_csv([{name: getattr(f, name) for name in columns} for f in shuffled(figures, seed)])
    found = reconcile_report(read_report_table(Upload(data)), filing.rulebook).as_dict()
    planted.assert_found(found)
    assert found["unmatched"] == []
