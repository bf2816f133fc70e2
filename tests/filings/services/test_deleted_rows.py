import pytest

from filings.errors import Conflict
from filings.models import Route
from filings.services.entries import delete_row, write_entries

NAME, AMOUNT = "LR046:0000001:3", "LR046:0000001:4"


@pytest.fixture
def filing(world):
    return world.filing({NAME: "Alder Life"})


def type_amount(world, filing, seen):
    return write_entries(filing, world.preparer, Route.BROWSER, {AMOUNT: 7}, seen={AMOUNT: seen})


@pytest.mark.parametrize("is_reused", [False, True])
def test_a_row_emptied_by_any_route_takes_an_entry_only_once_that_is_seen(world, filing, is_reused):
    seen = filing.revision
    write_entries(filing, world.officer, Route.REST, {NAME: None})
    if is_reused:
        write_entries(filing, world.officer, Route.REST, {NAME: "Birch Life"})
    with pytest.raises(Conflict) as refusal:
        type_amount(world, filing, seen)
    [fault] = refusal.value.faults
    assert (fault.place, "now has its number" in fault.message) == (AMOUNT, is_reused)
    assert type_amount(world, filing, filing.revision).edits


@pytest.mark.parametrize(("who", "name"), [("preparer", None), ("officer", "Birch Life")])
def test_ones_own_clearing_or_anothers_edit_is_no_deletion(world, filing, who, name):
    seen = filing.revision
    write_entries(filing, getattr(world, who), Route.BROWSER, {NAME: name})
    assert type_amount(world, filing, seen).edits


def test_a_row_that_came_and_went_unseen_stops_nothing(world, filing):
    delete_row(filing, world.officer, "LR046", 1, None)
    assert type_amount(world, filing, 0).edits
