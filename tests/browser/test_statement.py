from playwright.sync_api import expect

from tests.browser.forms import assert_accessible, field, figure


def test_a_newcomer_gets_from_no_filing_to_a_ratio_a_checklist_and_a_picture(site, sign_in):
    tab = sign_in("newcomer")
    expect(tab.get_by_role("heading", name="Drop in your annual statement")).to_be_visible()
    assert_accessible(tab)
    tab.get_by_label("Report").select_option("life-2025")
    with tab.expect_download() as download:
        tab.get_by_role("link", name="Download an invented one").click()
    tab.set_input_files("[type=file]", download.value.path())

    expect(tab.locator("main")).to_contain_text("2025 annual statement of Example Lakeshore Life")
    assert_accessible(tab, ".card:first-of-type")
    tab.get_by_role("button", name="Apply").click()
    expect(tab.locator("h1")).to_have_text("What is left")
    expect(figure(tab, "ratio")).to_contain_text("%")
    expect(tab.locator(".tiles > div").first).to_contain_text("Agrees")
    assert_accessible(tab, "main")
    filing = tab.locator("#filing").get_attribute("data-url")
    tab.locator('.checklist a[href$="#LR002:24:1"]').click()
    tab.wait_for_load_state("load")
    expect(field(tab, "LR002:24:1")).to_be_focused()

    tab.goto(f"{filing}pages/LR033/")
    field(tab, "LR033:1:1").dblclick()
    expect(tab.locator("#panel figcaption").first).to_contain_text("Page 3 Column 1 Line 38")
    picture = tab.locator("#panel img")
    picture.scroll_into_view_if_needed()
    assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 300
    assert_accessible(tab, "#panel")
    site.api("newcomer", "DELETE", filing.lstrip("/"))
