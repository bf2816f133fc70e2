"""Draws a calculated filing as the NAIC's proposals print the blank, as other software might.

It shares no layout with our own PDF: other type, other gutters, and marks in places of their own.
"""

import io
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from calculations.engine.display import shown_text
from calculations.engine.expressions import Factor
from calculations.engine.text import line_source_text
from calculations.engine.values import MONEY, Text

COMPANY, COMPANY_CODE = "Invented Mutual Life Insurance Company", "99907"
PAPER = 792, 612
SIZE, PITCH, MARGIN, GUTTER = 8, 10.5, 36, 9
_OUR_OWN = re.compile(r".*-(W|P\d)|CONTROL")


@dataclass(frozen=True)
class Style:
    codes: bool = True  # the page's code in its footer
    dollar_signs: bool = True
    zeros: bool = True
    leaders: bool = False
    worksheets: bool = True  # the pages that only we have
    renumbered: bool = False  # every line's number is one more than ours
    figures_last: bool = False  # level with the last row of a wrapped line, not the first
    sideways: bool = False  # turned, on upright paper
    font: str = "Times-Roman"
    bold: str = "Times-Bold"
    subtitle: str = ""


def print_report(result, pages=None, **style):
    """A PDF of `result`, or of the `pages` with those codes. `style` is as in `Style`."""
    style = Style(**style)
    stream = io.BytesIO()
    canvas = Canvas(stream, PAPER[::-1] if style.sideways else PAPER, invariant=True)
    entries = {}
    for address, value in result.cells.items():
        if value is not None:
            code, line, column = address.split(":")
            entries.setdefault(code, {}).setdefault(line, {})[column] = value
    for code in pages or result.rulebook.pages:
        if style.worksheets or not _OUR_OWN.fullmatch(code):
            _Page(canvas, result.rulebook, code, entries.get(code, {}), style).draw()
    canvas.save()
    return stream.getvalue()


@lru_cache(maxsize=8192)
def _width(text, font):
    return stringWidth(text, font, SIZE)


def _western(text):
    for letter, spelled in (("\u2212", "-"), ("\u2264", "<="), ("\u2265", ">=")):
        text = text.replace(letter, spelled)
    return text.encode("cp1252", "replace").decode("cp1252")


class _Page:
    """One page of the blank. Like a spreadsheet's, its print shrinks until it fits across."""

    def __init__(self, canvas, rulebook, code, entries, style):
        self.canvas, self.rulebook, self.style = canvas, rulebook, style
        self.page = page = rulebook.pages[code]
        fixed = {line.number for line in page.lines}
        numbered = [(label, page.rows) for label in sorted(entries.keys() - fixed)]
        numbered += [(line.number, line) for line in page.lines]
        self.lines = [(n, line, self.texts(line, entries.get(n, {}))) for n, line in numbered]
        self.caption_left = MARGIN + 12 + max(_width(f"({n})", style.font) for n, _ in numbered)
        self.source_left = self.caption_left + 250
        left = self.caption_left if page.rows else self.source_left + 250
        self.spans = {}
        for name, column in page.columns.items():
            needs = [_width(word, style.font) for word in column.heading.split()]
            needs += [_width(texts.get(name, ""), style.font) for _, _, texts in self.lines]
            left += 12 * column.times
            right = left + min(max(44 if column.times else 62, *needs) + 6, 150)
            self.spans[name] = left, right
            left = right + GUTTER + 12 * column.times
        self.scale = min(1, (PAPER[0] - MARGIN) / left)
        self.width, self.height = PAPER[0] / self.scale, PAPER[1] / self.scale
        self.y = 0

    def texts(self, line, values):
        texts = {}
        for name, cell in line.cells.items():
            value = values.get(cell.column.label)
            text = _western(shown_text(cell, value))
            if isinstance(cell.formula, Factor) and len(str(value)) > len(text) and "." in text:
                text = str(value)  # their factor may have more places than ours
            if cell.type is MONEY and text == "0" and not (self.style.zeros or cell.is_entered):
                text = ""
            elif cell.type is MONEY and text and self.style.dollar_signs:
                text = f"(${text[1:]}" if text.startswith("(") else f"${text}"
            texts[name] = text
        return texts

    def draw(self):
        self.start_sheet(self.page.title.upper())
        for label, line, texts in self.lines:
            rows = self.wrapped(line, texts)
            self.make_room(len(rows) + 2 * bool(line.heading))
            if line.heading:
                self.y += PITCH * (line is not self.page.lines[0])
                self.write(self.caption_left, _western(line.heading), underlined=True)
                self.y += PITCH
            self.draw_line(label, line, texts, rows)
        for note in self.page.footnotes:
            rows = simpleSplit(_western(note), self.style.font, SIZE, self.width - 3 * MARGIN)
            self.make_room(len(rows) + 1)
            for row in ("", *rows):
                self.write(self.caption_left, row)
                self.y += PITCH
        self.end_sheet()

    def wrapped(self, line, texts):
        """Each row's caption, source and words by column."""

        def split(text, room):
            if not text or _width(text, self.style.font) <= room:
                return [text]
            return simpleSplit(text, self.style.font, SIZE, room)

        words = {
            name: split(text, self.spans[name][1] - self.spans[name][0])
            for name, text in texts.items()
            if not line.cells[name].type.numeric
        }
        if self.page.rows:
            first = min((self.spans[name][0] for name in texts), default=self.width)
            caption, source = split(_western(line.caption), first - self.caption_left - 9), []
        else:
            caption = split(_western(line.caption), 240)
            source = split(_western(line_source_text(self.rulebook, line)), 240)
        rows = zip_longest(caption, source, *words.values(), fillvalue="")
        return [(row[0], row[1], dict(zip(words, row[2:], strict=True))) for row in rows]

    def draw_line(self, label, line, texts, rows):
        if self.style.renumbered and not self.page.rows:
            label = re.sub(r"^\d+", lambda whole: str(int(whole[0]) + 1), label)
        self.write(self.caption_left - 10, f"({label})", "right")
        for place, (caption, source, words) in enumerate(rows, 1):
            self.write(self.caption_left, caption)
            self.write(self.source_left, source)
            if self.style.leaders and place == len(rows) and not self.page.rows:
                self.lead(self.caption_left, caption, self.source_left - 3)
                self.lead(self.source_left, source, self.source_left + 246)
            for name, text in words.items():
                left, right = self.spans[name]
                if isinstance(line.cells[name].type, Text):
                    self.write(left, text)
                else:
                    self.write((left + right) / 2, text, "centre")
            if place == (len(rows) if self.style.figures_last else 1):
                self.draw_figures(line, texts)
            self.y += PITCH

    def draw_figures(self, line, texts):
        first = min((self.spans[name][0] for name in texts), default=0)
        for name, (left, right) in self.spans.items():
            cell, text = line.cells.get(name), texts.get(name, "")
            if cell is None:
                if line.is_total and left > first:
                    self.write((left + right) / 2, "XXX", "centre")
            elif cell.column.times and cell.type.numeric:
                self.write(left - 10, "X")
                self.write((left + right) / 2, f"-{text[1:-1]}" if "(" in text else text, "centre")
                self.write(right + 6, "=")
            elif cell.type.numeric:
                # A closing bracket hangs, so that the digits stand under each other.
                self.write(right - 2.7 * (not text.endswith(")")), text, "right")
                for drop in (2, 3.2)[: 1 + line.is_total]:
                    self.rule(left, right, drop)

    def make_room(self, rows):
        if self.y + rows * PITCH > self.height - 62 / self.scale:
            self.end_sheet()
            self.start_sheet(f"{self.page.title.upper()} (CONTINUED)")

    def start_sheet(self, title):
        if self.style.sideways:
            self.canvas.translate(PAPER[1], 0)
            self.canvas.rotate(90)
        self.canvas.scale(self.scale, self.scale)
        self.canvas.setLineWidth(0.4)
        self.canvas.setFont(self.style.font, SIZE)
        self.y = 34
        self.write(MARGIN, COMPANY)
        self.write(self.width / 2, "Confidential when Completed", "centre")
        self.write(self.width - MARGIN, f"NAIC Company Code {COMPANY_CODE}", "right")
        self.y += 2 * PITCH
        self.canvas.setFont(self.style.bold, SIZE)
        self.write(MARGIN, _western(title))
        self.canvas.setFont(self.style.font, SIZE)
        self.y += PITCH
        self.write(MARGIN, self.style.subtitle)
        self.y += PITCH
        self.draw_header()

    def draw_header(self):
        """Numbers on one row, and headings that end on another."""
        headings = {}
        for name, (left, right) in self.spans.items():
            column, centre = self.page.columns[name], (left + right) / 2
            self.write(centre, f"({column.label})" * column.is_numbered, "centre")
            heading = _western(column.heading)
            headings[centre] = simpleSplit(heading, self.style.font, SIZE, right - left)
        if not self.page.rows:
            headings[self.source_left + 100] = ["Annual Statement Source"]
        for above in reversed(range(max(map(len, headings.values())))):
            self.y += PITCH
            for centre, rows in headings.items():
                if above < len(rows):
                    self.write(centre, rows[-above - 1], "centre", underlined=not above)
        self.y += PITCH

    def end_sheet(self):
        self.y = self.height - 44 / self.scale
        self.write(
            MARGIN + 30, "Denotes items that must be manually entered on the filing software."
        )
        self.canvas.rect(MARGIN, self.height - self.y - 1, 24, 7)
        self.y += 2 * PITCH
        self.write(MARGIN, f"{self.rulebook.edition.year} Life and Fraternal Risk-Based Capital")
        self.write(self.width / 2, self.page.code * self.style.codes, "centre")
        self.write(self.width - MARGIN, str(self.canvas.getPageNumber()), "right")
        self.canvas.showPage()

    def write(self, x, text, align="left", underlined=False):
        if text:
            width = _width(text, self.style.font)
            left = x - width * {"left": 0, "centre": 0.5, "right": 1}[align]
            self.canvas.drawString(left, self.height - self.y, text)
            if underlined:
                self.rule(left, left + width, 1.2)

    def lead(self, left, text, end):
        start = left + _width(text, self.style.font)
        self.write(start, "." * int((end - start) / _width(".", self.style.font)))

    def rule(self, left, right, drop):
        y = self.height - self.y - drop
        self.canvas.line(left, y, right, y)
