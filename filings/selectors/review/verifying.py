"""Looks for whatever has been done to signed reports behind the site's back."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import connection
from django.db.models import Exists, Subquery

from calculations.engine.errors import InputError, RulebookError
from calculations.engine.factors import FactorValue
from calculations.models import Calculation, FactorSet, StoredRules
from calculations.rulebook.stored.writing import digest_of as digest_of_rules
from filings import triggers
from filings.models import Change, Filing
from filings.models.review import Activity, Submission
from filings.selectors import audit_chain
from filings.selectors.documents import snapshot
from filings.selectors.review import anchors
from filings.selectors.review.receipts import check_receipt
from filings.selectors.review.versions import all_versions

_ANCHORED = {
    "receipt": "receipt or signer",
    "filing": "company, year, version or other particulars",
    "calculation": "rules or sort keys",
    "factors": "frozen factors",
    "subsidiaries": "links to subsidiaries",
    "revisions": "revisions",
    "changes": "changes",
    "activity": "earlier activity",
}
# What reading a mangled row can raise. One such filing must not hide the faults of the rest.
_UNREADABLE = (
    *(ArithmeticError, AttributeError, LookupError, TypeError, ValueError),
    *(InputError, ObjectDoesNotExist, RulebookError),
)


class Verifier:
    """Reports share their rules, so one run checks each set of them once."""

    def __init__(self) -> None:
        self._rules_are_whole = cache(_rules_are_whole)
        self._factors_fit: dict[tuple[object, ...], bool] = {}

    def check(self, filing_id: int) -> tuple[str, list[str]]:
        """The filing's name, and what is wrong with it."""
        try:
            filing = Filing.objects.get(pk=filing_id)
            name = str(filing)
        except _UNREADABLE as error:
            return "unreadable", [_cannot_read(error)]
        if not Submission.objects.filter(pk=filing_id).exists():
            return name, ["it has no receipt."]
        faults: list[str] = []
        for check in (_receipt, _owner, self._rules, _history, _standing, _anchors):
            try:
                faults += check(filing)
            except _UNREADABLE as error:
                faults.append(_cannot_read(error))
        return name, list(dict.fromkeys(faults))

    def _rules(self, filing: Filing) -> Iterator[str]:
        used = filing.calculation
        if used.rules_id and not self._rules_are_whole(used.rules_id):
            yield "its stored rules have been altered."
            return
        key = (used.rules_id, used.edition, tuple(used.proposals), used.fingerprint)
        if key not in self._factors_fit:
            self._factors_fit[key] = _factors_fit(used)
        if not self._factors_fit[key]:
            yield "its frozen rules and factors do not give the fingerprint that was signed."


def _cannot_read(error: Exception) -> str:
    """Without the error's message, which may quote a figure."""
    return f"part of it is missing or cannot be read ({type(error).__name__})."


def _rules_are_whole(digest: str) -> bool:
    texts = StoredRules.objects.filter(pk=digest).values_list("text", flat=True)
    return [digest_of_rules(text) for text in texts] == [digest]


def _factors_fit(used: Calculation) -> bool:
    """The receipt holds the fingerprint, which covers every formula and every factor's value."""
    stored = FactorSet.objects.filter(pk=used.fingerprint).first()
    kept = {f.name: f for f in map(FactorValue.from_dict, stored.factors if stored else [])}
    rulebook = used.stored_edition.rulebook(used.proposals, kept)
    return rulebook.fingerprint == used.fingerprint and rulebook.factors.keys() == kept.keys()


def _receipt(filing: Filing) -> Iterator[str]:
    if filing.is_draft or not filing.calculation.frozen:
        yield "it has a receipt, but is no longer frozen."
    elif not (receipt := check_receipt(filing.submission)).is_intact:
        yield f"its receipt is {receipt.submission.sha256}, but it now gives {receipt.recomputed}."


def _owner(filing: Filing) -> Iterator[str]:
    """The receipt holds the year and the version, but only a copy of the company's code."""
    if (signed := filing.submission.company_code) != filing.company.code:
        yield f"it was signed for company {signed}, but now belongs to {filing.company.code}."


def _history(filing: Filing) -> Iterator[str]:
    """What needs no anchor, and so also holds for the time before the site kept any."""
    numbers = filing.revisions.order_by("number").values_list("number", flat=True)
    if list(numbers) != list(range(1, filing.revision + 1)):
        yield f"its history does not hold revisions 1 to {filing.revision}."
    # An invented industry's filings are written whole, at revision 0.
    if filing.revision and not _changes_give_entries(filing):
        yield "its changes do not lead to the entries that were signed."
    if not filing.activities.filter(kind=Activity.Kind.SUBMITTED).exists():
        yield "its history lacks the signature."


def _standing(filing: Filing) -> Iterator[str]:
    """In one query, since a review may move on at any moment."""
    steps = Activity.objects.filter(filing=filing, kind__in=Filing.Status.values).order_by("-pk")
    later = all_versions(filing).filter(version__gt=filing.version, submission__isnull=False)
    status, last_step, superseded, is_amended = (
        Filing.objects.annotate(step=Subquery(steps.values("kind")[:1]), later=Exists(later))
        .values_list("status", "step", "superseded", "later")
        .get(pk=filing.pk)
    )
    if status != last_step:
        yield f"its status is {status}, which is not the last step in its history."
    if superseded != is_amended:
        yield "it is wrongly marked as superseded, or as not."


def _changes_give_entries(filing: Filing) -> bool:
    changes = Change.objects.filter(revision__filing=filing).order_by("revision__number", "pk")
    last: dict[str, Any] = dict(changes.values_list("address", "new").iterator())
    entered = snapshot(filing)
    held = {**entered.document["values"], **entered.document["overrides"]}
    addresses = (held.keys() | last.keys()) - entered.supplied.keys()
    return all(held.get(address) == last.get(address) for address in addresses)


def _anchors(filing: Filing) -> Iterator[str]:
    # In this order, since a line and its anchor may be written at any moment, and together.
    rows = anchors.activity_rows(Activity.objects.filter(filing=filing))
    lines = anchors.anchored_lines(filing.pk)
    if any(key not in rows for key, _ in lines):
        rows |= anchors.activity_rows(Activity.objects.filter(filing=filing, pk__in=dict(lines)))
    if lost := {
        k for k, digest in lines if k not in rows or anchors.digest_of([rows[k]]) != digest
    }:
        yield f"lines of its activity have been altered or removed: {len(lost)}."

    kept = anchors.anchored_report(filing.pk)
    if not kept:
        yield "the audit trail does not record its signature."
    now = {**anchors.report_evidence(filing.pk), "activity": anchors.earlier_activity(rows, lines)}
    differing = [
        words
        for name, words in _ANCHORED.items()
        if any(evidence.get(name) != now[name] for evidence in kept)
    ]
    if differing:
        yield f"it differs from the audit trail's record in its {'; '.join(differing)}."


def site_faults(heads: Iterable[audit_chain.Link]) -> Iterator[str]:
    """Those that belong to no filing that is there to be checked."""
    signed = Filing.objects.exclude(status=Filing.Status.DRAFT, submission=None)
    gone = anchors.report_anchors().exclude(filing_id__in=signed.values("pk"))
    for pk, code in gone.order_by("filing_id").values_list("filing_id", "company").distinct():
        yield f"Filing {pk} of company {code} was signed, but is gone or is a draft again."
    try:
        yield from audit_chain.chain_faults()
    except ValueError:
        yield "An event of the audit trail cannot be read."
    for head in heads:
        found = (
            audit_chain.chained().filter(position=head.position).values_list("digest", flat=True)
        )
        if (found.first() if head.position else audit_chain.START) != head.digest:
            yield f"The audit trail does not pass through {head.position}:{head.digest}."
    if lacking := triggers.out_of_place(connection):
        names = ", ".join(lacking[:3]) + (f" and {len(lacking) - 3} more" if lacking[3:] else "")
        yield f"Triggers are missing, disabled or altered: {names}. migrate puts them back."
