"""The working paper of a filing's tie-out to the annual statement."""

from itertools import groupby
from operator import itemgetter

from filings.exchange.pdf import working_paper as paper
from filings.exchange.pdf.rows import Box, Table
from filings.exchange.tie_out import Kind, Tie, TieOut
from filings.exchange.tie_out.outcome import DIFFERENCES
from filings.exchange.tie_out.wording import GROUPS, METHOD, Group, qualifications, verdict

TITLE = "Tie-out of a filing to the annual statement"


def tie_out_paper(found: TieOut, about: paper.About) -> bytes:
    """`about` is labelled facts, the subject first."""
    headings = ("As filed", "With the statement's figures")
    parts = [
        paper.conclusion(verdict(found), qualifications(found)),
        paper.paragraphs("Pages of the statement that could not be relied on", found.faults),
        paper.summaries(headings, found.as_filed, found.restated),
        paper.paragraphs("What that ratio leaves out", found.left_out),
        paper.paragraphs("Notes on the statement", found.remarks),
        *(_group(group, found.of(*group.kinds)) for group in GROUPS.values()),
    ]
    facts = [*about, ("Annual statement", found.statement), ("Rules, as signed", found.rules)]
    return paper.working_paper(TITLE, facts, parts, METHOD)


def _group(group: Group, ties: list[Tie]) -> Table:
    if Kind.NIL in group.kinds:
        return _by_page(group, ties)
    widths = {"Cell": 0.1, "Line": 0.25, "As filed": 0.11, "Statement": 0.11}
    if has_effects := group.kinds == DIFFERENCES:
        widths |= {"Line": 0.15, "As filed": 0.105, "Statement": 0.105, "Difference": 0.11}
        widths |= {"Effect on ACL": 0.1, "Effect on TAC": 0.105}
    widths[""] = 0.01
    widths["In the statement"] = 1 - sum(widths.values())
    lines = [
        [
            Box(tie.address),
            Box(tie.caption),
            paper.figure(tie.shown_filed),
            paper.figure(tie.shown_printed),
            *(_effects(tie) if has_effects else ()),
            Box(),
            Box(" ".join([f"{'; '.join(tie.sources)}.", *tie.notes])),
        ]
        for tie in ties
    ]
    return paper.titled_list(group.title, widths, lines, group.meaning)


def _by_page(group: Group, ties: list[Tie]) -> Table:
    """These are most of the blank, and have no figure to show."""
    pages = groupby((tie.address.partition(":") for tie in ties), itemgetter(0))
    lines = [[Box(page), Box(", ".join(cell for *_, cell in cells))] for page, cells in pages]
    widths = {"Page": 0.1, "Line and column": 0.9}
    return paper.titled_list(group.title, widths, lines, group.meaning, len(ties))


def _effects(tie: Tie) -> list[Box]:
    return [paper.signed(n) for n in (tie.difference, tie.effect_on_acl, tie.effect_on_capital)]
