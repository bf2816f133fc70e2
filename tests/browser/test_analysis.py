from playwright.sync_api import expect

from tests.browser.forms import assert_accessible, paste
from tests.world import SMALL_FILING


def test_the_panel_explains_a_figure_and_leads_up_and_down(site, sign_in):
    filing = site.new_filing(SMALL_FILING)
    site.result(filing)
    tab = sign_in("preparer", f"/filings/{filing}/pages/LR002/")
    tab.click('[id="LR002:2.1:2"] a')
    panel = tab.locator("#panel")
    expect(panel.locator(".worked")).to_have_text("greater of [100,000,000, 0] × 0.00158 = 158,000")
    expect(panel).to_contain_text("Secondary source")
    assert_accessible(tab, "#panel")

    panel.locator(".worked").get_by_role("link", name="100,000,000").click()
    expect(panel.locator(".cell-value")).to_have_text("100,000,000")
    panel.locator(".trail").get_by_role("link", name="LR031:75:1").click()
    expect(panel.locator(".cell-value")).to_have_text("133,030")  # 310,470 x 0.832 x 1.03 / 2


def test_a_scenario_is_made_without_knowing_an_address(site, sign_in):
    filing = site.new_filing(SMALL_FILING)
    before = site.result(filing)
    tab = sign_in("preparer", f"/filings/{filing}/scenarios/")
    tab.get_by_label("Name", exact=True).fill("<b>A loss</b>")
    assert_accessible(tab)
    tab.get_by_role("button", name="Make the scenario").click()
    expect(tab.locator("h1")).to_have_text("<b>A loss</b>")

    tab.get_by_role("link", name="Change entries").click()
    tab.get_by_label("Find a line").fill("adjusted capital and surplus")
    tab.get_by_role("button", name="Find").click()
    tab.get_by_role("link", name="Capital and Surplus", exact=True).first.click()
    paste(tab, tab.get_by_label("Capital and Surplus"), [[111], [222], [333]])
    expect(tab.get_by_text("This field takes one value")).to_be_visible()
    expect(tab.get_by_label("Capital and Surplus")).to_have_value("")
    tab.get_by_label("Capital and Surplus").fill("400,000")
    assert_accessible(tab)
    tab.get_by_role("button", name="See the result").click()

    tab.get_by_role("link", name="Change factors").click()
    tab.get_by_label("Find a factor").fill("bonds.1.A")
    tab.locator(".groups input:visible").fill("0.316%")
    assert_accessible(tab)
    tab.get_by_role("button", name="See the result").click()

    # The charge doubles, and 400,000 is about 150% of the new ACL.
    expect(tab.locator(".side-by-side")).to_contain_text("Company Action Level")
    expect(tab.locator("#waterfall")).to_contain_text("+129,156")  # 310,470 x 0.832 / 2
    assert_accessible(tab)
    assert site.result(filing) == before

    tab.get_by_role("link", name="Drivers").click()
    # 5,000,000 less twice 133,030, and one dollar more.
    expect(tab.locator(".lead")).to_contain_text("A loss of $4,733,941")
    assert_accessible(tab)


def test_a_study_runs_in_the_background_and_shows_its_findings(site, sign_in):
    tab = sign_in("examiner")
    tab.get_by_role("link", name="Statistics").click()
    expect(tab.get_by_role("row", name="Median RBC ratio")).to_contain_text("%")
    assert_accessible(tab)

    tab.get_by_role("link", name="Studies").click()
    tab.get_by_role("link", name="New study").click()
    tab.get_by_role("link", name="Year-end 2026").click()
    tab.get_by_label("Name", exact=True).fill("All of RBC as the control level")
    tab.get_by_role("heading", name="Change factors").click()
    tab.get_by_label("Find a factor").fill("control_level_share")
    tab.locator(".groups input:visible").fill("1")
    assert_accessible(tab)
    tab.get_by_role("button", name="Run the study").click()

    # ACL doubles, which takes the demo's company at 120% to 60%.
    changed = tab.locator("#level-changes").get_by_role("row", name="Example Riverbend Life")
    expect(changed).to_contain_text("Regulatory Action Level to Mandatory Control Level")
    expect(tab.locator(".tiles")).to_contain_text("+100.00%")
    assert_accessible(tab)
