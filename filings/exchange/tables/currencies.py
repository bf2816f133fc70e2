"""Whether a column of amounts is in U.S. dollars."""

import re

from calculations import InputError
from calculations.engine.errors import quoted
from filings.exchange import limits
from filings.exchange.tables.headers import heading_key
from filings.exchange.tables.sheet import row_list
from filings.exchange.tables.subjects import Subjects
from filings.exchange.tables.survey import Survey
from filings.exchange.tables.unit_words import (
    foreign_currency,
    plainly,
    says_us_dollars,
    words_before_us_dollars,
)

CURRENCY = re.compile(
    r"(?P<of_amounts>reporting|report|base|book|value|amount|bacv)?(iso)?(currency|ccy|curr?)(code)?"
)


def check_currency(
    survey: Survey, index: int, columns: dict[int, dict[str, list[int]]]
) -> list[str]:
    """Gives warnings, or raises InputError. `columns` has the rows of each currency or unit."""
    headings = [quoted(" ".join(heading.split())) for heading in survey.header.headings]
    labels = [label.text for label in survey.labels[index]]
    for text in labels:
        if currency := foreign_currency(text, is_heading=True):
            raise _not_dollars(f"The amounts under {headings[index]} are in {currency}.")
    subjects = Subjects(survey.header, index)
    stated = (words_before_us_dollars(r.text) for r in survey.remarks if not r.is_among_rows)
    if any(map(says_us_dollars, labels)) or any(
        before is not None and not subjects.are_others(before) for before in stated
    ):
        return []
    convert = f" If they are converted already, add (USD) to the heading {headings[index]}."
    for remark in survey.remarks:
        for clause in remark.text.split(";"):
            currency = foreign_currency(clause)
            if currency and not subjects.are_others(plainly(clause).rpartition(" in ")[0]):
                raise _not_dollars(f"By {remark.place}, the amounts are in {currency}.", convert)
    notes = []
    for other, values in columns.items():
        named = CURRENCY.fullmatch(heading_key(headings[other]))
        foreign = [
            f"{quoted(value)} in {row_list(rows, 3)}"
            for value, rows in values.items()
            if foreign_currency(value, is_heading=True)
            or (named and re.fullmatch("[A-Za-z]{3}", value) and value.upper() != "USD")
        ]
        if not foreign:
            continue
        gives = f"The column {headings[other]} gives {'; '.join(foreign[:5])}."
        # Among assets in dollars, a bare "Currency" is what each one is denominated in.
        if not named or named["of_amounts"] or subjects.is_mixed or len(foreign) == len(values):
            raise _not_dollars(gives, convert)
        notes.append(
            f"{gives} That is taken as the denomination, and every amount is read as U.S. dollars. "
            "Convert any that is not."
        )
    return notes


def _not_dollars(cause: str, advice: str = "") -> InputError:
    message = f"{cause} The report is in U.S. dollars, so convert them first.{advice}"
    return limits.refusal(message, "wrong_currency")
