"""How many requests a form makes, and what it does when told to try later."""

import pytest
from playwright.sync_api import expect

from tests.browser.forms import expect_saved, field, figure, type_into
from tests.world import SMALL_FILING

CAPITAL = "LR033:1:1"


@pytest.fixture(scope="module")
def filing(site):
    return site.new_filing(SMALL_FILING)


def test_the_form_waits_as_it_is_told_and_loses_no_typing(site, sign_in, filing):
    tab, sent = sign_in("preparer"), []

    def busy_at_first(route):
        sent.append(route.request.post_data_json["values"])
        if len(sent) == 1:
            route.fulfill(status=503, headers={"Retry-After": "40"}, body="{}")
        else:
            route.continue_()

    tab.clock.install()
    tab.goto(f"/filings/{filing}/pages/LR033/")
    tab.route("**/save/*", busy_at_first)
    type_into(tab, CAPITAL, "6000000")
    expect(tab.locator("#alerts")).to_contain_text("The site is busy. Your typing is kept")
    type_into(tab, "LR033:2:1", "500")
    tab.clock.run_for(10_000)
    expect(tab.locator("#save-status")).to_have_text("2 not saved")
    expect(field(tab, CAPITAL)).not_to_have_value("5,000,000")
    assert len(sent) == 1

    tab.clock.run_for(60_000)
    expect_saved(tab)
    assert sent[1:] == [{CAPITAL: "6000000", "LR033:2:1": "500"}]
    expect(tab.locator("#alerts")).to_be_empty()
    expect(figure(tab, "tac")).to_have_text("$6,000,500")


def test_totals_that_come_with_a_save_are_drawn_without_asking(site, sign_in, filing):
    tab, asked = sign_in("preparer"), []

    def with_its_totals(route):
        reply = route.fetch().json()
        site.result(filing)
        state = tab.request.get(route.request.url.replace("/save/", "/state/")).json()
        route.fulfill(json={**reply, "state": state})

    site.result(filing)
    tab.goto(f"/filings/{filing}/pages/LR002/")
    tab.route("**/save/*", with_its_totals)
    tab.on("request", lambda request: "/state/" in request.url and asked.append(request))
    type_into(tab, "LR002:2.1:1", "200000000")
    expect(tab.locator('[id="LR002:2.1:2"] .value')).to_have_text("316,000")  # at 0.00158
    expect_saved(tab)
    assert asked == []


def test_totals_that_a_crowded_site_still_owes_do_not_look_current(site, sign_in, filing):
    tab = sign_in("preparer")
    site.result(filing)
    tab.goto(f"/filings/{filing}/pages/LR033/")
    type_into(tab, CAPITAL, "7000000")
    expect_saved(tab)
    frame = tab.locator("#filing")
    expect(frame).to_have_attribute("data-status", "current")

    owed = {"status": "pending", "pause": 0.1}
    tab.route("**/state/*", lambda route: route.fulfill(json=owed))
    # As taking a colleague's figure does.
    tab.evaluate("""async () => {
        const { events } = await import("/static/js/outbox.js");
        events.dispatchEvent(new Event("refresh"));
    }""")
    expect(frame).to_have_attribute("data-status", "pending")
    tab.unroute("**/state/*")
    expect(frame).to_have_attribute("data-status", "current")


def test_closing_the_tab_is_questioned_while_typing_waits_behind_a_slow_save(sign_in, filing):
    tab, held = sign_in("preparer"), []
    leave = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))"
    tab.clock.install()
    tab.goto(f"/filings/{filing}/pages/LR033/")
    tab.route("**/save/*", lambda route: held.append(route))
    type_into(tab, CAPITAL, "7000000")
    tab.clock.run_for(1000)
    assert not tab.evaluate(leave)
    type_into(tab, "LR033:2:1", "700")
    assert tab.evaluate(leave)
