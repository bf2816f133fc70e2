"""Figures, columns and captions, on a few rows."""

import io

import pypdfium2 as pdfium
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from filings.exchange.printed.amounts import amount_in
from filings.exchange.printed.captions import Caption, align, resembles, says
from filings.exchange.printed.columns import numbered_columns
from filings.exchange.printed.lines import read_lines
from filings.exchange.printed.words import PageText


def lines_of(draw, turn=0):
    """Under two columns that end at 300 and 330 points: a wide one and a narrow one."""
    stream = io.BytesIO()
    canvas = Canvas(stream, pagesize=(800, 800))
    canvas.translate(400, 400)
    canvas.rotate(turn)
    canvas.translate(-400, -400)
    canvas.setFont("Helvetica", 8)
    canvas.drawCentredString(250, 700, "1")
    canvas.drawCentredString(315, 700, "2")
    canvas.drawString(40, 680, "1. Bonds owned at the end of the year")
    draw(canvas)
    canvas.save()
    with pdfium.PdfDocument(stream.getvalue()) as document, PageText(document, 1) as page:
        header, *rows = page.rows()
    return read_lines(rows, numbered_columns([header]), ["1", "2"])


def figures(line):
    return {column: figure.value for column, figure in line.figures.items()}


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_short_figure_belongs_to_its_own_column_however_the_page_is_turned(turn):
    [line] = lines_of(lambda canvas: canvas.drawRightString(299, 680, "......7"), turn)
    assert figures(line) == {"1": 7}


def test_a_bracket_drawn_apart_still_makes_a_negative():
    def draw(canvas):
        canvas.drawRightString(296, 680, "1,250")
        canvas.drawString(210, 680, "(")
        canvas.drawString(297, 680, ")")

    assert figures(lines_of(draw)[0]) == {"1": -1250}


def test_a_figure_printed_over_another_is_in_doubt():
    def draw(canvas):
        canvas.drawRightString(299, 680, "1,250")
        canvas.drawRightString(299, 681, "9,999,250")

    assert lines_of(draw)[0].doubts


def test_invisible_figures_are_not_read():
    def draw(canvas):
        text = canvas.beginText(270, 680)
        text.setTextRenderMode(3)
        text.textOut("1,250")
        canvas.drawText(text)

    assert figures(lines_of(draw)[0]) == {}


@pytest.mark.parametrize(
    ("text", "amount"),
    [("(1,234)", -1234), ("1,234-", -1234), ("$5", 5), ("(a)1,234", 1234)]
    + [(text, None) for text in ("1,23,4", "0.0021", "1.234", "12O", "(1,234", "0199999")],
)
def test_amounts(text, amount):
    assert amount_in(text) == amount


@pytest.mark.parametrize(
    ("printed", "known"),
    [
        ("Exempt oligations", "Exempt obligations"),
        ("Una\xa8liated", "Unaffiliated"),
        ("TOTALS (Lines 1 to 5)", "Total"),
        ("Health Care ($0) and Other Amounts", "Health care ($) and other amounts"),
    ],
)
def test_a_caption_survives_typesetting(printed, known):
    assert says(printed, known)


@pytest.mark.parametrize(
    ("printed", "known"),
    [
        ("Lower quality", "Low quality"),
        ("Bonds - unaffiliated", "Bonds - affiliated"),
        ("NAIC Designation Category 1.B", "NAIC Designation Category 1.A"),
        ("NAIC Designation Category 1.A - CLOs", "NAIC Designation Category 1.A"),
        ("Totals (gross)", "Totals (net)"),
    ],
)
def test_lines_that_differ_by_a_word_are_never_confused(printed, known):
    assert not says(printed, known)
    assert not resembles(printed, known)


def test_a_section_outweighs_a_number():
    known = [Caption("1", ("High quality",), "Bonds"), Caption("2", ("High quality",), "Stocks")]
    assert align([Caption("1", ("High quality",), "Stocks")], known) == {0: 1}
    assert align([Caption("1", ("Something new",))], known) == {}


def test_text_under_a_picture_of_the_page_is_a_scan():
    stream = io.BytesIO()
    canvas = Canvas(stream, pagesize=(600, 800))
    canvas.drawString(40, 700, "guessed " * 40)
    canvas.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, 600, 800)
    canvas.save()
    with pdfium.PdfDocument(stream.getvalue()) as document, PageText(document, 1) as page:
        assert page.is_scan
