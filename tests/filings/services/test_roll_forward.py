import pytest

from calculations import InputError, get_rulebook
from filings.models import Route
from filings.selectors.documents import snapshot
from filings.selectors.results import outcome_of
from filings.services.creating import create_filing
from filings.services.entries import write_entries
from tests.formula import overridden, row
from tests.world import browser_of, settle


def rolled(world, earlier, edition):
    filing = create_filing(world.preparer, world.company, edition, roll_from=earlier)
    taken = snapshot(filing)
    return {at: v for at, v in taken.document["values"].items() if at not in taken.supplied}


def test_details_rows_without_amounts_and_last_years_figures_come_over(world):
    values = {
        "LR001:8:1": "Reporting desk",
        "LR001:12:1": "2026-02-20",
        "LR002:2.1:1": 500,
        "LR033:1:1": 900,
        **row("LR007-W", 4, c1="Head office", class_="company_occupied", c2=1000, c4=1200),
    }
    earlier = world.filing(values, overrides=overridden({"LR031:75:1": 100}))
    assert rolled(world, earlier, "life-2026") == {
        "LR001:8:1": "Reporting desk",
        "LR007-W:0000004:1": "Head office",
        "LR007-W:0000004:class": "company_occupied",
        "LR035:4:1": 900,
        "LR035:5:1": 100,
    }


def test_nothing_that_is_said_of_one_years_statement_comes_over(world):
    address = get_rulebook("life-2025").address_of
    said = {"statement_year": 2025, "filed_tac": 900, "filed_acl": 100, "unread": "Schedule T"}
    values = {
        **{address(f"CONTROL.{name}.statement"): value for name, value in said.items()},
        address("CONTROL.capital_checked.statement"): True,
        address("LR045-W.pledged.ceded"): False,
        **row("LR045", 1, c3="Example Re", pledged=False),
        **row("LR047", 1, c3="Example Re", pledged=False),
    }
    carried = rolled(world, world.filing(values), "life-2026")
    assert set(carried) == {"LR045:0000001:3", "LR047:0000001:3", "LR035:4:1", "LR035:5:1"}
    assert carried["LR035:4:1"] == 0


def test_a_year_that_the_trend_test_does_not_ask_for_is_left_out(world):
    earlier = world.filing({"LR033:1:1": 900, "LR035:4:1": 800}, "life-2021")
    assert rolled(world, earlier, "life-2025") == {}


def test_an_affiliate_keeps_its_type_across_the_renumbered_codes(world):
    # Code 2 was a directly owned life insurer, which is 1c now. Canadian (8) has no successor.
    values = {**row("LR044", 1, c1="Sub", c2="2"), **row("LR044", 2, c1="North", c2="8")}
    assert rolled(world, world.filing(values, "life-2021"), "life-2025") == {
        "LR044:0000001:1": "Sub",
        "LR044:0000001:2": "1c",
        "LR044:0000002:1": "North",
    }


@pytest.mark.parametrize("edition", ["life-2026", "health-2018"])
def test_a_later_filing_or_another_formula_is_refused_and_nothing_is_made(world, edition):
    earlier = world.filing(edition=edition)
    with pytest.raises(InputError, match="roll_forward_from"):
        rolled(world, earlier, "life-2025")
    assert world.company.filings.count() == 1


def test_a_page_shows_the_prior_figure_of_a_renumbered_line(world):
    world.filing(edition="life-2021", overrides=overridden({"LR031:73:1": 123_456}))
    page = browser_of(world.viewer).get(f"/filings/{world.filing().pk}/pages/LR031/?prior=1").text
    cell = page.split('id="LR031:75:1"')[1].split("</td>")[0]
    assert '<span class="beside">123,456</span>' in cell


def test_a_warning_tells_when_last_years_filing_has_since_changed(world):
    earlier = world.filing({"LR033:1:1": 900}, overrides=overridden({"LR031:75:1": 100}))
    filing = create_filing(world.preparer, world.company, "life-2026", roll_from=earlier)

    def stale():
        settle()
        findings = outcome_of(filing).findings
        return [f["message"] for f in findings if f["code"] == "LR035-history-differs"]

    assert stale() == []
    write_entries(earlier, world.preparer, Route.REST, {"LR033:1:1": 950})
    assert stale() == [
        "This is 900, but the 2025 draft has 950. Regulators will not see this warning."
    ]
