from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.forms import assert_accessible
from tests.filings.accounts.helpers import PASSWORD


@pytest.fixture
def own_account(site, request):
    """A tab's account of its own, since these tests end its other sign-ins and its tokens."""
    name = request.node.name[5:25]
    site.execute(f"User.objects.create_user('{name}', '', '{PASSWORD}')")
    site.accounts[name] = {"password": PASSWORD}
    yield name
    del site.accounts[name]


def give_password(tab, name):
    tab.fill("[name=login]", name)
    tab.fill("[name=password]", PASSWORD)
    press(tab, "Sign in")


def press(tab, name):
    tab.get_by_role("button", name=name, exact=True).click()


def test_a_passkey_is_added_used_renamed_and_removed(site, sign_in, own_account):
    tab = sign_in(own_account, "/accounts/second-factor/")
    expect(tab.get_by_text("Security keys do not work at this address")).to_be_visible()

    devtools = tab.context.new_cdp_session(tab)
    devtools.send("WebAuthn.enable")
    able = dict.fromkeys(("hasResidentKey", "hasUserVerification", "isUserVerified"), True)
    key = {"protocol": "ctap2", "transport": "usb", **able}
    devtools.send("WebAuthn.addVirtualAuthenticator", {"options": key})
    factors = f"http://localhost:{site.port}/accounts/second-factor/"
    tab.goto(factors)
    give_password(tab, own_account)
    tab.get_by_role("link", name="Add a key").click()
    tab.get_by_label("Password").fill(PASSWORD)
    press(tab, "Confirm")
    tab.get_by_label("Make it a passkey").check()
    assert_accessible(tab)
    tab.get_by_label("Name").press("Enter")
    with tab.expect_download() as saving:
        tab.get_by_role("link", name="Download").click()
    codes = Path(saving.value.path()).read_text().split()
    assert codes == tab.locator(".codes li").all_inner_texts()
    assert len(codes) == 10

    tab.goto(f"{factors}keys/add/")
    press(tab, "Add key")
    expect(tab.get_by_role("alert")).to_have_text("You have added this key already.")

    press(tab, "Sign out")
    give_password(tab, own_account)
    expect(tab.get_by_role("heading", name="Use your key")).to_be_visible()
    assert_accessible(tab)
    press(tab, "Use my key")
    press(tab, "Sign out")
    expect(tab.get_by_text("You have signed out")).to_be_visible()
    tab.goto(factors)
    press(tab, "Use a passkey")

    tab.get_by_role("link", name="Rename").click()
    press(tab, "Use my key")
    tab.get_by_label("Name").fill("Desk")
    press(tab, "Rename")
    expect(tab.get_by_role("rowheader")).to_have_text("Desk Passkey")
    assert_accessible(tab)
    tab.get_by_role("link", name="Remove").click()
    press(tab, "Remove")
    expect(tab.get_by_role("status")).to_have_text("Your security key is removed.")


def test_a_form_outlives_the_end_of_its_sign_in(site, sign_in, own_account):
    tab = sign_in(own_account, "/accounts/tokens/")
    tab.get_by_label("Name").fill("Typed before the end")
    elsewhere = sign_in(own_account, "/accounts/sign-ins/")
    assert_accessible(elsewhere)
    press(elsewhere, "End")
    expect(elsewhere.get_by_role("status")).to_have_text("That browser is signed out.")

    press(tab, "Make token")
    expect(tab.get_by_role("heading", name="Your form was not sent")).to_be_visible()
    assert_accessible(tab)
    with tab.context.expect_page() as opening:
        tab.get_by_role("link", name="Sign in, in another tab").click()
    give_password(opening.value, own_account)
    opening.value.wait_for_url("**/accounts/tokens/")
    press(tab, "Send it again")
    tab.get_by_label("Password").fill(PASSWORD)
    press(tab, "Confirm")
    expect(tab.get_by_role("rowheader")).to_contain_text("Typed before the end")
    expect(tab).to_have_url(f"{site.url}/accounts/tokens/")
