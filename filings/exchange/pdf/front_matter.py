"""What comes before the blank: the cover and summary, contents, findings and overrides."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import zip_longest

from calculations.engine.cells import Cell
from filings.exchange import colours
from filings.exchange.pdf.listing import LIST_SIZE, listing, subhead
from filings.exchange.pdf.rows import WIDTH, Box, Row, Section, Table, gap, rows_of
from filings.exchange.pdf.text import BOLD, ITALIC, REGULAR, clipped
from filings.exchange.report import NOT_A_FILING, TITLE, Report

COVER = "cover"
_GUTTER = 36
_HALF = (WIDTH - _GUTTER) / 2


def _side_by_side(left: Sequence[list[Box]], right: Sequence[list[Box]]) -> list[Row]:
    pairs = zip_longest(left, right, fillvalue=[Box(width=_HALF)])
    return [row for one, other in pairs for row in rows_of(*one, Box(width=_GUTTER), *other)]


def _figure(caption: str, figure: str, link: str = "", font: str = REGULAR) -> list[Box]:
    return [Box(caption, _HALF - 160, font, 10, link=link), Box(figure, 160, font, 10, "right")]


def _cell_figure(report: Report, caption: str, cell: Cell) -> list[Box]:
    shown = cell.type.show(report.cells.get(cell.address())) or "0"
    return _figure(caption, shown, cell.line.page.code)


def cover(report: Report) -> Section:
    stamp, rulebook = report.stamp, report.rulebook
    rows = rows_of(Box(TITLE, font=BOLD, size=26, colour=colours.NAVY))
    rows += rows_of(Box(stamp.company_name[:200], font=BOLD, size=17))
    rows += rows_of(Box(f"{rulebook.edition}", size=12, colour=colours.MUTED)) + gap(8)
    for caution in report.cautions:
        rows += rows_of(Box(caution, size=9, colour=colours.WARNING, kind="caution")) + gap(2)

    ratio = report.summary.get("rbc_ratio")
    figures = [_cell_figure(report, *headline) for headline in report.headlines.values()]
    shown = "none" if ratio is None else f"{Decimal(ratio):,f}%"
    figures.insert(2, _figure("RBC ratio, to ACL", shown, font=BOLD))
    errors = sum(finding["severity"] == "error" for finding in report.findings)
    figures.append(_figure("Errors", f"{errors:,}"))
    figures.append(_figure("Warnings", f"{len(report.findings) - errors:,}"))
    figures.append(_figure("Overrides", f"{len(report.filing.overrides):,}"))
    risks = [
        _cell_figure(report, f"{risk.code} {risk.title}", rulebook.cells[risk.amount.key])
        for risk in rulebook.risks
    ]
    rows += gap(12) + _side_by_side(
        [[subhead("Summary", _HALF)], *figures],
        [[subhead("Risks before covariance", _HALF)], *risks],
    )

    rows += gap(16) + rows_of(subhead("This copy"))
    for label, fact in report.facts.items():
        rows += rows_of(
            Box(label, 130, size=9, colour=colours.MUTED), Box(fact, WIDTH - 130, size=9)
        )
    rows += gap(10) + rows_of(Box(NOT_A_FILING, font=ITALIC, size=9, colour=colours.MUTED))
    return Section(COVER, "Cover and summary", [Table(rows)])


def contents(sections: Sequence[Section], first_sheets: Mapping[str, int]) -> Section:
    entries = [
        [
            Box(
                clipped(s.title, REGULAR, (_HALF - 50) / LIST_SIZE),
                _HALF - 30,
                size=LIST_SIZE,
                link=s.key,
                kind="listed",
            ),
            Box(str(first_sheets.get(s.key, "")), 30, size=LIST_SIZE, align="right", kind="listed"),
        ]
        for s in sections
    ]
    half = (len(entries) + 1) // 2
    return Section("contents", "Contents", [Table(_side_by_side(entries[:half], entries[half:]))])


def _address(address: str) -> Box:
    return Box(address, colour=colours.ACCENT, link=address.partition(":")[0])


def findings(report: Report) -> list[Section]:
    widths = {"Kind": 0.07, "Cell": 0.15, "Finding": 0.58, "Code": 0.2}
    if report.explanations:
        widths |= {"Finding": 0.32, "Code": 0.16, "The filer's explanation": 0.3}
    lines = []
    unprinted = dict(report.explanations)  # one explanation answers every finding of its code
    for finding in report.findings:
        code, severity = finding["code"], finding["severity"]
        colour = colours.ERROR if severity == "error" else colours.WARNING
        above = "As above." if code in report.explanations else ""
        line = [
            Box(severity.capitalize(), font=BOLD, colour=colour),
            _address(finding["address"]),
            Box(finding["message"]),
            Box(code, colour=colours.MUTED),
            Box(unprinted.pop(code, above)),
        ]
        lines.append(line[: len(widths)])
    return [Section("findings", "Findings", [listing(widths, lines)])] if lines else []


def overrides(report: Report) -> list[Section]:
    widths = {
        "Cell": 0.14,
        "Line": 0.22,
        "Calculated": 0.13,
        "Override": 0.13,
        "": 0.02,
        "Reason": 0.36,
    }
    lines = [
        [
            _address(override.location.address),
            Box(override.caption),
            Box(override.calculated, align="right"),
            Box(override.value, font=ITALIC, align="right", colour=colours.OVERRIDE),
            Box(),
            Box(override.reason),
        ]
        for override in report.overrides
    ]
    return [Section("overrides", "Overrides", [listing(widths, lines)])] if lines else []
