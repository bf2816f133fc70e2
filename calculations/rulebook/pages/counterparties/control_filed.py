"""CONTROL: which statement was used, the TAC and ACL that it prints, and what it left to do."""

from calculations.engine.blank import Blank
from calculations.engine.cells import manual, statement
from calculations.engine.formulas import absolute, is_blank, ref
from calculations.engine.values import TEXT, YES_NO, Identifier
from calculations.rulebook.pages.counterparties.control_lines import figure, set_beside

STATEMENT_YEAR = "CONTROL.statement_year.statement"

_YEAR = Identifier("text", 4)
_FIVE_YEARS = "Five-Year Historical Data"
_TAC_ROUNDING = 5
# Filers' software rounds ACL's many lines differently, so a ten-thousandth is no difference.
_ACL_PARTS = 10_000


def define(blank: Blank) -> None:
    page = blank["CONTROL"]
    page.heading("The Annual Statement and Its Own Results")
    year = figure(page, "statement_year", "Year of the Annual Statement Used", manual(_YEAR))
    given = year["statement"]
    this_year = is_blank(given) | given.equals(str(blank.year))
    page.error(
        "statement-is-estimate",
        given,
        ~this_year,
        f"The figures come from the annual statement for {{year}}, so they are only an estimate "
        f"for {blank.year}. Import the statement for {blank.year}, or replace the figures and "
        "correct the year.",
        year=given,
    )

    filed = statement(_FIVE_YEARS, line="30", column="1")
    capital = figure(page, "filed_tac", "Total Adjusted Capital", filed)
    set_beside(capital, ref("LR034.tac.amount"))
    page.warning(
        "filed-tac-differs",
        capital["report"],
        this_year & (absolute(capital["difference"]) > _TAC_ROUNDING),
        "Total Adjusted Capital is {report} in this report, but {statement} in the annual "
        "statement's five-year data. Check LR033 against the statement.",
        report=capital["report"],
        statement=capital["statement"],
    )

    filed = statement(_FIVE_YEARS, line="31", column="1")
    control = figure(page, "filed_acl", "Authorized Control Level RBC", filed)
    set_beside(control, ref("LR034.control.amount"))
    apart = absolute(control["difference"])
    page.warning(
        "filed-acl-differs",
        control["report"],
        this_year & (apart > 1) & (apart * _ACL_PARTS > absolute(control["statement"])),
        "Authorized Control Level is {report} in this report, and {statement} in the annual "
        "statement's five-year data. It also rests on company records that the statement does "
        "not print, so either figure may be the one that is incomplete.",
        report=control["report"],
        statement=control["statement"],
    )


def define_follow_up(blank: Blank) -> None:
    page = blank["CONTROL"]
    page.heading("After an Import")
    entry = manual(TEXT, note="Type their figures from the statement, then clear this line.")
    unread = figure(page, "unread", "Schedules That Were Not Read", entry)["statement"]
    page.warning(
        "schedules-not-read",
        unread,
        ~is_blank(unread),
        "The import could not read all of these, so charges may be missing: {schedules}. "
        "Type their figures from the annual statement, then clear this line.",
        schedules=unread,
    )
    question = "Does LR033 leave out the dividends and valuation reserve that may not count?"
    note = "Dividends on reinsured business, and any reserve that asset adequacy testing used."
    figure(page, "capital_checked", question, manual(YES_NO, note=note, descriptive=True))
