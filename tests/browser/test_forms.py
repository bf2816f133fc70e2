import json

import pytest
from playwright.sync_api import expect

from tests.browser.forms import (
    assert_accessible,
    before_scripts_arrive,
    cell,
    expect_saved,
    field,
    figure,
    paste_into,
    type_into,
)

# First Allmerica Financial Life's 2025 annual statement: long-term bonds, exempt to 4.C.
FILED_BONDS = {
    "1": 337_255_213,
    "2.1": 1_161_565_931,
    "2.2": 146_890_488,
    "2.3": 451_499_063,
    "2.4": 259_264_111,
    "2.5": 277_617_386,
    "2.6": 1_263_230_567,
    "2.7": 1_514_754_736,
    "3.1": 1_477_076_154,
    "3.2": 1_370_610_348,
    "3.3": 332_305_850,
    "4.1": 89_517_446,
    "4.2": 160_593_415,
    "4.3": 50_125_015,
    "5.1": 22_460_006,
    "5.2": 52_852_906,
    "5.3": 12_515_508,
}
FILED_CAPITAL = {"LR033:1:1": 147_818_878, "LR033:2:1": 96_866_906, "LR033:3:1": 80_292}


@pytest.fixture(scope="module")
def filing(site):
    """Each test keeps to cells of its own."""
    return site.new_filing()


@pytest.fixture
def open_page(sign_in, filing):
    def opened(code, account="preparer"):
        return sign_in(account, f"/filings/{filing}/pages/{code}/")

    return opened


def stored(site, filing, page):
    return site.api("preparer", "GET", f"filings/{filing}/pages/{page}/").json()["values"]


def test_a_filed_statement_gives_the_same_figures_by_every_route(site, sign_in, tmp_path):
    code = site.new_company()
    tab = sign_in("preparer", f"/filings/new/?company={code}")
    tab.locator('[name="edition"][value="life-2025"]').check()
    tab.get_by_role("button", name="Start").click()
    tab.get_by_role("link", name="LR002 Bonds").last.click()

    paste_into(tab, "LR002:1:1", [[f"{amount:,}"] for amount in FILED_BONDS.values()])
    type_into(tab, "LR002:13.1:1", "874221")
    expect(cell(tab, "LR002:8:1")).to_have_text("8,980,134,143")
    expect(cell(tab, "LR002:27:2")).to_have_text("242,757,286")

    tab.locator('.page-list [data-page="LR033"]').click()
    field(tab, "LR033:1:1").click()
    for amount in FILED_CAPITAL.values():
        tab.keyboard.type(f"{amount}\n")
    expect(figure(tab, "tac")).to_have_text("$244,725,930")
    expect_saved(tab)

    values = {f"LR002:{line}:1": amount for line, amount in FILED_BONDS.items()}
    document = {
        "edition": "life-2025",
        "values": {**values, "LR002:13.1:1": 874_221, **FILED_CAPITAL},
    }
    (tmp_path / "filing.json").write_text(json.dumps(document))
    command_line = json.loads(site.manage("calculate", tmp_path / "filing.json", "--json").stdout)
    from_worker = site.result(int(tab.url.split("/")[4]))
    over_rest = site.api("preparer", "POST", "calculate/", json=document).json()
    assert from_worker["summary"] == command_line["summary"] == over_rest["summary"]
    assert command_line["cells"].items() <= from_worker["cells"].items()
    summary = command_line["summary"]
    expect(figure(tab, "acl")).to_have_text(f"${summary['authorized_control_level']:,}")
    expect(figure(tab, "ratio")).to_have_text(f"{summary['rbc_ratio']}%")

    # The statement's own control level, which covers risks that it does not publish.
    tab.locator('.page-list [data-page="LR031"]').click()
    cell(tab, "LR031:75:1").click()
    tab.get_by_text("Override this figure").click()
    tab.get_by_label("Figure to use instead").fill("26,693,612")
    tab.get_by_label("Reason, which").fill("As published")
    tab.get_by_role("button", name="Override", exact=True).click()
    expect(figure(tab, "ratio")).to_have_text("916.796%")


def test_a_column_copied_with_its_subtotals_lands_line_for_line(site, filing, open_page):
    tab = open_page("LR018")
    paste_into(tab, "LR018:2.6:1", [["10"], ["20"], ["30"], ["(40)"], ["-"], ["$1,000"]])
    expect_saved(tab)
    assert stored(site, filing, "LR018") == {
        "LR018:2.6:1": 10,
        "LR018:2.7:1": 20,
        "LR018:3.1:1": -40,
        "LR018:3.3:1": 1000,
    }


def test_a_bad_entry_is_explained_at_its_cell_and_kept(site, filing, open_page):
    tab = open_page("LR002")
    paste_into(tab, "LR002:2.1:1", [["12o00"], ["500"]])
    expect(tab.locator(".problem")).to_contain_text('"12o00" is not a number')
    expect(cell(tab, "LR002:2.8:1")).to_have_text("500")
    tab.reload()
    expect(field(tab, "LR002:2.1:1")).to_have_value("12o00")
    expect(tab.locator("#save-status")).to_have_text("1 not saved")

    type_into(tab, "LR002:2.1:1", "12000")
    expect(field(tab, "LR002:2.1:1")).to_have_value("12,000")
    expect(tab.locator(".problem")).to_have_count(0)


def test_the_second_of_two_tabs_gets_a_conflict_and_keeps_its_typing(site, filing, open_page):
    first, second = open_page("LR033"), open_page("LR033", "officer")
    type_into(first, "LR033:1:1", "3")
    expect_saved(first)
    type_into(second, "LR033:1:1", "2")
    expect(second.locator(".problem")).to_contain_text("to 3 in the meantime. Yours is 2.")
    expect(field(second, "LR033:1:1")).to_have_value("2")

    type_into(second, "LR033:2:1", "50")
    expect(figure(second, "tac")).to_have_text("$53")
    second.get_by_role("button", name="Keep mine").click()
    expect(figure(second, "tac")).to_have_text("$52")

    type_into(first, "LR033:1:1", "4")
    first.get_by_role("button", name="Take theirs").click()
    expect(field(first, "LR033:1:1")).to_have_value("2")


def type_five(tab, page, first_line):
    field(tab, f"{page}:{first_line}:1").click()
    tab.keyboard.type("1\n2\n3\n4\n5\n")
    expect(tab.locator("#save-status")).to_have_text("5 not saved")
    expect(tab.locator("#filing")).to_have_attribute("data-status", "pending")


def test_typing_survives_a_dropped_network(site, filing, open_page):
    tab = open_page("LR005")
    tab.context.set_offline(True)
    type_five(tab, "LR005", 1)
    tab.context.set_offline(False)
    expect_saved(tab)
    assert stored(site, filing, "LR005") == {f"LR005:{n}:1": n for n in range(1, 6)}


def test_typing_survives_an_expired_sign_in(site, filing, open_page):
    tab = open_page("LR016")
    tab.context.clear_cookies(name="sessionid")
    type_five(tab, "LR016", 1)
    tab.get_by_role("link", name="Sign in again").click()
    tab.fill("[name=login]", "preparer")
    tab.fill("[name=password]", site.accounts["preparer"]["password"])
    tab.keyboard.press("Enter")
    expect_saved(tab)
    assert stored(site, filing, "LR016") == {f"LR016:{n}:1": n for n in range(1, 6)}


def test_rows_are_pasted_added_and_deleted(site, filing, open_page):
    tab = open_page("LR007-W")
    rows = [[f"Property {n}", "investment", 1000] for n in range(1, 5)]
    rows[2][1] = "castle"
    paste_into(tab, "LR007-W:0000001:1", rows)
    expect(tab.locator(".problem")).to_contain_text('"castle" is not one of')
    field(tab, "LR007-W:0000003:class").select_option("schedule_ba")
    expect(cell(tab, "LR007-W:9999999:10")).to_have_text("460")  # 3 x 110 + 130

    tab.get_by_role("button", name="Add a row").click()
    tab.keyboard.type("Property 5\n")
    expect_saved(tab)
    tab.once("dialog", lambda dialog: dialog.accept())
    tab.get_by_label("Delete row 0000002").click()
    expect(tab.get_by_text("Row 2 is deleted")).to_be_visible()
    names = [v for at, v in sorted(stored(site, filing, "LR007-W").items()) if at.endswith(":1")]
    assert names == ["Property 1", "Property 3", "Property 4", "Property 5"]


def test_a_paste_longer_than_the_screen_is_saved_whole(site, filing, open_page):
    tab = open_page("LR045")
    paste_into(tab, "LR045:0000001:4", [[n] for n in range(1, 501)])
    expect(tab.get_by_text("Rows 1 to 50 of 500")).to_be_visible()
    expect(tab.get_by_text("Pasted into 500 cells.")).to_be_visible()
    expect(cell(tab, "LR045:9999999:4")).to_have_text("125,250")  # 500 x 501 / 2


def test_the_summary_of_a_long_filing_lists_its_unconfirmed_factors_afterwards(site, sign_in):
    properties = {f"LR007-W:{row}:2": 1000 for row in range(1, 501)}
    filing = site.new_filing({**properties, "LR012:1:1": 1_000_000})
    site.result(filing)
    tab = sign_in("preparer")
    assert "List the unconfirmed factors" in tab.goto(f"/filings/{filing}/").text()
    expect(tab.locator("#unconfirmed h2")).to_contain_text("in use")


def test_one_tick_puts_a_page_aside(open_page):
    tab = open_page("LR032")
    tab.get_by_label("This page does not apply").click()
    expect(tab.locator('[data-page="LR032"][data-mark="skipped"]')).to_be_visible()


def test_axe_finds_no_violation(site, sign_in):
    (full,) = site.api("preparer", "GET", "filings/?company=99901&year=2025").json()["results"]
    tab = sign_in("preparer")
    codes = ("LR001", "LR002", "LR014", "LR027", "LR031")
    pages = ["", "export/", *(f"pages/{code}/" for code in codes)]
    for path in ("/", "/filings/new/", *(f"/filings/{full['id']}/{page}" for page in pages)):
        assert tab.goto(path).ok
        assert_accessible(tab)


def test_a_figure_typed_before_the_scripts_arrive_is_saved(site, filing, sign_in):
    tab = sign_in("preparer")
    with before_scripts_arrive(tab, f"/filings/{filing}/pages/LR012/"):
        field(tab, "LR012:1:1").fill("4321")
        tab.keyboard.press("Tab")
    expect_saved(tab)
    assert stored(site, filing, "LR012")["LR012:1:1"] == 4321


def test_passing_through_a_cell_keeps_its_line_breaks(site, filing, open_page):
    values = {"LR001:6:1": "1 Example Street\nFloor 2"}
    site.api("preparer", "PATCH", f"filings/{filing}/values/", json={"values": values})
    tab = open_page("LR001")
    field(tab, "LR001:6:1").focus()
    type_into(tab, "LR001:7:1", "Example City")
    expect_saved(tab)
    assert stored(site, filing, "LR001")["LR001:6:1"] == values["LR001:6:1"]


def test_a_column_without_subtotals_is_told_from_one_with_a_like_figure(site, sign_in):
    filing = site.new_filing()
    tab = sign_in("preparer", f"/filings/{filing}/pages/LR002/")
    paste_into(tab, "LR002:2.1:1", [[n] for n in (10, 20, 30, 40, 50, 60, 25, 25, 80)])
    expect_saved(tab)
    held = stored(site, filing, "LR002")
    assert (held["LR002:3.1:1"], held["LR002:3.2:1"]) == (25, 80)

    tab.get_by_role("button", name="Paste line for line instead").click()
    expect_saved(tab)
    held = stored(site, filing, "LR002")
    assert (held["LR002:3.1:1"], held.get("LR002:3.2:1")) == (80, None)

    tab.get_by_role("button", name="Undo").click()
    expect_saved(tab)
    assert stored(site, filing, "LR002") == {}

    paste_into(tab, "LR002:2.1:1", [[n] for n in (10, 20, 30, 40, 50, 60, 70, 0, 5)])
    expect_saved(tab)
    assert stored(site, filing, "LR002")["LR002:3.2:1"] == 5


def test_two_people_who_add_a_row_at_once_get_a_row_each(site, filing, open_page):
    first, second = open_page("LR046"), open_page("LR046", "officer")
    type_into(first, "LR046:0000001:3", "Alder Life")
    expect_saved(first)
    paste_into(second, "LR046:0000001:2", [["AA-1", "Birch Life", 500]])
    expect(second.get_by_text("yours is now row 0000002")).to_be_visible()
    type_into(first, "LR046:0000001:4", "7")
    expect_saved(first)
    assert stored(site, filing, "LR046") == {
        "LR046:0000001:3": "Alder Life",
        "LR046:0000001:4": 7,
        "LR046:0000002:2": "AA-1",
        "LR046:0000002:3": "Birch Life",
        "LR046:0000002:4": 500,
    }
