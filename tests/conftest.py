import gc
import os

import pytest
from hypothesis import settings
from playwright.sync_api import expect, sync_playwright

from tests.site import Site, needs_program
from tests.world import World

# Each web thread keeps a connection. Several sites run at once, and PostgreSQL allows 100.
os.environ["RBC_WEB_THREADS"] = "12"

# Compiled rulebooks are millions of lasting objects, which the collector would keep walking.
gc.set_threshold(50_000, 20, 100)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
expect.set_options(timeout=30_000)


@pytest.fixture
def world(db):
    return World()


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    running = Site(tmp_path_factory.mktemp("site"))
    try:
        yield running.start()
    finally:
        running.stop()


# Playwright keeps an event loop running, under which Django refuses to query. So it lives only
# as long as a module, and a module that uses it reaches the site over HTTP alone.
@pytest.fixture(scope="module")
def chromium():
    path = needs_program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture
def sign_in(site, chromium):
    """Gives a signed-in tab. A script error or a breach of the security policy fails the test."""
    contexts, problems = [], []

    def watch(tab):
        tab.on("pageerror", lambda error: problems.append(str(error)))
        tab.on("console", lambda m: "Content Security Policy" in m.text and problems.append(m.text))

    def signed_in(account):
        context = chromium.new_context(base_url=site.url, viewport={"width": 1440, "height": 900})
        context.on("page", watch)
        contexts.append(context)
        tab = context.new_page()
        tab.goto("/accounts/login/")
        tab.fill("[name=login]", account)
        tab.fill("[name=password]", site.accounts[account]["password"])
        tab.press("[name=password]", "Enter")
        tab.wait_for_url(lambda url: "/accounts/login/" not in url)
        return tab

    yield signed_in
    for context in contexts:
        context.close()
    assert problems == []
