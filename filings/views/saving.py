"""What the form's script calls: save some cells, then fetch what followed from them."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.http import Http404, HttpResponse, JsonResponse, QueryDict
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.http import require_GET, require_POST

from calculations import Fault, InputError, runner
from calculations.document import parse_json
from calculations.engine.display import entry_text, shown_text
from calculations.models import Calculation
from filings.errors import Conflict
from filings.models import Filing, Route
from filings.selectors.access import get_filing
from filings.selectors.outcomes import Outcome
from filings.selectors.pages import get_page
from filings.selectors.results import outcome_of
from filings.services.entries import write_entries
from filings.services.new_rows import ROW_TAKEN
from filings.views.frame import MARK_WORDS, SignedInRequest, page_marks, strip_context
from filings.views.pages import findings_context, whole_number
from filings.views.turns import QUEUED, standing_aside

WAIT_SECONDS = 2
# Totals that come this soon go with the reply to the save, which spares the site a request.
WAIT_IN_SAVE_SECONDS = 1
SHORTEST_PAUSE_SECONDS, PAUSE_SECONDS = 0.5, 3
# When the workers fall behind, forms that wait for totals must leave threads for saving.
_waiting_room = threading.BoundedSemaphore(settings.RBC_WAITING_THREADS)


@require_POST
def save(request: SignedInRequest, filing_id: int) -> HttpResponse:
    """Takes `values`; `seen`, the revision at which the user last saw each; and those `added`.

    With `wait` and the rest of `state`'s query, the reply has that `state` if it is soon current.
    If too many are waiting, it has the `pause` to take before asking.
    """
    filing = get_filing(request.user, filing_id)
    try:
        body = parse_json(request.body.decode(errors="replace"))
        seen = body.get("seen") if isinstance(body, dict) else None
        if not isinstance(seen, dict) or not all(type(n) is int for n in seen.values()):
            raise InputError.at("seen", "Give the revision at which each cell was seen.")
        added = body.get("added", [])
        if not isinstance(added, list) or not all(isinstance(a, str) and a in seen for a in added):
            raise InputError.at("added", "List only cells that are sent.")
        written = write_entries(
            filing, request.user, Route.BROWSER, body.get("values"), seen=seen, added=added
        )
    except InputError as refusal:
        return _refused(refusal.faults, 400, filing)
    except Conflict as conflict:
        filing.refresh_from_db(fields=["revision"])
        return _refused(conflict.faults, 409, filing)
    reply: dict[str, Any] = {"revision": written.revision}
    is_settled = "wait" in request.GET and _wait(request, filing, WAIT_IN_SAVE_SECONDS)
    if is_settled is None:
        reply["pause"] = _pause(filing)
    elif is_settled:
        # The save stands, whatever is wrong with the query. `state` will say what.
        with suppress(Http404):
            reply["state"] = _state(filing, request.GET)
    return JsonResponse(reply)


def _wait(request: SignedInRequest, filing: Filing, seconds: float) -> bool | None:
    """Whether the totals have settled. None if not, and the site is too crowded to ask again soon.

    Time spent in the queue counts, so that a crowded site still answers promptly.
    """
    queued = request.META.get(QUEUED, 0)
    if not _waiting_room.acquire(blocking=False):
        return None
    try:
        with standing_aside():
            is_settled = runner.wait_until_settled(filing.calculation_id, seconds - queued)
    finally:
        _waiting_room.release()
    return None if queued > SHORTEST_PAUSE_SECONDS and not is_settled else is_settled


def _refused(faults: Sequence[Fault], status: int, filing: Filing) -> HttpResponse:
    listed = [{"address": f.place, "message": f.message, "code": f.code} for f in faults]
    crowded = {fault.place.partition(":")[0] for fault in faults if fault.code == ROW_TAKEN}
    free = {code: get_page(filing, code).next_row for code in crowded}
    reply = {"faults": listed, "revision": filing.revision, "free": free}
    return JsonResponse(reply, status=status)


@require_GET
def state(request: SignedInRequest, filing_id: int) -> HttpResponse:
    """Waits for current totals, then gives them with the cells of `page`, rows `from` to `to`."""
    filing = get_filing(request.user, filing_id)
    is_pending = filing.calculation.status == Calculation.Status.PENDING
    if "wait" in request.GET and is_pending and _wait(request, filing, WAIT_SECONDS) is None:
        return JsonResponse({"status": Calculation.Status.PENDING, "pause": _pause(filing)})
    return JsonResponse(_state(filing, request.GET))


def _pause(filing: Filing) -> float:
    """The further behind the workers are, the less often a form asks."""
    owed_since = filing.calculation.owed_since
    behind = (timezone.now() - owed_since).total_seconds() if owed_since else 0
    return min(max(round(behind, 2), SHORTEST_PAUSE_SECONDS), PAUSE_SECONDS)


def _state(filing: Filing, query: QueryDict) -> dict[str, Any]:
    outcome = outcome_of(filing)
    marks = page_marks(filing, outcome)
    found = {
        "status": outcome.status,
        "marks": {code: [mark, MARK_WORDS[mark]] for code, mark in marks.items()},
    }
    if code := query.get("page"):
        first, last = (whole_number(query.get(end)) or 0 for end in ("from", "to"))
        found.update(_page_state(filing, outcome, code, range(first, last + 1)))
    context = {**strip_context(filing, outcome), "status": found["status"]}
    return {**found, "strip": render_to_string("filing/_strip.html", context)}


# Most of a page is blanks, zeros and factors, which every filing shows alike.
_shown = lru_cache(maxsize=20_000, typed=True)(shown_text)


def _page_state(filing: Filing, outcome: Outcome, code: str, rows: range) -> dict[str, Any]:
    stored = get_page(filing, code)
    findings = outcome.findings_on(stored.page.code)
    entries, figures = {}, {}
    for address, cell, value in stored.figures((r for r in stored.rows if r in rows), outcome):
        figures[address] = _shown(cell, value)
        if value is not None and cell.is_entered:
            entries[address] = entry_text(cell, value)
    context = {"filing": filing, **findings_context(findings)}
    return {
        "status": outcome.status_at(stored.revision),
        "revision": stored.revision,
        "entries": entries,
        "figures": figures,
        "overridden": list(stored.overrides),
        "flags": {finding["address"]: finding["severity"] for finding in reversed(findings)},
        "findings": render_to_string("filing/_findings.html", context),
    }
