"""Chooses a statement's sheets, and has them printed."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from calculations import InputError
from calculations.engine.cells import Place
from calculations.rulebook.annual_statement import SCHEDULES, Form
from filings.exchange.sample_statement.contents import (
    exhibits,
    financial_pages,
    identity,
    investment_schedules,
    property_pages,
    schedule_s,
)
from filings.exchange.sample_statement.contents.asset_valuation_reserve import component
from filings.exchange.sample_statement.contents.book import Book
from filings.exchange.sample_statement.contents.filler import filler
from filings.exchange.sample_statement.contents.interrogatories import interrogatories
from filings.exchange.sample_statement.contents.investment_schedules import FOOTNOTE
from filings.exchange.sample_statement.contents.life_reserves import life_reserves
from filings.exchange.sample_statement.contents.notes import notes
from filings.exchange.sample_statement.contents.renumbering import ExtraLine
from filings.exchange.sample_statement.invention import invented_figures
from filings.exchange.sample_statement.printing.binding import bind
from filings.exchange.sample_statement.printing.blocks import Sheet, Table, Text
from filings.exchange.sample_statement.printing.ink import ENCODING
from filings.exchange.sample_statement.printing.layouts import LAYOUTS
from filings.exchange.sample_statement.printing.pages import Page, paginate

_Maker = Callable[[Book, str], Sheet | None]
_CASH_EQUIVALENTS = "Schedule E Part 2"
_IDENTITY = ("Cover", "Jurat", "State Page")

_FRONT: dict[str, _Maker] = {
    "Cover": identity.cover,
    "Jurat": identity.jurat,
    "Page 2": financial_pages.assets,
}
_QUARTERLY = _FRONT | {"Page 3": financial_pages.liabilities, "Page 4": financial_pages.operations}
_LIFE: dict[str, _Maker] = {
    **_QUARTERLY,
    "Exhibit 2": exhibits.expenses,
    "Exhibit 3": exhibits.expenses,
    "Exhibit 5": life_reserves,
    "Exhibit 6": exhibits.health_reserves,
    "Exhibit 7": exhibits.deposits,
    **{name: notes for name in SCHEDULES if name.startswith("Note")},
    "General Interrogatories Part 1": interrogatories,
    "General Interrogatories Part 2": interrogatories,
    "Five-Year Historical Data": financial_pages.five_years,
    "State Page": identity.state_page,
    "Exhibit of Life Insurance": exhibits.life_insurance,
    "AVR Default Component": component,
    "AVR Equity Component": component,
    "Schedule H Part 1": exhibits.accident_and_health,
    **{n: schedule_s.treaties for n in SCHEDULES if re.match("Schedule S Part [123]", n)},
    "Schedule S Part 7": schedule_s.restated_balance_sheet,
    "Schedule S Part 8": schedule_s.assets_under_treaties,
    "Schedule T": exhibits.premiums_by_state,
    "Schedule D Summary": investment_schedules.summary_by_country,
    "Schedule DA Verification": investment_schedules.short_term,
    "Schedule DB Verification": investment_schedules.derivatives,
    _CASH_EQUIVALENTS: investment_schedules.cash_equivalents,
}
_PROPERTY = _FRONT | {
    "Page 3": property_pages.liabilities,
    "Underwriting and Investment Exhibit": property_pages.premiums_earned,
}
_KINDS = {"life": _LIFE, "quarterly": _QUARTERLY, "property": _PROPERTY}

# What `only`, `omit`, `scanned` and `none` may name.
PARTS = tuple({**_LIFE, FOOTNOTE: None, **_PROPERTY})


def draw_statement(
    figures: Mapping[Place, int] | None = None,
    *,
    company: str = "Invented Life Insurance Company",
    code: str = "99901",
    year: int = 2025,
    seed: int = 0,
    layout: str = "ruled",
    kind: str = "life",
    only: Collection[str] | None = None,
    omit: Collection[str] = (),
    scanned: Collection[str] = (),
    none: Collection[str] = (),
    filler_pages: int = 0,
    extra_lines: Iterable[ExtraLine] = (),
) -> bytes:
    """A PDF of the figures exactly as given, whether or not they foot. The rest are blank.

    `only` keeps the cover, the jurat and the state page too, unless `omit` names them. A page is
    scanned whole, with any other schedule that is on it. Before 2025 the AVR has 2024's numbers.
    """
    _check(company, code, layout, kind, [*(only or ()), *omit, *scanned, *none])
    parts = _parts(kind, year, only, omit)
    given = dict(invented_figures(seed) if figures is None else figures)
    book = Book(given, company, code, year, seed, LAYOUTS[layout], kind, parts, none)
    if year < 2025:
        book.use_the_blank_of_2024()
    # The last first, so that lines added after the same one are printed in the order given.
    for extra in reversed([ExtraLine(*extra) for extra in extra_lines]):
        _check_extra(book, extra)
        book.insert(extra)
    pictures = {*scanned, "Jurat"} if book.layout.is_ruled else scanned
    head = book.layout.running_head(company, year, kind == "quarterly")
    return bind(_pages(book, filler_pages), book.layout, head, pictures)


def _check(company: str, code: str, layout: str, kind: str, parts: list[str]) -> None:
    for what, names, known in (
        ("layout", [layout], LAYOUTS),
        ("kind", [kind], _KINDS),
        ("schedule", parts, PARTS),
    ):
        for name in names:
            if name not in known:
                raise InputError.at(
                    what, f"There is no {what} {name!r}. Use one of: {', '.join(known)}."
                )
    if not re.fullmatch("[0-9]{5}", code):
        raise InputError.at("code", f"An NAIC company code has five digits; {code!r} does not.")
    if not company.strip() or len(company) > 120:
        raise InputError.at("company", "A company's name has 1 to 120 characters.")
    for character in company:
        if not character.isprintable() or not character.encode(ENCODING, "ignore"):
            raise InputError.at("company", f"The statement's fonts cannot print {character!r}.")


def _check_extra(book: Book, extra: ExtraLine) -> None:
    schedule = book.schedules.get(extra.schedule)
    if not schedule or schedule.form != Form.RULED:
        raise InputError.at("extra_lines", f"{extra.schedule!r} is not a schedule of fixed lines.")
    if extra.after not in schedule.lines:
        raise InputError.at("extra_lines", f"{extra.schedule} has no line {extra.after}.")
    for column in extra.amounts:
        if column not in schedule.columns:
            raise InputError.at("extra_lines", f"{extra.schedule} has no column {column}.")


def _parts(kind: str, year: int, only: Collection[str] | None, omit: Collection[str]) -> list[str]:
    wanted = {*(PARTS if only is None else only), *_IDENTITY}
    if wanted & {_CASH_EQUIVALENTS, FOOTNOTE}:
        wanted |= {_CASH_EQUIVALENTS, FOOTNOTE}
    newer = {name for name, schedule in SCHEDULES.items() if schedule.since > year}
    wanted -= {*omit, *newer}
    return [name for name in (*_KINDS[kind], FOOTNOTE) if name in wanted]


def _pages(book: Book, filler_pages: int) -> Iterator[Page]:
    makers = _KINDS[book.kind]
    names = [name for name in book.parts if name in makers]
    # The notes and the interrogatories say so in their own places.
    empty = [n for n in names if n in book.none and makers[n] not in (notes, interrogatories)]
    for name in names:
        if name == _CASH_EQUIVALENTS:
            yield from filler(book, filler_pages)
        if name in empty[:1]:
            yield from paginate(_none_sheet(book, empty), book.layout)
        elif name not in empty and (sheet := makers[name](book, name)):
            yield from paginate(sheet, book.layout)
    if _CASH_EQUIVALENTS not in names:
        yield from filler(book, filler_pages)


def _none_sheet(book: Book, names: list[str]) -> Sheet:
    blocks: list[Table | Text] = []
    folios = []
    for name in names:
        alone = replace(book, parts=[name], none=())
        if sheet := _KINDS[book.kind][name](alone, name):
            blocks.append(Text(" - ".join(sheet.titles), style="centred", schedule=name, space=30))
            blocks.append(Text("N O N E", style="title"))
            folios.append(sheet.folio)
    return Sheet((), ", ".join(dict.fromkeys(folios)), blocks)
