"""A sample's figures under other numbers and words. Each figure's `place` is its true address."""

import random
import re
from dataclasses import replace
from functools import cache
from itertools import groupby

from filings.exchange.reports.figures import Figure, Report
from filings.exchange.reports.matching import match
from tests.plants import sample
from tests.reports import report_rows

INVENTED = "Invented Line That We Lack"


def pages_in(result):
    """By page, its lines in the blank's order, each a list of figures."""
    pages = {}
    for row in report_rows(result):
        figure = Figure(**row, place=f"{row['page']}:{row['line']}:{row['column']}")
        pages.setdefault(figure.page, {}).setdefault(figure.line, []).append(figure)
    for code, lines in pages.items():
        order = {line.number: at for at, line in enumerate(result.rulebook.pages[code].lines)}
        pages[code] = [lines[number] for number in sorted(lines, key=lambda n: order.get(n, -1))]
    return pages


@cache
def _sample_pages(edition):
    return pages_in(sample(edition).calculate())


def changed(edition, seed, *changes, result=None):
    """Each change takes a page's lines and a source of chance. Lists are left as they are."""
    chance, figures = random.Random(seed), []
    for code, lines in (pages_in(result) if result else _sample_pages(edition)).items():
        for change in () if sample(edition).rulebook.pages[code].rows else changes:
            lines = change(lines, chance) if len(lines) > 1 else lines
        figures += [figure for line in lines for figure in line]
    return figures


def misplaced_and_unmatched(edition, figures):
    matches = match(Report("table", figures), sample(edition).rulebook)
    misplaced = [
        (f.place, at.address) for at, f in matches.figures.items() if f.place != at.address
    ]
    asked = {figure.place for found in matches.unmatched for figure in found.figures}
    seen = asked | {figure.place for figure in matches.figures.values()}
    lost = [f.place for f in figures if f.place not in seen and f.value.strip("0.")]
    assert lost == []
    return misplaced, sorted(asked - {INVENTED})


def _numbered(line, number):
    return [replace(figure, line=str(number)) for figure in line]


def _moved(line, by):
    return _numbered(line, re.sub(r"^\d+", lambda whole: str(int(whole[0]) + by), line[0].line))


def _by_whole_number(lines):
    return [list(run) for _, run in groupby(lines, lambda line: re.match(r"\d*", line[0].line)[0])]


def shifted(lines, chance):
    by = chance.randint(1, 12)
    return [_moved(line, by) for line in lines]


def inserted(lines, chance):
    runs = _by_whole_number(lines)
    at = chance.randrange(len(runs))
    first = runs[at][0][0]
    new = replace(first, line=first.line.partition(".")[0], caption=INVENTED, place=INVENTED)
    below = [_moved(line, 1) for run in runs[at:] for line in run]
    return [*(line for run in runs[:at] for line in run), [new], *below]


def removed(lines, chance):
    runs = _by_whole_number(lines)
    at = chance.randrange(len(runs))
    below = [_moved(line, -1) for run in runs[at + 1 :] for line in run]
    return [*(line for run in runs[:at] for line in run), *below]


def counted_off(lines, _):
    return [_numbered(line, number) for number, line in enumerate(lines, start=1)]


def scrambled(lines, chance):
    numbers = chance.sample(range(1, 3 * len(lines)), len(lines))
    return [_numbered(line, number) for number, line in zip(numbers, lines, strict=True)]


def swapped(lines, chance):
    """Two lines of one caption that change numbers leave no trace, so they are left alone."""
    lines = list(lines)
    a, b = chance.sample(range(len(lines)), 2)
    if lines[a][0].caption != lines[b][0].caption:
        lines[a], lines[b] = (
            _numbered(lines[a], lines[b][0].line),
            _numbered(lines[b], lines[a][0].line),
        )
    return lines


def thinned(lines, chance):
    return [line for line in lines if chance.random() < 0.6]


def _recaptioned(how):
    def change(lines, _):
        return [[replace(f, caption=how(line[0].caption)) for f in line] for line in lines]

    return change


def _abbreviate(caption):
    short = {
        "Mortgages": "Mtgs.",
        "Preferred": "Pref.",
        "Insurance": "Ins.",
        "Unaffiliated": "Unaffil.",
        "Designation": "Desig",
        "Category": "Cat.",
        "Reinsurance": "Reins",
        "Risk-Based Capital": "RBC",
        "Long-Term": "LT",
        " and ": " & ",
        " - ": " \N{EN DASH} ",
    }
    for word, form in short.items():
        caption = caption.replace(word, form)
    return f"{caption.upper()} (see Line (3)) \N{DAGGER}"


abbreviated = _recaptioned(_abbreviate)
cut_short = _recaptioned(lambda caption: caption[:40])


def shuffled(figures, seed):
    return random.Random(seed).sample(figures, len(figures))
