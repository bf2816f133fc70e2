"""Choosing and typing a scenario's changed entries and factors."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from calculations import InputError
from calculations.analysis.what_if import with_proposals
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.display import entry_text, options_of
from calculations.engine.pages import Line, Page
from calculations.engine.values import JsonValue
from filings.models.studies import Scenario
from filings.selectors.documents import snapshot
from filings.selectors.pages import StoredPage
from filings.services.analysis.scenarios import change_scenario
from filings.views.analysis.factor_picker import factor_field, factor_picker, typed_factors
from filings.views.analysis.scenarios import find_scenario, scenario_frame
from filings.views.frame import SignedInRequest

LINES_FOUND = 60
ROWS_A_SCREEN = 20
NEW_ROWS = 3
BLANKED = "-"


def _rulebook(scenario: Scenario) -> Rulebook:
    return with_proposals(scenario.filing.rulebook, scenario.proposals)


def _entry_lines(page: Page) -> Iterator[tuple[str, Line]]:
    """The lines that take an entry, each after the heading that it stands under."""
    heading = ""
    for line in page.all_lines():
        heading = line.heading or heading
        if any(cell.is_entered for cell in line.cells.values()):
            yield heading, line


@require_GET
def find_line(request: SignedInRequest, filing_id: int, scenario_id: int) -> HttpResponse:
    scenario = find_scenario(request, filing_id, scenario_id)
    pages = _rulebook(scenario).pages.values()
    sought = request.GET.get("q", "").strip()
    groups: dict[str, list[Page]] = {}
    for page in pages:
        if any(_entry_lines(page)):
            groups.setdefault(page.group, []).append(page)
    matches = (found for page in pages for found in _matching(page, sought.lower().split()))
    context = {
        **scenario_frame(request, scenario.filing),
        "scenario": scenario,
        "groups": groups,
        "sought": sought,
        "lines": list(islice(matches, LINES_FOUND)) if sought else [],
    }
    return render(request, "analysis/scenario_lines.html", context)


def _matching(page: Page, words: Sequence[str]) -> Iterator[tuple[Line, str]]:
    for heading, line in _entry_lines(page):
        text = f"{page.code} {page.title} {heading} {line.number} {line.caption}".lower()
        if all(word in text for word in words):
            yield line, heading


@dataclass(frozen=True)
class Field:
    location: Location
    filed: str
    typed: str
    fault: str | None

    @property
    def options(self) -> Mapping[str, str]:
        return options_of(self.location.cell.type)


def _change(request: SignedInRequest, scenario: Scenario, **changes: Any) -> dict[str, str]:
    """Gives the faults, by place. With any, nothing has changed."""
    try:
        change_scenario(request.user, scenario, **changes)
    except InputError as refusal:
        return {fault.place: fault.message for fault in refusal.faults}
    return {}


def _reply(
    request: SignedInRequest, scenario: Scenario, faults: Mapping[str, str]
) -> HttpResponse | None:
    """The page's script is told the faults by field. A plain form that has any is drawn again."""
    if not request.accepts("text/html"):
        return JsonResponse({"faults": faults}, status=400 if faults else 200)
    return None if faults else redirect(scenario)


@require_http_methods(["GET", "POST"])
def entries(request: SignedInRequest, filing_id: int, scenario_id: int, code: str) -> HttpResponse:
    scenario = find_scenario(request, filing_id, scenario_id)
    try:
        page = _rulebook(scenario).page(code)
    except ValueError as error:
        raise Http404(str(error)) from error
    typed = {at: text for at, text in request.POST.dict().items() if at.startswith(f"{page.code}:")}
    faults: dict[str, str] = {}
    if request.method == "POST":
        texts = {at: text.strip() for at, text in typed.items()}
        values = {at: None if text == BLANKED else text for at, text in texts.items() if text}
        faults = _change(request, scenario, values=values, reset=typed)
        if reply := _reply(request, scenario, faults):
            return reply
    context = {
        **scenario_frame(request, scenario.filing),
        **_sheet(scenario, page, request.GET.get("screen"), typed, faults),
        "scenario": scenario,
        "faults": [f"{place}: {message}" for place, message in faults.items()],
    }
    return render(request, "analysis/scenario_entries.html", context, status=400 if faults else 200)


def _sheet(
    scenario: Scenario,
    page: Page,
    screen_number: str | None,
    typed: Mapping[str, str],
    faults: Mapping[str, str],
) -> dict[str, Any]:
    filed: dict[str, JsonValue] = snapshot(scenario.filing).document["values"]
    entered = {cell.column_name for cell in page.cells() if cell.is_entered}
    columns = [column for column in page.columns.values() if column.name in entered]

    def field(line: Line, name: str, row: int | None) -> Field | None:
        cell = line.cells.get(name)
        if cell is None or not cell.is_entered:
            return None
        address, held = cell.address(row), ""
        if address in scenario.values:
            held = entry_text(cell, scenario.values[address]) or BLANKED
        shown = cell.type.show(filed.get(address))
        return Field(Location(cell, row), shown, typed.get(address, held), faults.get(address))

    screen = Paginator(_rows(page, {**filed, **scenario.values}), ROWS_A_SCREEN).get_page(
        screen_number
    )
    places: list[tuple[str, Line, int | None]] = [
        ("", page.rows, row) for row in screen if page.rows
    ]
    places += [
        (heading, line, None) for heading, line in _entry_lines(page) if line is not page.rows
    ]
    lines = [
        (heading, line, row, [field(line, column.name, row) for column in columns])
        for heading, line, row in places
    ]
    return {"page": page, "columns": columns, "lines": lines, "screen": screen}


def _rows(page: Page, values: Mapping[str, JsonValue]) -> list[int]:
    """A list's rows, and a few empty ones after them."""
    own = {at: value for at, value in values.items() if at.startswith(f"{page.code}:")}
    used = StoredPage(page, 0, own, {}, False).rows
    start = page.row_numbers.index(used[-1]) + 1 if used else 0
    return [*used, *page.row_numbers[start : start + NEW_ROWS]]


@require_http_methods(["GET", "POST"])
def factors(request: SignedInRequest, filing_id: int, scenario_id: int) -> HttpResponse:
    scenario = find_scenario(request, filing_id, scenario_id)
    typed, faults = typed_factors(request.POST), {}
    if request.method == "POST":
        given = {name: text for name, text in typed.items() if text}
        faults = _change(request, scenario, factors=given, reset=typed)
        by_field = {factor_field(name): message for name, message in faults.items()}
        if reply := _reply(request, scenario, by_field):
            return reply
    offered = _rulebook(scenario).factors.values()
    context = {
        **scenario_frame(request, scenario.filing),
        "scenario": scenario,
        "factor_groups": factor_picker(offered, {**scenario.factors, **typed}, faults),
        "faults": [f"{place}: {message}" for place, message in faults.items()],
    }
    return render(request, "analysis/scenario_factors.html", context, status=400 if faults else 200)
