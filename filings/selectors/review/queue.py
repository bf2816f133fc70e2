"""What a regulator has to review, and who has not filed."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import BigIntegerField, Case, Exists, F, Func, OuterRef, Q, QuerySet, When

from calculations.rulebook.levels import ACTION_LEVELS
from calculations.runner import ratio_sort_key
from filings.models import Company, Filing, Regulator
from filings.models.review import ActionEvent
from filings.selectors.access import overseen_filings, regulator_of
from filings.selectors.review.clocks import days_late
from filings.selectors.review.lookups import adjusted_summaries

UNASSIGNED = "(none)"  # no username has parentheses
UNDECIDED = "undecided"
STATUS_FILTERS = {
    UNDECIDED: "Awaiting a decision",
    **{status.value: status.label for status in Filing.Status if status != Filing.Status.DRAFT},
}


class QueueRow(NamedTuple):
    filing: Filing
    summary: dict[str, Any]
    adjusted: dict[str, Any] | None  # the summary of an adjusted report that stands
    days_late: int
    earlier_event: str = ""  # as `earlier_events` gives it


def require_regulator(user: User) -> Regulator:
    regulator = regulator_of(user)
    if regulator is None:
        raise PermissionDenied("Only a state's examiner or an NAIC analyst may see this.")
    return regulator


def queue_of(
    user: User, year: int | None = None, status: str = "", level: str = "", assignee: str = ""
) -> "QuerySet[Filing, int]":
    """The id of each report's latest submitted version: the worst level, then the lowest ratio."""
    filings = _latest_seen(user)
    if year is not None:
        filings = filings.filter(year=year)
    if status:
        undecided = [Filing.Status.SUBMITTED, Filing.Status.UNDER_REVIEW]
        filings = filings.filter(status__in=undecided if status == UNDECIDED else [status])
    if assignee == UNASSIGNED:
        filings = filings.filter(assignee=None)
    elif assignee:
        filings = filings.filter(assignee__username=assignee)

    adjusted, levels = adjusted_summaries(filings), list(ACTION_LEVELS)
    ranks = {pk: levels.index(summary["action_level"]) for pk, summary in adjusted.items()}
    ratios = {pk: ratio_sort_key(summary["rbc_ratio"]) for pk, summary in adjusted.items()}
    ranked = filings.alias(rank=_as_adjusted("calculation__level_rank", ranks))
    if level:
        ranked = ranked.filter(rank=levels.index(level))
    lowest_ratio = _as_adjusted("calculation__ratio_thousandths", ratios).asc(nulls_last=True)
    return ranked.order_by("-rank", "-year", lowest_ratio, "pk").values_list("pk", flat=True)


def _latest_seen(user: User) -> QuerySet[Filing]:
    """A state keeps its last version of a report that was amended after the company left."""
    seen, latest = overseen_filings(user), Q(superseded=False)
    if require_regulator(user).state_id:
        report = seen.filter(company=OuterRef("company"), year=OuterRef("year"))
        latest |= ~Q(Exists(report.filter(version__gt=OuterRef("version"))))
    return seen.filter(latest)


def _as_adjusted(column: str, adjusted: Mapping[int, int | None]) -> Case | F:
    """The column, but for the filings whose adjusted figure is given."""
    if not adjusted:
        return F(column)
    # Whole numbers only, written out: building a `When` for each costs more than the query.
    cases = " ".join(
        f"WHEN {pk:d} THEN {'NULL' if figure is None else int(figure)}"
        for pk, figure in adjusted.items()
    )
    by_id = Func("pk", template=f"CAST(CASE %(expressions)s {cases} END AS BIGINT)")
    # The outer test spares the other filings a walk through every case.
    among_them = When(pk__in=list(adjusted), then=by_id)
    return Case(among_them, default=F(column), output_field=BigIntegerField())


def queue_rows(ids: Sequence[int]) -> list[QueueRow]:
    """Sorting ids alone, and then fetching a page's rows, is what keeps a long queue quick."""
    ids = list(ids)
    related = Filing.objects.select_related(
        "company__state", "calculation", "submission", "assignee"
    )
    filings = related.defer("supplied", "submission__explanations").in_bulk(ids)
    adjusted = adjusted_summaries(Filing.objects.filter(pk__in=ids))
    late = _days_late_at_first(filings.values())
    return [
        QueueRow(filing, filing.calculation.summary, adjusted.get(filing.pk), late[filing.pk])
        for filing in map(filings.__getitem__, ids)
    ]


def _days_late_at_first(filings: Collection[Filing]) -> dict[int, int]:
    """By id. Amending a late report does not make it timely."""
    amended = [filing for filing in filings if filing.version > 1]
    originals = Filing.objects.filter(
        version=1,
        company__in={filing.company_id for filing in amended},
        year__in={filing.year for filing in amended},
    )
    first = {(one.company_id, one.year): one for one in originals.select_related("submission")}
    return {one.pk: days_late(first.get((one.company_id, one.year), one)) for one in filings}


def earlier_events(user: User, filings: Sequence[Filing]) -> dict[int, str]:
    """By amendment, the worst level still in force from a version that it replaced."""
    amended = {(f.company_id, f.year): f.pk for f in filings if f.version > 1}
    replaced = overseen_filings(user).filter(superseded=True, company__in=[c for c, _ in amended])
    events = ActionEvent.objects.filter(filing__in=replaced, closed_at=None)
    events = events.exclude(filing__in=amended.values()).select_related("filing", "notice")
    in_force = [e for e in events.prefetch_related("notice__receipts") if e.is_in_force]
    return {
        amended[report]: event.level
        for event in sorted(in_force, key=lambda event: list(ACTION_LEVELS).index(event.level))
        if (report := (event.filing.company_id, event.filing.year)) in amended
    }


def queue_table(ids: "QuerySet[Filing, int]") -> Iterator[list[object]]:
    """The whole queue, for a spreadsheet."""
    figures = ["total_adjusted_capital", "authorized_control_level", "rbc_ratio", "action_level"]
    yield [
        *("company", "name", "state", "year", "version", "status", *figures),
        *("adjusted_rbc_ratio", "adjusted_action_level", "assignee", "due", "signed", "days_late"),
    ]
    every = list(ids)
    for start in range(0, len(every), 500):
        for row in queue_rows(every[start : start + 500]):
            filing, adjusted = row.filing, row.adjusted or {}
            company, signed = filing.company, getattr(filing, "submission", None)
            yield [
                *(company.code, company.name, filing.home_state_id),
                *(filing.year, filing.version, filing.status),
                *(row.summary.get(name) for name in figures),
                *(adjusted.get("rbc_ratio"), adjusted.get("action_level"), filing.assignee),
                filing.due_date,
                signed and filing.calendar.day_of(signed.signed_at),
                row.days_late,
            ]


def not_filed(user: User, year: int) -> QuerySet[Company]:
    """A company with a draft is listed like any other: a regulator never learns of a draft."""
    companies, filed = _expected_and_filed(user, year)
    return (
        companies.exclude(pk__in=filed.values("company"))
        .select_related("state")
        .order_by("name", "code")
    )


def not_filed_count(user: User, year: int) -> int:
    """Subtracting is several times quicker than matching each company to its filing."""
    companies, filed = _expected_and_filed(user, year)
    return companies.count() - filed.count()


def _expected_and_filed(user: User, year: int) -> tuple[QuerySet[Company], QuerySet[Filing]]:
    companies = Company.objects.all()
    filed = Filing.objects.filter(year=year, version=1).exclude(status=Filing.Status.DRAFT)
    if state := require_regulator(user).state_id:
        return companies.filter(state=state), filed.filter(company__state=state)
    return companies, filed


def assignees_for(user: User) -> list[str]:
    """The usernames of the user's colleagues or, for an analyst, of every state's examiners."""
    state = require_regulator(user).state_id
    examiners = User.objects.filter(regulator__state__isnull=False).order_by("username")
    ours = examiners.filter(regulator__state=state) if state else examiners
    return list(ours.values_list("username", flat=True))
