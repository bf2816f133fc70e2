"""What stands between a draft and its submission."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any

from calculations import Fault
from calculations.models import Calculation
from calculations.rulebook.proposals.long_horizon.support import CREDIT_EFFECTS
from filings.models import Filing
from filings.models.review import Attachment, Submission
from filings.selectors.outcomes import Outcome
from filings.selectors.review.versions import all_versions

Finding = dict[str, str]
WARNINGS_A_CODE = 20


def warnings_by_code(outcome: Outcome) -> dict[str, list[Finding]]:
    """One explanation covers every warning with its code."""
    grouped: dict[str, list[Finding]] = {}
    for finding in outcome.findings_to_sign:
        if finding["severity"] == "warning":
            grouped.setdefault(finding["code"], []).append(finding)
    return grouped


def obstacles(filing: Filing, outcome: Outcome) -> Iterator[Fault]:
    """What no signer can mend on the signature page."""
    state = filing.company.state
    for name in filing.proposals:
        if name not in state.allowed_proposals:
            message = f"{state.name} has not allowed filings under the proposal {name}."
            yield Fault("proposals", message, "proposal_not_allowed")
    status = outcome.status_at(filing.revision)
    if status == Calculation.Status.FAILED:
        yield Fault("", "The calculation failed. Tell the site's operator.", "calculation_failed")
    elif status == Calculation.Status.PENDING:
        yield Fault("", "The calculation is still pending. Try again in a moment.", "pending")
    else:
        for finding in outcome.findings:
            if finding["severity"] == "error":
                message = f"Error {finding['code']} must be corrected. {finding['message']}"
                yield Fault(finding["address"], message, finding["code"])


def stale(filing: Filing, revision: int, fingerprint: str = "") -> Iterator[Fault]:
    """A corrected factor moves a draft's figures, though not its revision."""
    if revision != filing.revision:
        message = (
            f"You signed revision {revision}, but the filing is at revision {filing.revision}. "
            "Look it over again."
        )
        yield Fault("revision", message, "stale_revision")
    if fingerprint and fingerprint != filing.rulebook.fingerprint:
        message = (
            "A factor or a formula has changed since you saw this report, so its figures may "
            "have too. Look it over again."
        )
        yield Fault("fingerprint", message, "stale_rules")


def is_before_year_end(filing: Filing, moment: datetime) -> bool:
    """A report is as of 31 December. Signing it sooner gets a notice, and is no obstacle."""
    return filing.calendar.day_of(moment).year <= filing.year


def unexplained(outcome: Outcome, explanations: Mapping[str, str]) -> Iterator[Fault]:
    for code, (first, *_) in warnings_by_code(outcome).items():
        if code not in explanations:
            message = f"Warning {code} needs an explanation. {first['message']}"
            yield Fault(first["address"], message, code)


def explained_warnings(outcome: Outcome, explanations: Mapping[str, str]) -> list[dict[str, Any]]:
    return [
        {
            "code": code,
            "findings": findings[:WARNINGS_A_CODE],
            "more": len(findings[WARNINGS_A_CODE:]),
            "explanation": explanations.get(code, ""),
        }
        for code, findings in warnings_by_code(outcome).items()
    ]


def earlier_explanations(draft: Filing) -> dict[str, str]:
    """Those of the version that a draft amends, for its signer to start from."""
    earlier = Submission.objects.filter(
        filing__in=all_versions(draft), filing__version=draft.version - 1
    )
    return earlier.values_list("explanations", flat=True).first() or {}


def missing_certifications(filing: Filing, outcome: Outcome) -> list[Attachment.Kind]:
    """Those that the long-horizon credit calls for. The state may get them by other means."""
    rulebook = filing.rulebook
    effects = (outcome.value(rulebook.address_of(k)) for k in CREDIT_EFFECTS if k in rulebook.cells)
    if not any(effects):
        return []
    attached = set(filing.attachments.values_list("kind", flat=True))
    return [k for k in (Attachment.Kind.ACTUARIAL, Attachment.Kind.MANAGEMENT) if k not in attached]
