from playwright.sync_api import expect

from tests.browser.forms import assert_accessible
from tests.site import until


def test_an_administrator_corrects_the_factor_that_a_summary_points_to(site, sign_in):
    # The site is shared, so the correction is taken back whatever happens.
    filing = site.new_filing({"LR017:26:1": 100_000_000, "LR033:1:1": 5_000_000})
    site.result(filing)
    preparer = sign_in("preparer", f"/filings/{filing}/")
    row = preparer.locator("#unconfirmed tr", has_text="off_balance.leases")
    expect(row.get_by_role("link", name="LR017 line 26")).to_be_visible()
    assert_accessible(preparer, "#unconfirmed")

    tab = sign_in("admin", "/administration/factors/?edition=life-2025")
    tab.get_by_label("Search factors").fill("off_balance.leases")
    tab.get_by_role("button", name="Search").click()
    assert_accessible(tab)
    tab.locator("tbody a").click()
    factor_page = tab.url
    tab.get_by_label("Value").fill("0.001")
    tab.get_by_label("Source").fill("An invented source")
    tab.get_by_label("I read it in an NAIC document").check()
    tab.get_by_role("button", name="Preview").click()
    tab.get_by_label("Password").fill(site.accounts["admin"]["password"])
    tab.get_by_role("button", name="Confirm").click()
    tab.get_by_role("button", name="Edit").click()
    expect(tab.get_by_label("Source")).to_have_value("An invented source")
    tab.get_by_role("button", name="Preview").click()
    assert_accessible(tab)
    tab.get_by_role("button", name="Apply").click()
    try:
        expect(tab.get_by_role("status")).to_contain_text("Applied 1 change")
        assert site.result(filing)["cells"]["LR017:26:5"] == 100_000  # 100,000,000 x 0.001
        preparer.reload()
        expect(row).to_have_count(0)
    finally:
        tab.goto(factor_page)
        tab.get_by_role("button", name="Take back").click()
        tab.get_by_role("button", name="Apply").click()
        expect(tab.get_by_role("status")).to_contain_text("Applied 1 change")
    assert site.result(filing)["cells"]["LR017:26:5"] == 0
    # Every other draft has recalculated too, before the next test reads one.
    until(lambda: tab.request.get("/health/").json()["oldest_owed_seconds"] is None)
