"""Checks that a statement is the filing's own, and gathers what comparing them finds."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from calculations import Filing
from calculations.engine.cells import Location, Place
from calculations.engine.compiled import Rulebook
from calculations.engine.values import dollars
from filings.exchange import limits
from filings.exchange.annual_statement import Statement
from filings.exchange.annual_statement.wording import page_list
from filings.exchange.importing.plan import Filer, counted, listed
from filings.exchange.importing.statement import takes_statement
from filings.exchange.importing.statement_notes import condition_on
from filings.exchange.importing.statement_pdf import check_company
from filings.exchange.report import HEADLINES
from filings.exchange.tie_out.comparing import Comparison
from filings.exchange.tie_out.effects import CAPITAL, CONTROL, ranked, restated
from filings.exchange.tie_out.outcome import DIFFERENCES, Kind, Tie, TieOut

_OWN_RESULTS = {
    CAPITAL: Place("Five-Year Historical Data", "30", "1"),
    CONTROL: Place("Five-Year Historical Data", "31", "1"),
}


def can_be_tied(rulebook: Rulebook) -> bool:
    """Only a life insurer's statement can be read."""
    return rulebook.edition.formula == "life" and takes_statement(rulebook)


def tie_out(filing: Filing, statement: Statement, filer: Filer) -> TieOut:
    """Raises InputError unless it is this company's statement, for the filing's year."""
    rulebook = filing.rulebook
    doubts = check_company(statement, filer)
    if statement.year != rulebook.edition.year:
        found = f"This is the statement for {statement.year}"
        raise limits.refusal(
            f"{found}, but the filing is for {rulebook.edition.year}.", "other_year"
        )
    comparison = Comparison(filing, statement)
    cells, faults = comparison.of_cells(), _faults(statement)
    if all(tie.kind is Kind.UNREAD for tie in cells.values()):
        message = " ".join(["No figure of this statement could be compared.", *faults[:5]])
        raise limits.refusal(message, "nothing_to_compare")

    differences = {at: tie for at, tie in cells.items() if tie.kind in DIFFERENCES}
    rest = [tie for at, tie in cells.items() if at not in differences]
    rest.sort(key=lambda tie: not tie.is_omitted)
    ties = [*ranked(filing, differences), *rest, *comparison.of_lists()]
    withheld = {at: tie for at, tie in differences.items() if _is_lesser_credit(at, tie)}
    # Any of the cells that share a total may be the wrong one.
    doubted = [at for at, tie in differences.items() if tie.is_missplit and _is_favourable(tie)]
    replaced = {at: tie for at, tie in differences.items() if at not in (*withheld, *doubted)}
    in_place = restated(filing, replaced)
    as_filed, code = _headlines(filing), f" ({statement.code})" * bool(statement.code)
    return TieOut(
        statement=f"{statement.company}{code}, {statement.year}, "
        f"{counted(statement.page_count, 'page')}",
        rules=", with ".join(filter(None, (str(rulebook.edition), *rulebook.proposal_names))),
        ties=ties,
        as_filed=as_filed,
        restated=_headlines(in_place),
        left_out=[*_left_out(ties, withheld, doubted, in_place), *_in_its_favour(filing, replaced)],
        faults=faults,
        own_results=list(_own_results(statement, as_filed)),
        remarks=[*doubts, *statement.remarks],
        overridden=[at.address for at in filing.overrides],
    )


def _headlines(filing: Filing) -> dict[str, Any]:
    summary = filing.calculate().summary
    return {name: summary[name] for name in (CAPITAL, CONTROL, "rbc_ratio", "action_level")}


def _faults(statement: Statement) -> list[str]:
    return [
        f"{unread.schedule}, on {page_list(unread.pages)} of the PDF, was not used, because "
        f"{unread.cause}."
        for unread in statement.unread
        if unread.pages
    ]


def _is_lesser_credit(at: Location, tie: Tie) -> bool:
    """The company may have been right to claim less, so the whole would flatter it."""
    return bool(condition_on(at)) and (tie.difference or 0) > 0


def _is_favourable(tie: Tie) -> bool:
    return (tie.effect_on_acl or 0) < 0 or (tie.effect_on_capital or 0) > 0


def _left_out(
    ties: list[Tie], withheld: Mapping[Location, Tie], doubted: list[Location], in_place: Filing
) -> Iterator[str]:
    counts = Counter(tie.kind for tie in ties)
    kept = {
        "cited only in part": counts[Kind.PART] + counts[Kind.EXCEEDS],
        "that could not be checked": counts[Kind.UNREAD],
    }
    named = [f"{counted(count, 'cell')} {why}" for why, count in kept.items() if count]
    yield f"These stay as filed: {'; '.join([*named, 'every entry from company records'])}."
    if withheld:
        yield (
            "A credit that may rightly be less than the statement prints is not raised: "
            f"{listed([at.address for at in withheld], len(withheld))}."
        )
    if doubted:
        yield (
            "A cell is not changed in the company's favour where the other parts of its total lie "
            f"outside that total: {listed([at.address for at in doubted], len(doubted))}."
        )
    if in_place.overrides:
        yield (
            f"The ratio keeps the company's {counted(len(in_place.overrides), 'override')}. "
            f"With none, {_would_be(replace(in_place, overrides={}))}."
        )


def _in_its_favour(filing: Filing, replaced: Mapping[Location, Tie]) -> Iterator[str]:
    """These can mask the others, and may be credits against amounts that stay as filed."""
    against = {at: tie for at, tie in replaced.items() if not _is_favourable(tie)}
    if count := len(replaced) - len(against):
        yield (
            f"The ratio takes in {counted(count, 'difference')} in the company's favour. "
            f"With only the others, {_would_be(restated(filing, against))}."
        )


def _would_be(filing: Filing) -> str:
    ratio = _headlines(filing)["rbc_ratio"]
    return "there would be no ratio" if ratio is None else f"it would be {Decimal(ratio):,f}%"


def _own_results(statement: Statement, as_filed: Mapping[str, Any]) -> Iterator[str]:
    for name, place in _OWN_RESULTS.items():
        figure, filed = statement.figures.get(place), as_filed[name] or 0
        if figure and figure.amount != filed:
            yield (
                f"The statement's five-year data, on page {figure.page} of the PDF, gives "
                f"{HEADLINES[name]} of {dollars(figure.amount)}, against {dollars(filed)} as filed."
            )
