"""An invented report as other software might give it, for a newcomer to try reconciling on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from calculations import Filing, get_rulebook
from calculations.engine.result import Result
from calculations.rulebook.samples import sample_document
from filings.exchange.csv_writing import write_csv
from filings.exchange.importing.plan import Filer

DIFFERING_FACTOR, FACTOR_RAISED_BY = "reinsurance.ceded", Decimal("0.0002")
MISTYPED_TOTAL = "LR002.total.rbc"
_NAME, _CODE = "LR001.name.entry", "LR001.company_code.entry"


def sample_report(edition: str, seed: int, proposals: Sequence[str], company: Filer) -> bytes:
    """A Life report as CSV, with one factor that is not ours and one total that is mistyped."""
    ours = get_rulebook(edition, proposals)
    factor = ours.factors[DIFFERING_FACTOR]
    raised = replace(factor, value=factor.value + FACTOR_RAISED_BY)
    rulebook = get_rulebook(edition, proposals, {factor.name: raised})
    named = {rulebook.address_of(_NAME): company.name, rulebook.address_of(_CODE): company.code}
    values = sample_document(edition, seed, proposals=proposals)["values"]
    filing = Filing(rulebook).changed({**values, **named})
    mistyped = _transposed(int(filing.calculate().amount(MISTYPED_TOTAL)))
    typed_over = {rulebook.address_of(MISTYPED_TOTAL): {"value": mistyped, "reason": "Mistyped"}}
    return write_csv(_rows(filing.changed(overrides=typed_over).calculate()))


def _transposed(amount: int) -> int:
    """With the first two unlike neighbours after its leading digit swapped."""
    digits = str(amount)
    for at in range(1, len(digits) - 1):
        if digits[at] != digits[at + 1]:
            return int(digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :])
    return amount // 10  # no swap would show, so a digit is dropped


def _rows(result: Result) -> Iterator[Sequence[object]]:
    rulebook = result.rulebook
    yield "page", "line", "column", "value", "caption"
    # Naming our edition also keeps it from counting as evidence for any factor.
    yield "FILING", "edition", "", rulebook.edition.name, "Invented: no company or vendor made this"
    for name in rulebook.proposal_names:
        yield "FILING", "proposal", "", name, ""
    for address, value in result.cells.items():
        if value is not None:
            cell = rulebook.locate(address).cell
            is_number = cell.type.numeric and not isinstance(value, bool)
            shown = Decimal(value) if is_number else value
            yield *address.split(":"), shown, cell.line.plain_caption
