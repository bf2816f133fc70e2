"""Amends a report, and shares it with other states."""

from django.contrib.auth.models import User
from django.db import transaction

from calculations.analysis.matching import readdressed
from filings.errors import Conflict
from filings.models import Filing, Role, Route, State
from filings.models.filing import TRANSITIONS
from filings.models.review import Activity
from filings.selectors.access import require_role
from filings.selectors.documents import snapshot
from filings.selectors.review.versions import all_versions
from filings.services.creating import create_filing
from filings.services.entries import write_entries
from filings.services.review.mail import tell_state
from filings.services.review.steps import lock_report, log, one_of, written


@transaction.atomic
def amend(filing: Filing, user: User, reason: object) -> Filing:
    """A new draft that starts as a copy of the latest version, under today's rules."""
    require_role(user, filing.company_id, Role.PREPARER)
    words, earlier = written(reason, "reason"), lock_report(filing)
    if TRANSITIONS[earlier.status]:
        message = "Only a filing that was returned or accepted can be amended."
        raise Conflict.because(message, "wrong_status")
    if all_versions(earlier).filter(version__gt=earlier.version).exists():
        message = f"Version {earlier.version} has been amended already."
        raise Conflict.because(message, "already_amended")

    draft = create_filing(
        user, earlier.company, earlier.edition, earlier.proposals, version=earlier.version + 1
    )
    draft.amendment_reason, draft.assignee = words, earlier.assignee
    draft.save(update_fields=["amendment_reason", "assignee"])
    draft.shared_with.set(earlier.shared_with.all())
    _copy_contents(earlier, draft, user)
    return draft


def _copy_contents(earlier: Filing, draft: Filing, user: User) -> None:
    source = snapshot(earlier)
    entered = {at: v for at, v in source.document["values"].items() if at not in source.supplied}
    (values, lost), (overrides, lost_overrides) = (
        readdressed(entries, earlier.rulebook, draft.rulebook)
        for entries in (entered, source.document["overrides"])
    )
    note = f"Copied from version {earlier.version}"
    if draft.rulebook.fingerprint != earlier.calculation.fingerprint:
        note += ", which was signed under other rules"
    if left_out := [*lost, *lost_overrides]:
        note += f". Today's have no cell for {len(left_out):,} of its entries, from {left_out[0]}"
    write_entries(draft, user, Route.AMENDMENT, values, overrides, note=note)
    skipped = earlier.pages.filter(not_applicable=True)
    for parts in (skipped, earlier.subsidiary_links.all(), earlier.attachments.all()):
        for part in parts.iterator(chunk_size=1):
            part.pk, part.filing, part._state.adding = None, draft, True
            part.save()


@transaction.atomic
def share(filing: Filing, user: User, state: object, shared: bool = True) -> None:
    """It covers every version of the report. The state sees each once it is submitted."""
    require_role(user, filing.company_id, Role.OFFICER)
    # A state that it was shared with may since have become the domicile.
    others = State.objects.exclude(pk=filing.company.state_id if shared else None).in_bulk()
    other = others[one_of(state, others, "state")]
    if lock_report(filing).shared_with.contains(other) == shared:
        return
    versions = list(all_versions(filing))
    for version in versions:
        (version.shared_with.add if shared else version.shared_with.remove)(other)
        log(version, user, Activity.Kind.SHARED if shared else Activity.Kind.UNSHARED, other.name)
    submitted = [version for version in versions if not version.is_draft]
    if shared and submitted:
        tell_state(submitted[-1], "A filing was shared with your state", "review", other.code)
