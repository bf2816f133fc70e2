from playwright.sync_api import expect

from tests.browser.forms import assert_accessible
from tests.reconciling import ACL, CAUSE, STRAY, about, stated, vendor_report


def drop(tab, content):
    file = {"name": "vendor.csv", "mimeType": "text/csv", "buffer": content}
    tab.set_input_files("[type=file]", file)


def test_a_company_moves_in_with_last_years_report(site, sign_in):
    company, tab = site.new_company(), sign_in("preparer")
    tab.locator(f"a[href='/reconciliations/?for={company}']").click()
    tab.wait_for_url("**/reconciliations/*")
    tab.get_by_label("Year of the report").select_option("2024")
    drop(tab, vendor_report(STRAY))
    expect(tab.locator("#headline")).to_contain_text("The check is incomplete")
    tab.locator(".cause summary").click()
    expect(tab.locator(".worked")).to_contain_text("= 780,000")
    assert_accessible(tab, "main")

    tab.get_by_label("In our blank").select_option(label="Leave out")
    tab.get_by_role("button", name="Remember, and reconcile again").click()
    expect(tab.locator("#remembered")).to_contain_text("Remembered from preparer")
    tab.get_by_role("button", name="Keep it as our 2024 report").click()
    expect(tab.locator("h1")).to_contain_text("Kept for 2024")

    tab.get_by_role("link", name="Start a draft from it").click()
    tab.get_by_label(CAUSE).check()
    tab.get_by_role("button", name="Start the draft").click()
    expect(tab.get_by_role("alert")).to_contain_text("Give a reason")
    tab.wait_for_load_state()
    assert_accessible(tab, "main")
    tab.get_by_label("Reason for those ticked").fill("The book has 0.0080.")
    tab.get_by_role("button", name="Start the draft").click()
    tab.wait_for_url("**/filings/*/")
    filing = int(tab.url.split("/")[-2])
    assert site.result(filing)["summary"]["authorized_control_level"] == stated(ACL)
    tab.goto(f"/filings/{filing}/drivers/")
    expect(tab.get_by_role("row", name="2024, from your own")).to_contain_text(f"{stated(ACL):,}")


def test_an_examiner_reconciles_a_company_with_no_account(sign_in):
    tab = sign_in("examiner")
    tab.get_by_role("link", name="Reconcile a report").click()
    tab.wait_for_url("**/reconciliations/*")
    assert_accessible(tab, "main")
    drop(tab, vendor_report(about("company", "99887")))
    expect(tab.locator("#causes")).to_contain_text("implies 0.0080, where we have 0.0078")
    expect(tab.locator("#uses")).to_have_count(0)
    with tab.expect_download() as paper:
        tab.get_by_role("link", name="Download the working paper").click()
    assert paper.value.path().read_bytes().startswith(b"%PDF")

    tab.wait_for_load_state()
    tab.once("dialog", lambda dialog: dialog.accept())
    tab.get_by_role("button", name="Delete").click()
    expect(tab.get_by_role("status")).to_contain_text("is deleted")
