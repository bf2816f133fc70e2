import re

import pytest
from playwright.sync_api import expect

from tests.browser.forms import assert_accessible
from tests.filings.accounts.helpers import PASSWORD
from tests.identity_provider import identity_provider
from tests.site import Site

EXAMINER = f"""
user = User.objects.create_user("examiner", "examiner@example.com", "{PASSWORD}")
Regulator.objects.create(user=user, state=State.objects.create(code="IA", name="Iowa"))
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """One of its own. The provider is on another host name, so cookies cross sites as in life."""
    running = Site(tmp_path_factory.mktemp("single-sign-on"), RBC_OIDC_REQUIRED="yes")
    with identity_provider(running.url) as provider:
        running.env.update(provider.variables, RBC_SITE_URL=running.url)
        try:
            # A true first start: `serve` on an empty folder, with the real password hasher.
            running.start_web()
            running.manage("shell", "--command", EXAMINER)
            yield running
        finally:
            running.stop()


def press(tab, button):
    tab.get_by_role("button", name=button).click()


def give_password(tab):
    tab.fill("[name=login]", "examiner")
    tab.fill("[name=password]", PASSWORD)
    tab.press("[name=password]", "Enter")


def authorize(tab, subject):
    tab.get_by_placeholder("sub").fill(subject)
    press(tab, "Authorize")


def test_an_examiner_links_and_then_signs_in_only_through_the_provider(site, new_tab):
    tab = new_tab()
    tab.goto("/accounts/login/")
    give_password(tab)
    tab.wait_for_url(lambda url: "/accounts/login/" not in url)
    # The provider's pages name a style sheet on the internet.
    tab.route(re.compile("^https://"), lambda route: route.abort())
    tab.get_by_role("link", name="Settings").click()
    tab.get_by_role("link", name="Single sign-on").click()
    expect(tab.get_by_text("Not linked")).to_be_visible()
    assert_accessible(tab)
    press(tab, "Link my identity")
    tab.get_by_label("Password").fill(PASSWORD)
    press(tab, "Confirm")
    authorize(tab, "employee-17")
    expect(tab.get_by_role("status")).to_contain_text("You can now sign in through State Login")
    assert_accessible(tab)

    press(tab, "Sign out")
    press(tab, "Continue with State Login")
    press(tab, "Deny")
    expect(tab.get_by_role("heading", name="The provider did not sign you in")).to_be_visible()
    tab.get_by_role("link", name="Back to sign in").click()
    expect(tab.get_by_label("Email or username")).to_be_visible()
    assert_accessible(tab)
    press(tab, "Continue with State Login")
    authorize(tab, "employee-18")
    expect(tab.get_by_role("heading", name="No account is linked")).to_be_visible()
    assert_accessible(tab)

    tab.goto("/queue/clocks/")
    give_password(tab)
    expect(tab.get_by_role("heading", name="Use single sign-on")).to_be_visible()
    assert_accessible(tab)
    press(tab, "Continue with State Login")
    authorize(tab, "employee-17")
    expect(tab).to_have_url(f"{site.url}/queue/clocks/")
    expect(tab.locator(".username")).to_have_text("examiner")
