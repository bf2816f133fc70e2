"""The adjusted RBC report: an examiner's corrections, laid over a filing that stays as filed."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from calculations import Fault, InputError
from calculations.engine.cells import Location
from calculations.engine.entries import value_as_json
from calculations.engine.errors import shortened
from filings.errors import Conflict
from filings.models import Filing
from filings.models.review import Adjustment, Notice
from filings.selectors.documents import loaded, snapshot
from filings.selectors.outcomes import stored_outcome
from filings.selectors.review.lookups import standing_adjustment, working_adjustment
from filings.selectors.review.roles import require_home_examiner
from filings.services.review.notices import send_notice
from filings.services.review.opening_events import open_event_if_worse
from filings.services.review.steps import located, lock_report, written


@transaction.atomic
def correct(filing: Filing, user: User, corrections: object) -> Adjustment:
    """By address, a `value` and a `reason`; None takes a correction back. All or nothing."""
    require_home_examiner(user, filing)
    read = _read_corrections(filing, corrections)
    adjustment = _working_paper(lock_report(filing))
    merged = {**adjustment.corrections, **read}
    adjustment.corrections = {address: entry for address, entry in merged.items() if entry}
    _calculate(filing, adjustment)
    adjustment.save()
    return adjustment


@transaction.atomic
def send_adjustment(
    filing: Filing, user: User, reasons: object, digest: str | None = None
) -> Adjustment:
    """`digest` is that of the working paper as the sender saw it."""
    require_home_examiner(user, filing)
    locked = lock_report(filing)
    adjustment = _working_paper(locked)
    if not adjustment.corrections:
        raise Conflict.because("Correct at least one cell first.", "no_corrections")
    if digest not in (None, adjustment.digest):
        message = "The corrections have changed since you saw them. Look again before you send."
        raise Conflict.because(message, "outdated")
    adjustment.notice = send_notice(locked, user, Notice.Kind.ADJUSTMENT, reasons)
    adjustment.save()
    open_event_if_worse(locked, adjustment.summary["action_level"], adjustment.notice)
    return adjustment


def _working_paper(locked: Filing) -> Adjustment:
    if standing_adjustment(locked):
        message = "An adjusted report has been sent. Withdraw its notice to make another."
        raise Conflict.because(message, "already_adjusted")
    return working_adjustment(locked)


def _read_corrections(filing: Filing, corrections: object) -> dict[str, dict[str, Any] | None]:
    if not isinstance(corrections, Mapping):
        raise InputError.at("corrections", "Give an object whose keys are cell addresses.")
    overridden = snapshot(filing).document["overrides"]
    read, faults = {}, list[Fault]()
    for address, raw in corrections.items():
        try:
            location = located(filing, address, shortened(address))
            read[location.address] = _read_correction(location, raw, overridden)
        except InputError as refusal:
            faults += refusal.faults
    if faults:
        raise InputError(faults)
    return read


def _read_correction(
    location: Location, raw: object, overridden: Mapping[str, Any]
) -> dict[str, Any] | None:
    """A blank value clears an entry, or sets the company's override aside."""
    address = location.address
    if raw is None:
        return None
    if not isinstance(raw, Mapping) or raw.keys() != {"value", "reason"}:
        raise InputError.at(address, 'A correction is an object with a "value" and a "reason".')
    try:
        value = location.cell.type.parse(raw["value"])
    except ValueError as error:
        raise InputError.at(address, str(error)) from error
    if value is None and not location.cell.is_entered and address not in overridden:
        raise InputError.at(address, "This cell is calculated, so its correction needs a value.")
    if not (reason := written(raw["reason"], address, required=False)):
        raise InputError.at(address, "A correction needs a reason.", "required")
    return {"value": value_as_json(location, value), "reason": reason}


def _calculate(filing: Filing, adjustment: Adjustment) -> None:
    """Under the rules that the filing was signed with."""
    values, overrides = {}, {}
    for address, entry in adjustment.corrections.items():
        if filing.rulebook.locate(address).cell.is_entered:
            values[address] = entry["value"]
        else:
            overrides[address] = None if entry["value"] is None else entry
    result = loaded(filing).changed(values, overrides).calculate()
    filed, adjusted = stored_outcome(filing).cells, result.cells
    adjustment.summary = result.summary
    adjustment.cells = {
        at: adjusted.get(at) for at in {**filed, **adjusted} if filed.get(at) != adjusted.get(at)
    }
