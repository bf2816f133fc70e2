import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.site import needs_program

expect.set_options(timeout=30_000)

UNUSED_FEATURES = (
    # The address bar's own pages, which every window would load, and a process kept in reserve.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"),
    *("SpareRendererForSitePerProcess", "RenderDocument"),
    # Playwright's own list, which ours replaces.
    *("AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync"),
    *("DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades"),
    *("LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"),
    *("PaintHolding", "PreconnectToSearch", "SuppressFullscreenFromUnfocusedView"),
    "ThirdPartyStoragePartitioning",
)
SWITCHES = (
    "--disable-quic",
    # Or it draws through an emulated graphics card.
    *("--disable-gpu", "--disable-software-rasterizer"),
    f"--disable-features={','.join(UNUSED_FEATURES)}",
    # No page lives long enough to repay the last tier of compiling, or a thrifty heap.
    "--js-flags=--max-opt=2 --min-semi-space-size=64 --single-threaded-gc",
)


# Playwright keeps an event loop running, under which Django refuses to query. So it lives only
# as long as this package, whose tests reach the site over HTTP alone.
@pytest.fixture(scope="package")
def chromium():
    # The shell is the same engine without windows to draw.
    path = shutil.which("chromium-headless-shell") or needs_program(
        "chromium", "chromium-browser", "google-chrome"
    )
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=SWITCHES)
        yield browser
        browser.close()


@pytest.fixture
def new_tab(site, chromium):
    """Gives a tab that shares nothing. A script error or a breach of the policy fails the test."""
    contexts, problems = [], []

    def watch(tab):
        tab.on("pageerror", lambda error: problems.append(str(error)))
        tab.on("console", lambda m: "Content Security Policy" in m.text and problems.append(m.text))

    def opened():
        context = chromium.new_context(base_url=site.url, viewport={"width": 1440, "height": 900})
        context.on("page", watch)
        contexts.append(context)
        return context.new_page()

    yield opened
    for context in contexts:
        context.close()
    assert problems == []


@pytest.fixture
def sign_in(site, new_tab):
    """Gives a tab, newly signed in, at `path` or else where signing in leads.

    It posts the form without drawing it. The tests of signing in type into it.
    """

    def signed_in(account, path=None):
        tab = new_tab()
        tab.request.get("/accounts/login/")
        (token,) = (one["value"] for one in tab.context.cookies() if one["name"] == "csrftoken")
        password = site.accounts[account]["password"]
        form = {"login": account, "password": password, "csrfmiddlewaretoken": token}
        reply = tab.request.post("/accounts/login/", form=form, max_redirects=0)
        assert reply.status == 302, reply.text()
        tab.goto(path or reply.headers["location"])
        return tab

    return signed_in
