from playwright.sync_api import expect

from calculations.engine.cells import Place
from tests.browser.forms import assert_accessible
from tests.papers import text_of
from tests.statements import FIGURES, drawn
from tests.world import SMALL_FILING

SURPLUS = FIGURES[Place("Page 3", "38", "1")]


def test_an_examiner_ties_a_filing_to_the_statement_and_prints_the_paper(site, sign_in):
    code = site.new_company()
    filing = site.new_filing({**SMALL_FILING, "LR033:1:1": SURPLUS + 2_500}, company=code)
    signature = {"revision": site.result(filing)["revision"], "attest": True}
    assert site.api("officer", "POST", f"filings/{filing}/submit/", json=signature).ok

    tab = sign_in("examiner", f"/filings/{filing}/review/")
    tab.get_by_role("link", name="Tie to the annual statement").click()
    file = {"name": "statement.pdf", "mimeType": "application/pdf"}
    tab.set_input_files("[type=file]", {**file, "buffer": drawn("Page 3", code=code)})
    capital = tab.locator(".ties tr", has_text="LR033:1:1")
    expect(capital).to_contain_text("Page 3 Column 1 Line 38, PDF page")
    expect(capital.locator('[data-label="Effect on TAC"]')).to_have_text("\N{MINUS SIGN}2,500")
    assert_accessible(tab, "main")

    with tab.expect_download() as download:
        tab.get_by_role("link", name="Download the working paper").click()
    assert f"{SURPLUS + 2_500:,} {SURPLUS:,} -2,500" in text_of(download.value.path().read_bytes())
    tab.once("dialog", lambda dialog: dialog.accept())
    tab.get_by_role("button", name="Delete").click()
    expect(tab.get_by_role("heading", name="Drop in the annual statement")).to_be_visible()
