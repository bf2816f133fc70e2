import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from calculations import get_rulebook
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.samples import sample_document
from tests.formula import overridden, row
from tests.world import SMALL_FILING, browser_of, settle


def cell_markup(page, address):
    return re.search(rf'<td id="{re.escape(address)}".*?</td>', page.text, re.DOTALL)[0]


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_page_is_drawn_with_every_cell(world, edition):
    filing = world.filing(sample_document(edition)["values"], edition)
    browser = browser_of(world.preparer)
    assert browser.get(filing.get_absolute_url()).status_code == 200
    for code, page in filing.rulebook.pages.items():
        text = browser.get(f"/filings/{filing.pk}/pages/{code}/").text
        assert f'<span class="code">{code}</span>' in text
        drawn = set(re.findall(r'<td id="([^"]+)"', text))
        assert {cell.address() for cell in page.cells() if not cell.in_rows} <= drawn


@pytest.mark.parametrize("edition", EDITIONS)
def test_no_lasting_name_hides_an_attribute_that_templates_read(edition):
    # A template tries page["title"] before page.title.
    for page in get_rulebook(edition).pages.values():
        assert not {"code", "title", "rows", "columns", "footnotes"} & {x.name for x in page.lines}
        assert not {"caption", "page"} & page.columns.keys()


def test_each_kind_of_cell_is_marked_as_such(world):
    filing = world.filing(SMALL_FILING, overrides=overridden({"LR002:27:2": -500}))
    page = browser_of(world.preparer).get(f"/filings/{filing.pk}/pages/LR002/")
    assert 'class="cell manual' in cell_markup(page, "LR002:24:1")
    assert 'class="cell statement' in cell_markup(page, "LR002:2.1:1")
    assert 'class="cell calculated' in cell_markup(page, "LR002:2.1:2")
    assert re.search(r'class="cell overridden.*\(500\)', cell_markup(page, "LR002:27:2"))
    assert "Confidential when Completed" in page.text


def test_a_viewer_sees_the_highlighting_and_no_field(world):
    page = browser_of(world.viewer).get(f"/filings/{world.filing(SMALL_FILING).pk}/pages/LR002/")
    markup = cell_markup(page, "LR002:24:1")
    assert 'class="cell manual' in markup
    assert "<input" not in markup


def test_users_text_stays_text(world):
    hostile = '"><script>alert(1)</script>\ud800'
    reason = {"LR031:75:1": {"value": 1, "reason": hostile}}
    filing = world.filing({"LR001:6:1": hostile, **row("LR007-W", 1, c1=hostile)}, overrides=reason)
    for user in (world.preparer, world.viewer):
        for path in ("", "pages/LR001/", "pages/LR007-W/", "cells/LR001:6:1/", "cells/LR031:75:1/"):
            text = browser_of(user).get(f"/filings/{filing.pk}/{path}").text
            assert "&lt;script&gt;alert(1)" in text
            assert "<script>alert" not in text


def test_a_long_list_is_drawn_a_screen_at_a_time_with_no_more_queries(world):
    browser = browser_of(world.preparer)

    def draw(filing, query=""):
        with CaptureQueriesContext(connection) as queries:
            page = browser.get(f"/filings/{filing.pk}/pages/LR007-W/{query}")
        return re.findall(r'<tr data-row="([1-9]\d*)"', page.text), len(queries)

    _, for_one_row = draw(world.filing(row("LR007-W", 1, c2=1), "life-2021"))
    filing = world.filing({f"LR007-W:{n}:2": n for n in range(1, 121)})
    assert draw(filing, "?row=101") == ([str(n) for n in range(101, 121)], for_one_row)


def test_the_summary_lists_only_the_unconfirmed_factors_in_use(world):
    def listed(filing):
        summary = browser_of(world.viewer).get(filing.get_absolute_url())
        return {doubt.factor.name for doubt in summary.context["ranking"].doubts}

    bonds_only = listed(world.filing(SMALL_FILING))
    with_cash = listed(world.filing({**SMALL_FILING, "LR012:1:1": 1_000_000}, "life-2026"))
    assert bonds_only == set()
    assert any("cash" in name for name in with_cash)
    assert not any("reinsurance" in name for name in with_cash)


def test_a_provisional_edition_is_labelled_wherever_it_shows(world):
    filing, browser = world.filing(edition="life-2026"), browser_of(world.preparer)
    for path in (
        "/",
        "/filings/new/",
        f"/filings/{filing.pk}/",
        f"/filings/{filing.pk}/pages/LR002/",
    ):
        assert "provisional" in browser.get(path).text.lower()


def test_a_refused_override_keeps_the_typing(world):
    filing, browser = world.filing(), browser_of(world.preparer)
    url = f"/filings/{filing.pk}/cells/LR031:75:1/override/"
    refused = browser.post(url, {"value": "ten", "reason": "From the actuary"})
    assert refused.status_code == 400
    assert all(text in refused.text for text in ("is not a number", 'value="ten"', "the actuary"))

    browser.post(url, {"value": "10", "reason": "From the actuary"})
    settle()
    assert "From the actuary" in browser.get(filing.get_absolute_url()).text
