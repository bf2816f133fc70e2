from filings.models.imports import Import
from tests.files import HOLDINGS
from tests.world import SMALL_FILING, browser_of

UNIT_IN_DOUBT = "CUSIP,NAIC Designation,Carrying Value ($M)\n037833100,2.A,5\n"


def press(desk, action, **fields):
    url = Import.objects.latest("pk").get_absolute_url()
    return desk.browser.post(f"{url}{action}/", fields, follow=True, headers={"Referer": url}).text


def cell_page(desk, address, rest="?panel"):
    return desk.browser.get(f"/filings/{desk.filing.pk}/cells/{address}/{rest}").text


def test_unknown_headings_are_mapped_and_then_previewed(desk):
    page = desk.drop("Sec,Grade,Stat BV\n11111AAA7,2.A,5").text
    assert "no NAIC designation" in page and "Stat BV</option>" in page
    assert "Read 1 bond" in press(desk, "columns", cusip=0, designation=1, carrying_value=2)
    assert desk.values == SMALL_FILING
    press(desk, "apply")
    assert desk.values["LR002:3.1:1"] == 5


def test_a_stray_file_is_refused_and_not_left_pending(desk):
    assert "not a workbook" in desk.drop(b"\x00\x01", "filing", "filing.xlsx").text
    assert Import.objects.get().status == "refused"


def test_a_tab_with_an_older_preview_applies_nothing(desk):
    desk.drop(HOLDINGS)
    shown = Import.objects.get().digest
    desk.type({"LR002:4.1:1": 8})
    assert "changed after the preview" in press(desk, "apply", digest=shown)
    assert "has been renewed" in press(desk, "apply", digest=shown)
    assert desk.values["LR002:4.1:1"] == 8


def test_later_edits_are_shown_before_an_undo(desk):
    desk.send(HOLDINGS)
    desk.type({"LR002:24:1": 9})
    assert "which has since become 9" in press(desk, "undo")
    press(desk, "undo", keep_later_edits="")
    assert desk.values == {**SMALL_FILING, "LR002:24:1": 9}


def test_text_from_a_file_stays_text(desk):
    content = "cusip,description,designation,bacv,<i>\n11111AAA7,<script>\x00,2.A,-500\n"
    pages = [desk.drop(content + "22222AAA7,<script>,2.A,9", name="<script>.csv").text]
    pages += [press(desk, "apply"), cell_page(desk, "LR002:3.1:1", "bonds/")]
    for page in pages:
        assert "&lt;script&gt;" in page and "<script>" not in page and "\x00" not in page
    assert "(500)" in pages[-1]


def test_a_cell_shows_the_bonds_last_applied_and_not_undone(desk):
    desk.send(HOLDINGS)
    later = desk.send(HOLDINGS.replace("BIRCH", "BEECH")).json()["url"]
    desk.send(HOLDINGS.replace("BIRCH", "BAY"), dry_run=True)
    assert "BEECH RAIL" in cell_page(desk, "LR002:3.2:1")
    desk.api.post(f"{later}undo/")
    panel = cell_page(desk, "LR002:3.2:1")
    assert "BIRCH RAIL" in panel and "CEDAR" not in panel
    desk.type({"LR002:3.2:1": 1})
    assert "LR002:3.2:1 has been changed since" in cell_page(desk, "LR002:3.2:1")


def test_a_total_lists_each_bond_once_and_the_count_lists_issuers(desk):
    desk.send(HOLDINGS)
    for address in ("LR002:8:1", "LR002:27:2"):
        page = cell_page(desk, address, "bonds/")
        assert "Total of 6" in page and "28,500,001" in page  # 1 + 20.000001 + 3 + 4 + 0.5 million
    assert "Total of 4" in cell_page(desk, "LR002:24:1", "bonds/")


def test_a_list_page_links_to_its_import_for_those_who_may(desk, world):
    url = f"/filings/{desk.filing.pk}/pages/LR007-W/"
    assert "imports/templates/LR007-W.csv" in desk.browser.get(url).text
    assert "Import rows" not in browser_of(world.viewer).get(url).text


def test_a_file_whose_unit_is_in_doubt_is_asked_about_and_read_again(desk):
    assert "Read it again" in desk.drop(UNIT_IN_DOUBT).text
    assert "Choose one of: dollars" in press(desk, "answer", unit="furlongs")
    assert "5,000,000" in press(desk, "answer", unit="millions")
    assert "Read as thousands" in press(desk, "answer", unit="thousands")
    press(desk, "apply")
    assert desk.values["LR002:3.1:1"] == 5_000
    assert desk.send(UNIT_IN_DOUBT).json()["errors"][0]["code"] == "unit_needed"
    desk.send(UNIT_IN_DOUBT, unit="dollars")
    assert desk.values["LR002:3.1:1"] == 5
