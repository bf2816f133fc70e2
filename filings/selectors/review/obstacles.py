"""What stands between a draft and its submission."""

from collections.abc import Iterator, Mapping

from calculations import Fault
from calculations.models import Calculation
from filings.models import Filing
from filings.selectors.outcomes import Outcome

Finding = dict[str, str]


def warnings_by_code(outcome: Outcome) -> dict[str, list[Finding]]:
    """One explanation covers every warning with its code."""
    grouped: dict[str, list[Finding]] = {}
    for finding in outcome.findings:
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


def unexplained(outcome: Outcome, explanations: Mapping[str, str]) -> Iterator[Fault]:
    for code, (first, *_) in warnings_by_code(outcome).items():
        if code not in explanations:
            message = f"Warning {code} needs an explanation. {first['message']}"
            yield Fault(first["address"], message, code)
