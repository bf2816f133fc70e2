"""The annual statement's PDF, laid over a filing."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from calculations import Filing
from calculations.engine.cells import Citation, Kind, Location, Place
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import value_as_json
from calculations.engine.errors import quoted
from calculations.rulebook.annual_statement import SCHEDULES
from calculations.rulebook.pages.counterparties.control_filed import STATEMENT_YEAR
from filings.exchange import limits
from filings.exchange.annual_statement import Figure, Statement, Unread, read_pdf
from filings.exchange.annual_statement.identity import name_key
from filings.exchange.annual_statement.wording import page_list
from filings.exchange.importing.plan import Filer, Plan, Planner, Upload, counted, listed
from filings.exchange.importing.statement_cells import cited, cited_amounts
from filings.exchange.importing.statement_gaps import gaps
from filings.exchange.importing.statement_notes import amount_notes

_UNREAD = "CONTROL.unread.statement"
_HISTORY = "Five-Year Historical Data"
_EQUIVALENTS = "Schedule E Part 2 Footnote"

Printed = Mapping[Place, Figure | None]


def read_statement_pdf(upload: Upload, rulebook: Rulebook) -> Planner:
    if STATEMENT_YEAR not in rulebook.cells:
        raise limits.refusal(f"{rulebook.edition.title} takes no annual statement.", "not_life")
    if upload.unit not in ("", "dollars"):
        raise limits.refusal(f"An annual statement is in dollars, not {upload.unit}.", "unit")
    return plan_statement(read_pdf(upload.data, upload.progress), upload, rulebook)


def plan_statement(statement: Statement, upload: Upload, rulebook: Rulebook) -> Planner:
    """Raises InputError unless it is this company's, for a year that may be used."""
    notes = check_company(statement, upload.company or Filer())
    is_estimate = _check_year(statement, rulebook.edition.year, upload.as_estimate)
    printed = _a_year_on(statement.figures) if is_estimate else statement.figures
    wanted = {place for _, citation in cited(rulebook) for _, place in citation.terms}
    if not any(printed.get(place) for place in wanted):
        causes = [_unread_note(unread) for unread in statement.unread if unread.pages]
        message = " ".join(["No figure of this statement could be used.", *causes[:5]])
        raise limits.refusal(message, "nothing_to_import")
    if is_estimate:
        notes.append(
            f"These are {statement.year}'s figures, used as an estimate. The report cannot be "
            f"submitted until {rulebook.edition.year}'s replace them."
        )
    needed = {place.schedule for place in wanted}
    unread = [unread for unread in statement.unread if unread.schedule in needed]
    notes += _unread_notes(unread) + statement.remarks
    if _EQUIVALENTS not in statement.pages:
        # Short-term bonds need not wait for the few that are cash equivalents.
        printed = {**{at: None for at in wanted if at.schedule == _EQUIVALENTS}, **printed}
        notes.append("LR002's short-term lines lack any bonds that are cash equivalents.")
    about = _about(statement, unread, is_estimate)
    return lambda filing: _plan(filing, statement, printed, notes, about)


def check_company(statement: Statement, filer: Filer) -> list[str]:
    has_other_name = bool(filer.name) and name_key(filer.name) != name_key(statement.company)
    are_codes_known = bool(filer.code and statement.code)
    theirs = quoted(statement.company) + f" ({statement.code})" * bool(statement.code)
    ours = f"{filer.name} ({filer.code})" if filer.name and filer.code else filer.name or filer.code
    if filer.code != statement.code if are_codes_known else has_other_name:
        message = f"This is the statement of {theirs}, but the filing is for {ours}."
        raise limits.refusal(message, "other_company")
    if has_other_name:
        return [f"The statement is headed {theirs}: the same code as {ours}, but another name."]
    if filer.code and not (filer.name or statement.code):
        return [f"The statement of {theirs} gives no NAIC code. Check that it is {filer.code}'s."]
    return []


def _check_year(statement: Statement, year: int, as_estimate: bool) -> bool:
    """Whether it serves as an estimate."""
    found = f"This is the statement for {statement.year}, but the filing is for {year}."
    if statement.year not in (year, year - 1):
        raise limits.refusal(found, "other_year")
    if statement.year != year and not as_estimate:
        message = f"{found} A draft may use last year's as an estimate, if you ask for that."
        raise limits.refusal(message, "last_year")
    return statement.year != year


def _a_year_on(printed: Printed) -> Printed:
    """Last year's own TAC and ACL are the first prior year's now, and this year has none yet."""
    moved = dict(printed)
    for place, figure in printed.items():
        if place.schedule == _HISTORY and place.line in ("30", "31"):
            moved[place._replace(column=str(int(place.column) + 1))] = figure
            if place.column == "1":
                moved[place] = None
    return moved


def _unread_note(unread: Unread) -> str:
    where = f"{unread.schedule}, on {page_list(unread.pages)} of the PDF"
    return f"{where}, fills nothing, because {unread.cause}."


def _unread_notes(unread: list[Unread]) -> list[str]:
    absent = [each.schedule for each in unread if not each.pages]
    notes = [_unread_note(each) for each in unread if each.pages]
    if absent:
        notes.append(f"Not found in the PDF, and so not filled: {listed(absent, 50)}.")
    return notes


def _about(statement: Statement, unread: list[Unread], is_estimate: bool) -> dict[str, Any]:
    return {
        "company": statement.company,
        "code": statement.code,
        "year": statement.year,
        "is_estimate": is_estimate,
        "pages": statement.page_count,
        "read": [
            {"schedule": SCHEDULES[name].title, "pages": pages}
            for name, pages in statement.pages.items()
        ],
        "unread": [
            {**each._asdict(), "schedule": SCHEDULES[each.schedule].title} for each in unread
        ],
        "excerpt_pages": statement.excerpt_pages,
    }


def _plan(
    filing: Filing, statement: Statement, printed: Printed, notes: list[str], about: dict[str, Any]
) -> Plan:
    rulebook, year = filing.rulebook, Location(filing.rulebook.cells[STATEMENT_YEAR])
    plan = Plan(notes=list(notes), statement=about, excerpt=statement.excerpt)
    replaces_other_year = filing.values.get(year) not in (None, str(statement.year))
    if replaces_other_year:
        # Otherwise a page that cannot be read would leave that year's figures, unmarked.
        plan.values = {
            at.address: None
            for at, citation in cited(rulebook)
            if citation.fills_its_cell and citation.schedule in SCHEDULES and at in filing.values
        }
    amounts = {place: figure and figure.amount for place, figure in printed.items()}
    worked = cited_amounts(filing, amounts)
    plan.notes += amount_notes(rulebook, worked)
    for at, amount in worked.items():
        if amount is not None:
            plan.values[at.address] = _entry(at, amount)
            plan.sources[at.address] = _sources(at.cell.spec.citation, printed)
        elif at.cell.kind is Kind.STATEMENT and at in filing.values:
            plan.values[at.address] = None
    plan.values[year.address] = str(statement.year)
    unread, missing = Location(rulebook.cells[_UNREAD]), gaps(statement, rulebook)
    if missing or unread in filing.values:
        plan.values[unread.address] = missing
    plan.summary = (
        f"Read {counted(len(plan.sources), 'cell')} from the {statement.year} annual statement of "
        f"{statement.company}."
    )
    return plan


def _entry(at: Location, amount: Decimal) -> Any:
    return value_as_json(at, at.cell.type.parse(amount))


def _sources(citation: Citation | None, printed: Printed) -> list[dict[str, Any]]:
    return [
        {
            **figure._asdict(),
            "schedule": place.schedule,
            "caption": SCHEDULES[place.schedule].lines[place.line].caption,
            "sign": sign,
            "amount": str(figure.amount),
        }
        for sign, place in (citation.terms if citation else ())
        if (figure := printed[place])
    ]
