import re

from playwright.sync_api import expect

from tests.browser.forms import assert_accessible
from tests.filings.accounts.helpers import NEW_PASSWORD, current_code
from tests.site import until


def confirm(tab, site, account):
    tab.get_by_label("Password").fill(site.accounts[account]["password"])
    tab.get_by_role("button", name="Confirm").click()


def test_a_colleague_is_invited_joins_and_sets_up_a_second_factor(site, sign_in):
    company = site.new_company()
    tab = sign_in("officer", "/group/")
    assert_accessible(tab)
    tab.goto(f"/companies/{company}/people/")
    tab.get_by_label("Email").fill("colleague@example.com")
    tab.get_by_role("button", name="Send invitation").click()
    confirm(tab, site, "officer")
    expect(tab.get_by_role("status")).to_contain_text("Invitation sent")
    assert_accessible(tab)

    tab.goto(until(lambda: re.findall(r"http\S+/invitations/\S+", site.log("web")))[-1])
    tab.get_by_role("button", name="Sign out and go on").click()
    tab.get_by_label("First name").fill("Test")
    tab.get_by_label("Last name").fill("Colleague")
    tab.fill("[name=password1]", NEW_PASSWORD)
    tab.fill("[name=password2]", NEW_PASSWORD)
    tab.get_by_role("button", name="Create my account").click()
    expect(tab.get_by_role("heading", name=f"Test Life {company}")).to_be_visible()

    tab.get_by_role("link", name="Settings").click()
    tab.get_by_role("link", name="Second factor").click()
    tab.get_by_role("link", name="Set up").click()
    tab.get_by_label("Password").fill(NEW_PASSWORD)
    tab.get_by_role("button", name="Confirm").click()
    expect(tab.locator("#key")).to_be_visible()
    assert_accessible(tab)
    tab.get_by_label("Authenticator code").fill(current_code(tab.inner_text("#key")))
    tab.get_by_role("button", name="Turn on").click()
    expect(tab.locator(".codes li")).to_have_count(10)
    tab.get_by_role("button", name="Sign out").click()
    expect(tab.get_by_role("heading", name="Sign in")).to_be_visible()
    assert_accessible(tab)


def test_an_administrator_adds_an_examiner_who_is_mailed(site, sign_in):
    tab = sign_in("admin")
    assert_accessible(tab)
    tab.goto("/administration/users/add/?company=99901")
    tab.get_by_label("Email").fill("second.examiner@example.com")
    tab.get_by_label("Role").select_option("examiner")
    expect(tab.locator("[name=company]")).to_be_hidden()
    tab.locator("[name=state]").select_option("OH")
    tab.get_by_role("button", name="Add").click()
    confirm(tab, site, "admin")
    expect(tab.get_by_text("Examiner, Ohio")).to_be_visible()
    assert_accessible(tab)
    link = until(
        lambda: re.findall(r"http\S+/password/reset/key/\S+", site.log("web") + _worker(site))
    )
    assert link[-1].startswith("http://127.0.0.1:")


def _worker(site):
    return site.log("worker") if "worker" in site.processes else ""


def test_a_new_token_works_on_the_api_page_under_the_policy(site, sign_in):
    tab = sign_in("newcomer")
    asked = []
    tab.on("request", lambda request: asked.append(request.url))
    tab.goto("/accounts/tokens/")
    tab.get_by_label("Name").fill("Trial")
    tab.get_by_role("button", name="Make token").click()
    confirm(tab, site, "newcomer")
    token = tab.inner_text("#token")
    assert_accessible(tab)

    assert "unsafe" not in tab.goto("/api/v1/docs/").headers["content-security-policy"]
    tab.locator("button.authorize").click()
    tab.locator(".modal-ux input").fill(token)
    tab.locator(".modal-ux button.authorize").click()
    tab.locator(".modal-ux .btn-done").click()
    tab.locator("[data-path='/api/v1/editions/']").click()
    tab.get_by_role("button", name="Try it out").click()
    tab.get_by_role("button", name="Execute").click()
    expect(tab.locator(".live-responses-table")).to_contain_text("life-2025")
    assert [url for url in asked if not url.startswith((site.url, "data:", "blob:"))] == []
