import io

import pytest
from pypdf import PdfReader

from calculations import load
from filings.exchange.exports import render
from filings.exchange.pdf.blank_pages import BlankPage
from filings.exchange.pdf.rows import BOTTOM, PAD, TOP, WIDTH
from filings.exchange.pdf.text import ITALIC, font_for, settable, width
from filings.exchange.report import Report
from tests.filings.exports.workbooks import sample

HOSTILE = "=SUM(1+1) <b>bold</b> <script> & (a\\b"
NAMES = ("Łucja Dvořák", "Ka\u02bbiulani", "Nguyễn", "Жук")


@pytest.fixture(scope="module")
def filing():
    named = sample().changed({"LR001:6:1": " ".join(NAMES)})
    return named.changed(
        {"LR001:1:1": "<i>Test</i> Life", "LR001:8:1": HOSTILE, "LR033:2:1": -500},
        {"LR002:2.1:2": {"value": 752_566_690_699, "reason": "From the <actuary>"}},
    )


@pytest.fixture(scope="module")
def pdf(filing):
    return PdfReader(io.BytesIO(render("pdf", filing)))


def bookmarks(pdf):
    marks = [m for entry in pdf.outline for m in (entry if isinstance(entry, list) else [entry])]
    return {mark.title.split()[0]: pdf.get_destination_page_number(mark) for mark in marks}


def text_at(pdf, bookmark):
    return pdf.pages[bookmarks(pdf)[bookmark]].extract_text()


def test_each_page_has_a_bookmark_that_leads_to_it(pdf, filing):
    assert [mark for mark in bookmarks(pdf) if mark in filing.rulebook.pages] == list(
        filing.rulebook.pages
    )
    text = text_at(pdf, "LR031")
    for words in ("LR031 Calc", "<i>Test</i> Life", "Code 01234", "Confidential when", "DRAFT"):
        assert words in text
    assert f"Page {bookmarks(pdf)['LR031'] + 1} of {len(pdf.pages)}" in text


def test_the_cover_has_the_summary(pdf, filing):
    summary, text = filing.calculate().summary, text_at(pdf, "Cover")
    assert f"{summary['authorized_control_level']:,}" in text
    assert f"{summary['rbc_ratio']}%" in text
    assert filing.rulebook.fingerprint in text


def test_text_stays_text_and_an_amount_a_number(pdf):
    assert HOSTILE in text_at(pdf, "LR001")
    assert "(500)" in text_at(pdf, "LR033")


def test_an_override_is_marked_and_its_reason_given(pdf):
    assert "752,566,690,699 *" in text_at(pdf, "LR002")
    assert "From the <actuary>" in text_at(pdf, "Overrides")


def test_names_print_as_typed(pdf):
    assert all(name in text_at(pdf, "LR001") for name in NAMES)


def test_a_character_that_no_font_has_is_given_by_its_number():
    assert settable("Dvor\u030cák\n中\x00\ud800 \u2264 €") == (
        "Dvořák [U+4E2D][U+0000][U+D800] <= €"
    )


def test_letters_that_the_italic_lacks_are_set_upright():
    assert font_for("Łucja", ITALIC) == "SourceSansPro-It"
    assert font_for("Жук", ITALIC) == "SourceSansPro-Regular"
    assert font_for("Café", ITALIC) == ITALIC


def printed(report, page):
    """The page's lines of text, after checking that each fits its box and its sheet."""
    texts = []
    for sheet in BlankPage(report, page).section().sheets():
        assert sum(row.height for row in sheet) <= TOP - BOTTOM + 0.01
        for row in sheet:
            assert sum(box.width for box in row.boxes) <= WIDTH + 0.01
            for box, lines in zip(row.boxes, row.lines, strict=True):
                room = box.width - 2 * PAD + 0.01
                assert all(width(line, box.font) * box.size <= room for line in lines)
                texts += lines
    return texts


def test_the_largest_amounts_fit_every_page_unbroken():
    filing = sample("life-2025", "long-horizon-equity")
    largest = {at.address: 10**15 - 1 for at in filing.values if at.cell.type.name == "money"}
    report = Report.calculated(filing.changed(largest))
    for code, page in filing.rulebook.pages.items():
        entered = sum(address.startswith(f"{code}:") for address in largest)
        assert printed(report, page).count("999,999,999,999,999") >= entered, code


def test_a_long_list_and_the_longest_text_print_in_full():
    values = {f"LR046:{row}:1": f"R{row}" for row in range(2, 5001)} | {"LR046:1:3": "W" * 2000}
    report = Report.calculated(load({"edition": "life-2025", "values": values}))
    texts = printed(report, report.rulebook.pages["LR046"])
    assert {"(0005000)", "R5000"} <= set(texts)
    assert sum(len(text) for text in texts if set(text) == {"W"}) == 2000


def test_a_note_on_a_few_lines_stays_with_them_and_off_the_foot():
    report = Report.calculated(load({"edition": "life-2025"}))
    page = report.rulebook.pages["LR010-01"]
    assert not any("change no charge" in note for note in report.footnotes(page))
    assert any("change no charge" in " ".join(parts) for parts in report.sources(page).values())
