"""What a user does on a page of the blank."""

from contextlib import contextmanager

from axe_playwright_python.base import AXE_SCRIPT, AxeResults
from playwright.sync_api import expect

# Only violations come back: the lists of what passed are long, and slow to carry over.
RUN_AXE = """async (part) => {
    const { violations } = await axe.run(part ?? document, { resultTypes: ["violations"] });
    return { violations };
}"""


def cell(tab, address):
    return tab.locator(f'[id="{address}"]')


def field(tab, address):
    return cell(tab, address).locator("input, select")


def type_into(tab, address, text):
    field(tab, address).fill(text)
    tab.keyboard.press("Enter")


def paste_into(tab, address, rows):
    paste(tab, field(tab, address), rows)


def paste(tab, target, rows):
    """Through the real clipboard, as a block copied from Excel arrives."""
    text = "".join("\t".join(map(str, row)) + "\r\n" for row in rows)
    tab.context.grant_permissions(["clipboard-read", "clipboard-write"])
    # Until it has loaded, a page may still move the focus to the anchor in its address.
    target.wait_for()
    tab.wait_for_load_state()
    target.focus()
    expect(target).to_be_focused()
    tab.evaluate("text => navigator.clipboard.writeText(text)", text)
    tab.keyboard.press("Control+V")


def expect_saved(tab):
    expect(tab.locator("#save-status")).to_have_text("Saved")
    expect(tab.locator("#filing")).to_have_attribute("data-status", "current")


def figure(tab, name):
    return tab.locator(f'[data-figure="{name}"]')


def assert_accessible(tab, part=None):
    if not tab.evaluate("'axe' in window"):
        tab.evaluate(AXE_SCRIPT)
    results = AxeResults(tab.evaluate(RUN_AXE, part))
    assert results.violations_count == 0, f"{tab.url}: {results.generate_report()}"


@contextmanager
def before_scripts_arrive(tab, url):
    """The page as on a slow network: drawn, with its scripts held back until the block ends."""
    held = []
    tab.route("**/*.js", lambda route: held.append(route))
    tab.goto(url, wait_until="commit")
    yield
    tab.route("**/*.js", lambda route: route.continue_())
    for route in held:
        route.continue_()
