"""An invented industry of any size, with its reports signed and submitted."""

import multiprocessing
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import lru_cache
from itertools import groupby, islice
from typing import NamedTuple

from django.db import connections, transaction

import calculations
from calculations import InputError, Result, runner
from calculations.analysis.invented import InventedIndustry
from calculations.engine.entries import value_as_json
from calculations.models import Calculation, Output
from calculations.rulebook.catalog import get_edition
from filings.demo.companies import MAIN, NEWCOMER, create_states
from filings.demo.reports import EXPLANATION, signer_for
from filings.demo.separation import refuse_beside_a_real_company
from filings.models import Company, Filing, FilingPage, State
from filings.models.review import Letter
from filings.services.submission import submit
from filings.services.supplied import supplied_values

_CODES = 100_000
_AT_ONCE = 10
_PLACES = ("Alder", "Basalt", "Cedar", "Delta", "Ember", "Fjord", "Granite", "Heron", "Isle")
_KINDS = {
    "life": ("Life", "Annuity", "Mutual Life", "Assurance"),
    "health": ("Health", "Health Plan"),
    "pc": ("Casualty", "Fire and Marine"),
}


class _Batch(NamedTuple):
    seed: int
    editions: list[str]  # all of one formula
    codes: dict[int, str]  # by each company's place in the industry


def create_industry(
    companies: int, editions: Sequence[str], seed: int = 0, processes: int = 1
) -> Iterator[int]:
    """Adds that many companies for each formula named. Yields the count of each batch's filings."""
    refuse_beside_a_real_company()
    names = sorted({get_edition(name).name for name in editions})
    formulas = [list(own) for _, own in groupby(names, lambda name: get_edition(name).formula)]
    codes = iter(_free_codes(companies * len(formulas)))
    batches = [
        _Batch(seed, own, {place: next(codes) for place in range(companies)[at : at + _AT_ONCE]})
        for own in formulas
        for at in range(0, companies, _AT_ONCE)
    ]
    create_states()
    # The first batch makes the signer and compiles the rulebooks, which the others then share.
    yield _create(batches[0])
    if processes == 1 or "fork" not in multiprocessing.get_all_start_methods():
        yield from map(_create, batches[1:])
        return
    connections.close_all()
    with ProcessPoolExecutor(processes, multiprocessing.get_context("fork")) as pool:
        try:
            yield from pool.map(_create, batches[1:])
        finally:
            pool.shutdown(cancel_futures=True)


_industry = lru_cache(maxsize=1)(InventedIndustry)


def _create(batch: _Batch) -> int:
    states, formula = list(State.objects.order_by("code")), get_edition(batch.editions[0]).formula
    companies, reports = [], []
    for place, code in batch.codes.items():
        companies.append(company := _company(code, formula, place, states[place % len(states)]))
        for edition in batch.editions:
            entered = _industry(batch.seed).filing(place, edition)
            result = entered.changed(supplied_values(company, entered.rulebook)).calculate()
            # Worked out before the transaction, which on SQLite holds up every other process.
            _ = result.cells
            reports.append((company, entered, result, [found.code for found in result.findings]))
    with transaction.atomic():
        Company.objects.bulk_create(companies)
        for report in reports:
            _submit(*report)
    return len(reports)


def _free_codes(count: int) -> list[str]:
    taken = set(Company.objects.values_list("code", flat=True))
    codes = (f"{number:05d}" for number in range(1, _CODES))
    free = list(islice((c for c in codes if c not in taken and not MAIN <= c <= NEWCOMER), count))
    if len(free) < count:
        raise InputError.at("companies", f"Only {len(free):,} company codes are free.")
    return free


def _company(code: str, formula: str, place: int, state: State) -> Company:
    kinds = _KINDS[formula]
    name = f"Example {_PLACES[place % len(_PLACES)]} {kinds[place % len(kinds)]} {int(code)}"
    return Company(code=code, name=f"{name} (invented)", state=state, invented=True)


def _submit(
    company: Company, entered: calculations.Filing, result: Result, warnings: list[str]
) -> None:
    """Its pages are written whole: a history of each cell would outweigh the filing itself."""
    rulebook, signer = entered.rulebook, signer_for(company)
    calculation = Calculation.objects.create(edition=rulebook.edition.name)
    Output.objects.create(calculation=calculation)
    filing = Filing.objects.create(
        company=company,
        edition=rulebook.edition.name,
        year=rulebook.edition.year,
        supplied=supplied_values(company, rulebook),
        calculation=calculation,
        created_by=signer,
    )
    pages: dict[str, FilingPage] = {}
    for location, value in entered.values.items():
        code = location.cell.line.page.code
        if code not in pages:
            pages[code] = FilingPage(filing=filing, code=code, has_entries=True)
        pages[code].values[location.address] = value_as_json(location, value)
    FilingPage.objects.bulk_create(pages.values())

    runner.store(calculation.pk, filing.revision, result)
    submit(filing, signer, filing.revision, dict.fromkeys(warnings, EXPLANATION))
    Letter.objects.filter(filing=filing).delete()  # no examiner wants mail about these
