"""Assembles the PDF: sections, bookmarks, and the head and foot of each sheet."""

import io

from reportlab.pdfgen.canvas import Canvas

from filings.exchange import colours
from filings.exchange.pdf import front_matter
from filings.exchange.pdf.blank_pages import BlankPage
from filings.exchange.pdf.drawing import colour, draw_rows
from filings.exchange.pdf.rows import BOTTOM, PAPER, TOP, WIDTH, Box, Row, Section, rows_of
from filings.exchange.pdf.text import BOLD, FONT_LOCK, REGULAR, clipped, settable, width
from filings.exchange.report import CONFIDENTIAL, LEGEND, MARKS_LEGEND, OVERRIDDEN, TITLE, Report

DRAFT = "DRAFT"
_SMALL = 6.5


def write_pdf(report: Report) -> bytes:
    body = [
        *front_matter.findings(report),
        *front_matter.overrides(report),
        *(BlankPage(report, page).section() for page in report.rulebook.pages.values()),
    ]
    front = [front_matter.cover(report), front_matter.contents(body, {})]
    sheets = {section.key: section.sheets() for section in front + body}
    first_sheets, total = {}, 0
    for key, papers in sheets.items():
        first_sheets[key], total = total + 1, total + len(papers)
    front[-1] = contents = front_matter.contents(body, first_sheets)
    sheets[contents.key] = contents.sheets()

    file = io.BytesIO()
    canvas = Canvas(file, PAPER, pageCompression=True, invariant=True, lang="en-US")
    canvas.setTitle(settable(f"{TITLE} {report.rulebook.edition.year} {report.stamp.company_name}"))
    canvas.setAuthor(settable(report.stamp.company_name))
    canvas.setSubject(report.edition_words)
    canvas.setCreator("rbcsite")
    for section in front + body:
        canvas.bookmarkPage(section.key)
        canvas.addOutlineEntry(settable(section.title), section.key, int(section.is_nested))
        for place, rows in enumerate(sheets[section.key]):
            draw_rows(canvas, _head(report, section, place), PAPER[1] - 24)
            draw_rows(canvas, rows, TOP, sheets.keys())
            draw_rows(canvas, _foot(report, section, canvas.getPageNumber(), total), BOTTOM - 6)
            if report.stamp.is_draft:
                _watermark(canvas)
            canvas.showPage()
    canvas.showOutline()
    with FONT_LOCK:
        canvas.save()
    return file.getvalue()


def _head(report: Report, section: Section, place: int) -> list[Row]:
    stamp, third = report.stamp, Box(width=WIDTH / 3, size=8, kind="listed")
    room = third.width / third.size - 2
    code = stamp.company_code and f"NAIC Company Code {stamp.company_code}"
    rows = rows_of(
        third._replace(text=clipped(stamp.company_name, REGULAR, room)),
        third._replace(text=CONFIDENTIAL, align="center"),
        third._replace(text=clipped(code, REGULAR, room), align="right"),
    )
    title = "" if section.key == front_matter.COVER else section.title
    title = settable(f"{title} (continued)" if place else title)
    size = min(12, (WIDTH - 70) / max(width(title, BOLD), 1))
    return rows + rows_of(
        Box(title, WIDTH - 60, BOLD, size, colour=colours.NAVY),
        Box(DRAFT * stamp.is_draft, 60, BOLD, 12, "right", colours.ERROR),
    )


def _foot(report: Report, section: Section, number: int, total: int) -> list[Row]:
    stamp, small = report.stamp, Box(size=_SMALL, colour=colours.MUTED)
    legend = []
    if section.legend:
        for kind, words in {**LEGEND, "": MARKS_LEGEND}.items():
            words += " *" * (kind == OVERRIDDEN)
            room = width(words, REGULAR) * _SMALL + 10
            legend += [small._replace(text=words, width=room, kind=kind), small._replace(width=8)]
    revision = "" if stamp.revision is None else f"revision {stamp.revision}"
    facts = (report.edition_words, revision, f"rulebook {stamp.fingerprint[:12]}")
    return rows_of(*legend or [small]) + rows_of(
        small._replace(text=" \u00b7 ".join(filter(None, facts)), width=WIDTH - 90),
        small._replace(text=f"Page {number} of {total}", width=90, align="right"),
    )


def _watermark(canvas: Canvas) -> None:
    canvas.saveState()
    canvas.translate(PAPER[0] / 2, PAPER[1] / 2)
    canvas.rotate(28)
    canvas.setFillColor(colour(colours.NAVY), alpha=0.045)
    canvas.setFont(BOLD, 150)
    canvas.drawCentredString(0, -50, DRAFT)
    canvas.restoreState()
