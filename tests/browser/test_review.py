from playwright.sync_api import expect

from tests.browser.forms import (
    assert_accessible,
    cell,
    expect_saved,
    type_into,
)
from tests.review import BONDS, CAPITAL, MARKUP, MILLION_ACL, PDF

UPLOAD = {"name": "signed.pdf", "mimeType": "application/pdf", "buffer": PDF}


def draft_at(site, capital):
    filing = site.new_filing({BONDS: 100_000_000, "LR002:24:1": 100, CAPITAL: capital})
    site.api("preparer", "PATCH", f"filings/{filing}/values/", json={"overrides": MILLION_ACL})
    site.result(filing)
    return filing


def press(tab, button):
    with tab.expect_navigation():
        tab.get_by_role("button", name=button, exact=True).click()


def confirm(tab, button):
    tab.once("dialog", lambda dialog: dialog.accept())
    press(tab, button)


def decline(tab, button):
    """Gives the question that was asked."""
    asked = []
    tab.once("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    tab.get_by_role("button", name=button, exact=True).click()
    return asked[0]


def open_tab(tab, name):
    with tab.expect_navigation():
        tab.locator(".tabs").get_by_role("link", name=name).click()


def sign(site, officer):
    officer.get_by_label("I am an officer").check()
    officer.get_by_label("Your password").fill(site.accounts["officer"]["password"])
    press(officer, "Sign and submit")
    expect(officer.get_by_text("Checked just now: it matches")).to_be_visible()
    return officer.locator("#sha256").inner_text()


def status(tab):
    return tab.locator(".identity .badge").last


def test_from_signature_to_acceptance(site, sign_in):
    first = draft_at(site, 2_500_000)  # in the trend test's band with no history: one warning
    name = site.api("officer", "GET", f"filings/{first}/").json()["company_name"]

    officer = sign_in("officer", f"/filings/{first}/submit/")
    explanation = officer.get_by_label("Explanation of LR035-history-missing")
    explanation.fill("This is our first year.")
    officer.get_by_label("PDF to attach").set_input_files({**UPLOAD, "buffer": b"no PDF"})
    press(officer, "Attach")
    expect(officer.locator(".notice.error:visible")).to_contain_text("PDF")
    officer.get_by_label("Another state").select_option("OH")
    press(officer, "Share")
    officer.get_by_label("PDF to attach").set_input_files(UPLOAD)
    press(officer, "Attach")
    site.result(first)
    officer.reload()
    expect(explanation).to_have_value("This is our first year.")
    assert_accessible(officer)
    officer.get_by_label("I am an officer").check()
    officer.get_by_label("Your password").fill("not the password")
    press(officer, "Sign and submit")
    expect(officer.locator("#unconfirmed")).to_contain_text("The password is wrong")
    expect(officer.get_by_label("Your password")).to_be_focused()
    expect(officer.get_by_label("Your password")).to_have_value("")
    expect(explanation).to_have_value("This is our first year.")
    assert_accessible(officer)
    first_hash = sign(site, officer)
    assert_accessible(officer)

    examiner = sign_in("examiner", "/queue/?level=none&status=submitted")
    assert_accessible(examiner)
    examiner.get_by_role("link", name=name).click()
    expect(examiner.get_by_text("This is our first year.")).to_be_visible()
    press(examiner, "Begin the review")
    assert_accessible(examiner)
    examiner.goto(f"/filings/{first}/pages/LR002/")
    expect(examiner.locator("table.blank input")).to_have_count(0)
    cell(examiner, BONDS).get_by_role("link").click()
    examiner.get_by_text("Ask the company about this cell").click()
    examiner.get_by_label("Your question").fill(MARKUP)
    cell(examiner, "LR002:24:1").get_by_role("link").click()
    expect(examiner.get_by_label("Your question")).to_have_value("")
    cell(examiner, BONDS).get_by_role("link").click()
    expect(examiner.get_by_label("Your question")).to_have_value(MARKUP)
    press(examiner, "Ask")

    officer.goto("/")
    officer.get_by_role("row", name=name).get_by_role("link", name="Answer 1 question").click()
    expect(officer.locator(".said .prose")).to_have_text(MARKUP)
    officer.get_by_label("Your answer").fill("Ten million of bonds were left out.")
    assert_accessible(officer)
    press(officer, "Send the answer")

    open_tab(examiner, "Questions")
    expect(examiner.get_by_text("Ten million of bonds were left out.")).to_be_visible()
    press(examiner, "Resolve")
    open_tab(examiner, "Review")
    examiner.get_by_label("Message to the company").fill("Please add the bonds.")
    assert "final" in decline(examiner, "Return")
    examiner.get_by_label("A note for your state").fill("The bonds look light.")
    press(examiner, "Keep the note")
    expect(status(examiner)).to_have_text("Under review")
    expect(examiner.get_by_label("A note for your state")).to_have_value("")
    expect(examiner.get_by_label("Message to the company")).to_have_value("Please add the bonds.")
    confirm(examiner, "Return")

    open_tab(officer, "Summary")
    expect(officer.get_by_text("Please add the bonds.")).to_be_visible()
    officer.get_by_label("Reason for the amendment").fill("Adds the omitted bonds.")
    press(officer, "Start version 2")
    officer.goto(f"{officer.url}pages/LR002/")
    type_into(officer, BONDS, "110000000")
    expect_saved(officer)
    open_tab(officer, "Submit")
    expect(officer.get_by_label("Explanation of")).to_have_value("This is our first year.")
    assert sign(site, officer) != first_hash

    examiner.goto("/queue/?level=none&status=submitted")
    examiner.get_by_role("link", name=name).click()
    examiner.get_by_role("link", name="Compare with version 2").click()
    expect(examiner.get_by_role("row", name=BONDS)).to_contain_text("110,000,000")
    assert_accessible(examiner)
    open_tab(examiner, "Review")
    press(examiner, "Begin the review")
    assert "final" in decline(examiner, "Accept")
    confirm(examiner, "Accept")

    open_tab(officer, "History")
    expect(status(officer)).to_have_text("Accepted")
    expect(officer.get_by_text("Viewed the review screen")).to_be_visible()
    assert_accessible(officer)
    officer.goto(f"/filings/{first}/receipt/")
    expect(status(officer)).to_have_text("Returned")
    expect(officer.locator("#sha256")).to_have_text(first_hash)


def test_the_signature_waits_for_an_unsaved_entry(site, sign_in):
    filing = draft_at(site, 4_000_000)
    officer = sign_in("officer", f"/filings/{filing}/pages/LR002/")
    type_into(officer, BONDS, "about a million")
    expect(officer.locator("#save-status")).to_have_text("1 not saved")
    open_tab(officer, "Submit")
    reason = officer.get_by_text("An entry that you typed is not saved")
    expect(reason).to_be_visible()
    expect(officer.get_by_role("button", name="Sign and submit")).to_be_disabled()
    officer.locator("#alerts").get_by_role("button", name="Discard").click()
    expect(reason).to_be_hidden()
    sign(site, officer)


def test_an_adjustment_is_challenged_and_its_plan_answered(site, sign_in):
    filing = draft_at(site, 4_000_000)
    signature = {"revision": site.result(filing)["revision"], "attest": True}
    assert site.api("officer", "POST", f"filings/{filing}/submit/", json=signature).ok

    examiner = sign_in("examiner", f"/filings/{filing}/cells/{CAPITAL}/")
    examiner.get_by_text("Correct it in an adjusted report").click()
    examiner.get_by_label("Corrected figure").fill("about 1.8 million")
    examiner.get_by_label("Reason for the correction").fill("A nonadmitted asset.")
    assert_accessible(examiner)
    press(examiner, "Add the correction")
    expect(examiner.get_by_label("Reason for the correction")).to_have_value("A nonadmitted asset.")
    examiner.get_by_label("Corrected figure").fill("1,800,000")
    press(examiner, "Add the correction")
    ratios = examiner.get_by_role("row", name="RBC ratio").first.get_by_role("cell")
    expect(ratios).to_have_text(["400.000%", "180.000%"])
    examiner.get_by_label("Why the report is adjusted").fill("Surplus is overstated.")
    assert_accessible(examiner)
    confirm(examiner, "Send the adjusted report")

    officer = sign_in("officer", f"/filings/{filing}/notices/")
    expect(officer.get_by_text("In 45 days")).to_be_visible()
    officer.get_by_text("Challenge this notice").click()
    officer.get_by_label("Grounds for the challenge").fill("The asset is admitted.")
    assert_accessible(officer)
    press(officer, "Ask for a hearing")

    examiner.reload()
    examiner.get_by_label("Reasons", exact=True).fill("The hearing found otherwise.")
    press(examiner, "Uphold the notice")
    officer.reload()
    officer.get_by_label("The plan, as a PDF").set_input_files(UPLOAD)
    press(officer, "File the plan")
    expect(officer.get_by_text("In 60 days")).to_be_visible()
    examiner.reload()
    press(examiner, "Satisfactory")
    expect(examiner.locator(".badge.good")).to_have_text("Satisfactory")
    for path in ("/queue/clocks/", "/queue/not-filed/"):
        examiner.goto(path)
        assert_accessible(examiner)
