"""What is on the screen keeps up with what is stored, and typing is never lost to that."""

import pytest
from playwright.sync_api import expect

from tests.browser.forms import cell, expect_saved, field, type_into
from tests.world import SMALL_FILING


@pytest.fixture(scope="module")
def filing(site):
    return site.new_filing({**SMALL_FILING, "LR046:0000001:3": "Alder Life"})


def test_a_row_deleted_in_another_tab_stays_deleted(site, sign_in, filing):
    first = sign_in("preparer", f"/filings/{filing}/pages/LR046/")
    second = first.context.new_page()
    second.goto(f"/filings/{filing}/pages/LR046/")
    first.once("dialog", lambda dialog: dialog.accept())
    with first.expect_navigation():
        first.locator('[data-row="1"] .remove-row').click()

    type_into(second, "LR046:0000001:4", "7")
    expect(second.locator(".problem")).to_contain_text("Column (4): preparer deleted this row")
    second.get_by_role("button", name="Take theirs").click()
    expect(field(second, "LR046:0000001:3")).to_have_value("")
    assert site.api("preparer", "GET", f"filings/{filing}/pages/LR046/").json()["values"] == {}


def test_the_panel_follows_the_totals_and_keeps_a_half_typed_override(sign_in, filing):
    tab = sign_in("preparer", f"/filings/{filing}/pages/LR002/")
    cell(tab, "LR002:2.1:2").locator("a").click()
    panel = tab.locator("#panel")
    panel.get_by_text("Override this figure").click()
    for amount, charge, label, text in (
        ("200,000,000", "316,000", "Figure to use instead", "5"),  # at 0.00158
        ("300,000,000", "474,000", "Reason", "Agreed with"),
    ):
        panel.get_by_label(label).fill(text)
        type_into(tab, "LR002:2.1:1", amount)
        expect(panel.locator(".cell-value")).to_have_text(charge)
        expect(panel.get_by_label(label)).to_have_value(text)
    expect_saved(tab)
    panel.get_by_role("button", name="Override", exact=True).click()
    expect(cell(tab, "LR002:2.1:2").locator(".value")).to_have_text("5")


def test_a_scenarios_fields_save_themselves(site, sign_in, filing):
    made = site.api("preparer", "POST", f"filings/{filing}/scenarios/", json={"name": "Loss"})
    path = f"filings/{filing}/scenarios/{made.json()['id']}/"
    tab = sign_in("preparer", f"/{path}entries/LR033/")
    status = tab.locator("#save-status")
    tab.fill('[name="LR033:2:1"]', "much")
    tab.fill('[name="LR033:1:1"]', "400,000")
    tab.keyboard.press("Tab")
    expect(status).to_have_text("1 not saved")
    expect(tab.locator("td .fault")).to_contain_text("much")
    tab.fill('[name="LR033:2:1"]', "9")
    tab.get_by_role("link", name="Loss", exact=True).click()
    expect(tab.locator(".side-by-side")).to_contain_text("400,009")

    tab.get_by_role("link", name="Change factors").click()
    tab.get_by_label("Find a factor").fill("bonds.1.A")
    factor = tab.locator(".groups input:visible")
    factor.fill("-0.5")
    factor.blur()
    expect(tab.locator(".groups .fault")).to_contain_text("cannot be negative")
    tab.context.set_offline(True)
    factor.fill("0.5")
    factor.blur()
    expect(tab.locator("#alerts")).to_contain_text("cannot be reached")
    tab.context.set_offline(False)
    expect(status).to_have_text("Saved")
    assert site.api("preparer", "GET", path).json()["factors"] == {"bonds.1.A": "0.5"}
