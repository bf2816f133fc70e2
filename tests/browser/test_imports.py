from playwright.sync_api import expect

from tests.browser.forms import assert_accessible, before_scripts_arrive
from tests.files import HOLDINGS

DROP = """([selector, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "bonds.csv"));
    const options = { dataTransfer, bubbles: true, cancelable: true };
    document.querySelector(selector).dispatchEvent(new DragEvent("drop", options));
}"""


def test_drop_preview_apply_and_undo(site, sign_in):
    filing = site.new_filing({"LR002:4.1:1": 777})
    tab = sign_in("preparer", f"/filings/{filing}/pages/LR002/")
    tab.get_by_role("link", name="Import bond holdings").click()
    tab.wait_for_url("**/imports/*")
    assert_accessible(tab)

    tab.evaluate(DROP, ["#holdings .drop", HOLDINGS])
    expect(tab.get_by_role("row").filter(has_text="LR002:4.1:1")).to_contain_text("Cleared")
    expect(tab.get_by_role("row").filter(has_text="LR002:3.2:1")).to_contain_text("24,000,001")
    assert_accessible(tab)
    assert "LR002:3.2:1" not in site.result(filing)["cells"]

    tab.get_by_role("button", name="Apply").click()
    expect(tab.locator("h1")).to_contain_text("Applied")
    assert site.result(filing)["cells"]["LR002:3.2:1"] == 24_000_001

    tab.get_by_role("button", name="Undo this import").click()
    expect(tab.locator("h1")).to_contain_text("Undone")
    cells = site.result(filing)["cells"]
    assert (cells["LR002:4.1:1"], cells.get("LR002:3.2:1")) == (777, None)


def test_a_long_file_is_mapped_and_applied_through_the_worker(site, sign_in):
    filing = site.new_filing()
    content = "cusip,designation,Stat BV\n" + "037833100,2.A,1000\n" * 20_000
    tab = sign_in("preparer", f"/filings/{filing}/imports/")
    file = {"name": "long.csv", "mimeType": "text/csv", "buffer": content.encode()}
    tab.set_input_files("#holdings [type=file]", file)

    tab.get_by_label("Book/Adjusted Carrying Value").select_option(label="Stat BV")
    assert_accessible(tab)
    tab.get_by_role("button", name="Preview with these columns").click()
    tab.get_by_role("button", name="Apply").click()
    expect(tab.locator("h1")).to_contain_text("Applied")

    tab.goto(f"/filings/{filing}/cells/LR002:3.1:1/")
    tab.get_by_role("link", name="See all 20,000").click()
    expect(tab.locator("tfoot")).to_contain_text("20,000,000")


def test_a_file_chosen_before_the_scripts_arrive_is_sent_once(site, sign_in):
    filing = site.new_filing()
    tab = sign_in("preparer")
    with before_scripts_arrive(tab, f"/filings/{filing}/imports/"):
        file = {"name": "bonds.csv", "mimeType": "text/csv", "buffer": HOLDINGS.encode()}
        tab.set_input_files("#holdings [type=file]", file)
    expect(tab.locator("h1")).to_contain_text("Not applied")
    tab.goto(f"/filings/{filing}/imports/")
    tab.set_input_files("#holdings [type=file]", file)
    expect(tab.locator("h1")).to_contain_text("Not applied")
    tab.go_back()
    tab.wait_for_timeout(500)
    assert site.api("preparer", "GET", f"filings/{filing}/imports/").json()["count"] == 2
