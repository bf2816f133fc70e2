"""Invented filers for a benchmark's site. These run inside it: see `sites.inside`."""

from functools import cache
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from calculations import load, runner
from calculations.engine.address import row_label
from calculations.rulebook.samples import sample_document
from filings.models import Change, Company, Filing, Membership, Regulator, Role, Route, State
from filings.selectors.documents import snapshot
from filings.selectors.outcomes import stored_outcome
from filings.services.creating import create_filing
from filings.services.entries import write_entries

EDITION = "life-2025"
_SEEDS = 10


@cache
def _sample(seed: int) -> dict[str, Any]:
    return dict(sample_document(EDITION, seed)["values"])


def _session(user: User) -> str:
    client = Client()
    client.force_login(user)
    return client.cookies[settings.SESSION_COOKIE_NAME].value


def filers(count: int) -> list[dict[str, Any]]:
    """Each has a company, a full sample filing and a session."""
    state = State.objects.get_or_create(code="IA", defaults={"name": "Iowa"})[0]
    first, made = Company.objects.count() + 1, []
    for number in range(first, first + count):
        with transaction.atomic():
            company = Company.objects.create(
                code=f"{number:05d}", name=f"Life {number} (invented)", state=state, invented=True
            )
            user = User.objects.create_user(f"filer-{number}")
            Membership.objects.create(user=user, company=company, role=Role.PREPARER)
            filing = create_filing(user, company, EDITION)
            write_entries(filing, user, Route.REST, _sample(number % _SEEDS))
            runner.run(filing.calculation_id)
        made.append({"session": _session(user), "filing": filing.pk, "revision": filing.revision})
    return made


def lengthen(filing_id: int, page: str, rows: int) -> None:
    """Repeats the sample's first row of a list page."""
    filing, first = Filing.objects.get(pk=filing_id), f"{page}:{row_label(1)}:"
    model = {a.removeprefix(first): v for a, v in _sample(0).items() if a.startswith(first)}
    values = {
        f"{page}:{row_label(row)}:{column}": value
        for row in range(1, rows + 1)
        for column, value in model.items()
    }
    write_entries(filing, filing.company.memberships.get().user, Route.REST, values)


def regulator(state: str | None) -> str:
    user = User.objects.create_user(f"regulator-{state}")
    Regulator.objects.create(user=user, state_id=state)
    return _session(user)


def query_counts(requests: list[tuple[str, str]]) -> list[int]:
    """For each session and path, on a second visit."""
    counts = []
    for session, path in requests:
        client = Client(headers={"host": "127.0.0.1"})
        client.cookies[settings.SESSION_COOKIE_NAME] = session
        client.get(path)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(path).status_code == 200
        counts.append(len(queries))
    return counts


def audit(address: str) -> dict[int, dict[str, Any]]:
    """By filing: each value that the cell has had, and whether the totals equal fresh ones."""
    found = {}
    for filing in Filing.objects.all():
        changes = Change.objects.filter(revision__filing=filing, address=address)
        document, outcome = snapshot(filing).document, stored_outcome(filing, wait=30)
        found[filing.pk] = {
            "history": list(changes.order_by("revision__number").values_list("new", flat=True)),
            "held": document["values"].get(address),
            "right": outcome.is_current and outcome.cells == load(document).calculate().cells,
        }
    return found
