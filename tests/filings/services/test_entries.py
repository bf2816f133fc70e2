import pytest
from django.core.exceptions import PermissionDenied

from calculations import InputError
from filings.errors import Conflict
from filings.models import Change, Revision, Route
from filings.models.append_only import LockedRecord
from filings.selectors.documents import snapshot
from filings.selectors.pages import get_page
from filings.selectors.results import outcome_of
from filings.services import entries
from filings.services.entries import delete_row, mark_not_applicable, write_entries
from tests.formula import overridden, row
from tests.world import settle


@pytest.fixture
def filing(world):
    return world.filing()


@pytest.fixture
def write(world, filing):
    return lambda *args, **options: write_entries(
        filing, world.preparer, Route.REST, *args, **options
    )


def entered(filing):
    taken = snapshot(filing)
    return {at: v for at, v in taken.document["values"].items() if at not in taken.supplied}


def test_values_are_stored_one_row_a_page_in_their_standard_spelling(filing, write):
    write({"lr002:(2.1):1": "$1,000", "LR002:24:1": 5, "LR033:1:1": "(70)"})
    assert {page.code: page.values for page in filing.pages.all()} == {
        "LR002": {"LR002:2.1:1": 1000, "LR002:24:1": 5},
        "LR033": {"LR033:1:1": -70},
    }


def test_each_change_is_recorded_with_who_what_and_which_route(world, filing, write):
    write({"LR002:2.1:1": 3})
    write_entries(filing, world.officer, Route.BROWSER, {"LR002:2.1:1": 2})
    write({"LR002:2.1:1": None})
    assert [
        (c.revision.number, c.revision.user.username, c.revision.route, c.address, c.old, c.new)
        for c in Change.objects.order_by("pk")
    ] == [
        (1, "preparer", "rest", "LR002:2.1:1", None, 3),
        (2, "officer", "browser", "LR002:2.1:1", 3, 2),
        (3, "preparer", "rest", "LR002:2.1:1", 2, None),
    ]


@pytest.mark.parametrize("model", [Change, Revision])
def test_history_cannot_be_changed_or_removed(write, model):
    write({"LR002:2.1:1": 3})
    record = model.objects.get()
    for attempt in (record.save, record.delete, model.objects.all().delete, model.objects.update):
        with pytest.raises(LockedRecord):
            attempt()


def test_one_fault_refuses_the_whole_write_and_every_fault_is_named(filing, write):
    with pytest.raises(InputError) as refusal:
        write({"LR002:2.1:1": 5, "LR002:2.2:1": "five", "LR002:8:1": 5, "LR999:1:1": 5})
    assert [f.place for f in refusal.value.faults] == ["LR002:2.2:1", "LR002:8:1", "LR999:1:1"]
    assert (entered(filing), filing.revision) == ({}, 0)


def test_writing_what_is_already_there_makes_no_revision(write):
    assert write({"LR002:2.1:1": 5}).revision == write({"LR002:2.1:1": "5"}).revision == 1


def test_a_dry_run_reports_the_edits_and_stores_nothing(filing, write):
    (edit,) = write({"LR002:2.1:1": 5}, dry_run=True).edits
    assert (edit.address, edit.old, edit.new, entered(filing)) == ("LR002:2.1:1", None, 5, {})


def test_a_cell_changed_meanwhile_conflicts_and_shows_both_values(filing, write):
    write({"LR002:2.1:1": 3}, base_revision=0)
    with pytest.raises(Conflict) as conflict:
        write({"LR002:2.1:1": 2, "LR002:2.2:1": 9}, base_revision=0)
    assert str(conflict.value) == (
        "LR002:2.1:1: preparer changed this cell to 3 in the meantime. Yours is 2."
    )
    assert entered(filing) == {"LR002:2.1:1": 3}


def test_different_cells_never_conflict(filing, write):
    write({"LR002:2.1:1": 3}, base_revision=0)
    write({"LR002:2.2:1": 2}, base_revision=0)
    assert entered(filing) == {"LR002:2.1:1": 3, "LR002:2.2:1": 2}


def test_a_browsers_retry_of_a_saved_value_is_no_conflict(write):
    write({"LR002:2.1:1": 3}, seen={"LR002:2.1:1": 0})
    assert write({"LR002:2.1:1": 3}, seen={"LR002:2.1:1": 0}).revision == 1


def test_a_base_revision_from_the_future_is_refused(write):
    with pytest.raises(InputError, match="only at revision 0"):
        write({"LR002:2.1:1": 3}, base_revision=7)


def test_an_override_flows_on_and_can_be_cleared(filing, write):
    write({"LR033:1:1": 900}, overridden({"LR031:75:1": 100}))
    settle()
    assert outcome_of(filing).summary["rbc_ratio"] == "900.000"
    write(None, {"LR031:75:1": None})
    settle()
    assert outcome_of(filing).summary["rbc_ratio"] is None


@pytest.mark.parametrize("value", [20_000_001, 752_566_690_699, 999_999_999_999_999])
def test_large_amounts_survive_storage(filing, write, value):
    write({"LR033:1:1": value})
    settle()
    assert outcome_of(filing).summary["total_adjusted_capital"] == value


def test_text_with_any_character_survives_storage(filing, write):
    text = "a\x00b\ud800\n\U0001f600'\"; --"
    write({"LR001:6:1": text}, {"LR031:75:1": {"value": 1, "reason": text}})
    settle()
    assert outcome_of(filing).value("LR001:6:1") == text
    assert snapshot(filing).document["overrides"]["LR031:75:1"]["reason"] == text


@pytest.mark.parametrize("who", ["viewer", "outsider", "examiner", "admin"])
def test_only_a_preparer_or_officer_writes(world, filing, who):
    with pytest.raises(PermissionDenied):
        write_entries(filing, getattr(world, who), Route.REST, {"LR002:2.1:1": 3})


def test_the_states_multiple_may_be_sent_back_but_not_changed(write):
    assert write({"LR035:18:1": "3", "LR001:2:1": "01234"}).edits == []
    with pytest.raises(InputError, match=r"LR035:18:1: .* where it is 3\.0"):
        write({"LR035:18:1": "2.5"})


def test_a_draft_follows_its_state_and_its_company(world, filing):
    world.iowa.trend_multiple = 2.5
    world.iowa.save()
    world.company.name = "Renamed Life"
    world.company.save()
    settle()
    outcome = outcome_of(filing)
    assert (outcome.value("LR035:18:1"), outcome.value("LR001:1:1")) == ("2.5", "Renamed Life")


def test_deleting_a_row_renumbers_no_other(world, filing, write):
    write({**row("LR007-W", 1, c2=1), **row("LR007-W", 2, c2=2, c3=5), **row("LR007-W", 3, c2=3)})
    delete_row(filing, world.preparer, "LR007-W", 2, filing.revision)
    assert entered(filing) == {"LR007-W:0000001:2": 1, "LR007-W:0000003:2": 3}


def test_the_row_limit_counts_rows_already_stored(monkeypatch, write):
    monkeypatch.setattr(entries, "MAX_ROWS", 2)
    write({**row("LR007-W", 1, c2=1), **row("LR007-W", 2, c2=2)})
    with pytest.raises(InputError, match="this would make 3"):
        write(row("LR007-W", 9, c2=1))


def test_only_an_empty_page_can_be_put_aside_and_an_entry_brings_it_back(world, filing, write):
    mark_not_applicable(filing, world.preparer, "LR002", True)
    assert get_page(filing, "LR002").not_applicable
    write({"LR002:2.1:1": 3})
    assert not get_page(filing, "LR002").not_applicable
    with pytest.raises(Conflict, match="has entries"):
        mark_not_applicable(filing, world.preparer, "LR002", True)


def test_a_new_row_is_refused_once_taken_but_a_retry_is_not(write):
    mine = {"LR007-W:0000001:1": "Elm", "LR007-W:0000001:2": 5}
    assert write(mine, added=[*mine]).revision == write(mine, added=[*mine]).revision == 1
    with pytest.raises(Conflict, match="Someone else has started this row"):
        write({"LR007-W:0000001:3": 2}, added=["LR007-W:0000001:3"])
