"""The process that a PDF is read in, and its limits."""

import io
import sys

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from calculations import InputError
from calculations.engine.cells import Place
from filings.exchange import limits
from filings.exchange.annual_statement import read_pdf
from filings.exchange.printed import is_pdf, picture
from filings.exchange.printed.process import run_bounded
from tests.statements import FIGURES, drawn

HERE = "tests.pdf_tasks"


def letter(**options):
    stream = io.BytesIO()
    canvas = Canvas(stream, **options)
    canvas.drawString(100, 700, "Dear policyholder")
    canvas.save()
    return stream.getvalue()


def test_a_figure_is_read_with_progress_and_pictured_from_the_excerpt():
    seen = []
    statement = read_pdf(drawn("AVR Default Component", layout="plain"), seen.append)
    place = Place("AVR Default Component", "2.1", "1")
    figure = statement.figures[place]
    assert figure.amount == FIGURES[place]
    assert seen == sorted(seen) != []

    index = statement.excerpt_pages.index(figure.page)
    image = Image.open(io.BytesIO(picture(statement.excerpt, index, figure.row, figure.box)))
    assert image.width > 4 * image.height  # a line, though the page is stored on its side
    assert image.convert("L").getextrema()[0] < 100


@pytest.mark.parametrize(
    ("pdf", "cause"),
    [
        (letter(), "not an annual statement"),
        (letter(encrypt="secret"), "password"),
        (b"%PDF-1.7\nnothing more", "damaged"),
    ],
    ids=["letter", "locked", "damaged"],
)
def test_other_files_are_refused_with_their_cause(pdf, cause):
    with pytest.raises(InputError, match=cause):
        read_pdf(pdf)


def test_too_many_pages_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PDF_PAGES", 1)
    with pytest.raises(InputError, match="more than 1 pages"):
        read_pdf(drawn("Page 2"))


def test_a_reading_that_never_ends_is_ended():
    with pytest.raises(InputError, match=r"more than 0\.5 seconds"):
        run_bounded(f"{HERE}:wait_for_ever", letter(), seconds=0.5)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_a_reading_that_takes_too_much_memory_is_ended():
    with pytest.raises(InputError, match="1,024 MB of memory"):
        run_bounded(f"{HERE}:take_memory", letter(), {"size": limits.MAX_PDF_MEMORY})


def test_the_sites_secrets_stay_out_of_the_process(monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "postgres://secret")
    assert "DATABASE_URL" not in run_bounded(f"{HERE}:environment", letter())


def test_a_table_that_mentions_a_pdf_is_not_one():
    assert is_pdf(letter())
    assert is_pdf(b"\r\n" + letter())
    assert not is_pdf(b"schedule,line,column,value\n%PDF-1.7,1,1,1\n")
