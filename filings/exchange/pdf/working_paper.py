"""What every working paper has: facts, a conclusion, lists, a sign-off and numbered sheets."""

import io
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from reportlab.pdfgen.canvas import Canvas

from calculations.engine.values import dollars
from calculations.rulebook.levels import ACTION_LEVELS
from filings.exchange import colours
from filings.exchange.pdf.drawing import draw_rows
from filings.exchange.pdf.listing import LIST_SIZE, listing, subhead
from filings.exchange.pdf.rows import (
    BOTTOM,
    PAPER,
    TOP,
    WIDTH,
    Box,
    Row,
    Section,
    Table,
    gap,
    rows_of,
)
from filings.exchange.pdf.text import BOLD, FONT_LOCK, REGULAR, clipped, settable
from filings.exchange.report import HEADLINES

CONFIDENTIAL = "Confidential working paper"
NOT_GIVEN = "not given"

About = Sequence[tuple[str, str]]
Summary = Mapping[str, Any]

_LABEL = 130
_SMALL = 7.0
_ABOVE_A_PART = 12


def working_paper(title: str, about: About, parts: Iterable[Table], method: Iterable[str]) -> bytes:
    """The first fact of `about` names the subject, and is repeated at the foot of each sheet."""
    sheets = Section("paper", title, [_facts(about), *parts, _closing(method)]).sheets()
    file = io.BytesIO()
    canvas = Canvas(file, PAPER, pageCompression=True, invariant=True, lang="en-US")
    canvas.setTitle(settable(title))
    canvas.setSubject(CONFIDENTIAL)
    canvas.setCreator("rbcsite")
    head = rows_of(
        Box(title, WIDTH - 180, BOLD, 14, colour=colours.NAVY),
        Box(CONFIDENTIAL, 180, BOLD, 10, "right", colours.ERROR),
    )
    subject = clipped(about[0][1] if about else "", REGULAR, (WIDTH - 120) / _SMALL)
    small = Box(subject, WIDTH - 90, size=_SMALL, colour=colours.MUTED)
    for place, rows in enumerate(sheets, 1):
        number = small._replace(text=f"Page {place} of {len(sheets)}", width=90, align="right")
        draw_rows(canvas, head, PAPER[1] - 32)
        draw_rows(canvas, rows, TOP)
        draw_rows(canvas, rows_of(small, number), BOTTOM - 10)
        canvas.showPage()
    with FONT_LOCK:
        canvas.save()
    return file.getvalue()


def _facts(about: About) -> Table:
    label = Box(width=_LABEL, size=LIST_SIZE, colour=colours.MUTED)
    fact = Box(width=WIDTH - _LABEL, size=LIST_SIZE)
    return Table(
        [
            row
            for name, text in about
            for row in rows_of(label._replace(text=name), fact._replace(text=text))
        ]
    )


def _heading(title: str) -> list[Row]:
    return gap(_ABOVE_A_PART) + rows_of(subhead(title)) + gap(2)


def _together(rows: list[Row]) -> list[Row]:
    for row in rows[:-1]:
        row.keep_with_next = True
    return rows


def _closing(method: Iterable[str]) -> Table:
    """Kept together, so that nobody signs a sheet that says nothing."""
    body, head = paragraphs("Method and limits", method)
    rows = [*head, *body, *_heading("Sign-off")]
    space = Box(size=LIST_SIZE, kind="heading")
    for role in ("Prepared by", "Reviewed by"):
        rows += gap(18)
        spaces = {role: 0.3, "Signature": 0.3, "Date": 0.13}
        rows += rows_of(
            *(
                box
                for words, share in spaces.items()
                for box in (
                    Box(words, 0.09 * WIDTH, size=LIST_SIZE, align="right", colour=colours.MUTED),
                    space._replace(width=share * WIDTH),
                )
            )
        )
    return Table(_together(rows))


def conclusion(verdict: str, qualifications: Iterable[str]) -> Table:
    rows = rows_of(Box(verdict, font=BOLD, size=10))
    rows += [row for words in qualifications for row in rows_of(Box(words, size=9))]
    return Table(rows, _heading("Conclusion"))


def paragraphs(title: str, sentences: Iterable[str]) -> Table:
    """Takes no room if there is nothing to say."""
    rows = [row for words in sentences for row in rows_of(Box(words, size=LIST_SIZE))]
    return Table(rows, _heading(title))


def titled_list(
    title: str,
    widths: Mapping[str, float],
    lines: Sequence[Sequence[Box]],
    meaning: str,
    count: int | None = None,
) -> Table:
    """Its title says how long it is, and heads each sheet. An empty one takes no room."""
    if not lines:
        return Table([])
    body, head = listing(widths, lines)
    above = _heading(f"{title} ({count or len(lines):,})")
    above += rows_of(Box(meaning, size=LIST_SIZE, colour=colours.MUTED)) + gap(2)
    return Table(body, [*above, *head])


def figure(text: str) -> Box:
    return Box(text, align="right")


def signed(amount: int | None) -> Box:
    return figure("" if amount is None else f"{amount:+,}" if amount else "0")


def _ratio(summary: Summary) -> str:
    if (ratio := summary.get("rbc_ratio")) is not None:
        return f"{Decimal(ratio):,f}%"
    control = summary.get("authorized_control_level")
    return "none" if control is not None and int(control) <= 0 else NOT_GIVEN


def summaries(headings: tuple[str, str], first: Summary, second: Summary) -> Table:
    """The headline figures side by side, and by how much the second exceeds the first."""
    lines = []
    for name in ("total_adjusted_capital", "authorized_control_level"):
        one, other = first.get(name), second.get(name)
        shown = (figure(NOT_GIVEN if n is None else dollars(int(n))) for n in (one, other))
        change = None if one is None or other is None else int(other) - int(one)
        lines.append([Box(HEADLINES[name]), *shown, signed(change)])
    ratios = [None if (n := s.get("rbc_ratio")) is None else Decimal(n) for s in (first, second)]
    one, other = ratios
    points = ""
    if one is not None and other is not None:
        points = "0" if one == other else f"{other - one:+,f} points"
    shown = (figure(_ratio(summary)) for summary in (first, second))
    lines.append([Box("RBC ratio, to ACL"), *shown, figure(points)])
    levels = (summary.get("action_level") or NOT_GIVEN for summary in (first, second))
    shown = (figure(ACTION_LEVELS.get(level, level)) for level in levels)
    lines.append([Box(HEADLINES["action_level"]), *shown, figure("")])
    body, head = listing({"": 0.3, headings[0]: 0.25, headings[1]: 0.25, "Difference": 0.2}, lines)
    return Table(_together(body), [*_heading("Summary"), *head])
