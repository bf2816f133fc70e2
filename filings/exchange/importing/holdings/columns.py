"""The columns of a holdings file, and the headings that they usually go by."""

from collections.abc import Mapping
from typing import NamedTuple

from calculations import InputError
from calculations.engine.errors import quoted
from filings.exchange.csv_writing import write_csv


class HoldingsColumn(NamedTuple):
    title: str
    help: str
    headings: str  # separated by commas, the surest first

    @property
    def spellings(self) -> list[str]:
        return [self.title, *self.headings.split(",")]


COLUMNS = {
    "cusip": HoldingsColumn(
        "CUSIP",
        "Its first six characters tell the issuer.",
        "cusip identification,cusip id,cusip number,cusip no,cusip/ppn,ppn,security id,identifier",
    ),
    "description": HoldingsColumn(
        "Description",
        "Stands for the issuer where there is no CUSIP.",
        "security description,bond description,security name,issue description,security,name",
    ),
    "designation": HoldingsColumn(
        "NAIC Designation",
        "Required. Such as 1.A FE, 2B or 6*.",
        "naic designation category,designation category,"
        "naic designation designation modifier and svo administrative symbol,"
        "naic designation naic designation modifier and svo administrative symbol,"
        "naic category,naic class,naic rating,naic desig,svo designation,naic,category",
    ),
    "modifier": HoldingsColumn(
        "Designation Modifier",
        "The letter, if it has a column of its own.",
        "naic designation modifier,naic modifier,mod",
    ),
    "carrying_value": HoldingsColumn(
        "Book/Adjusted Carrying Value",
        "Required. In dollars, unless the file says otherwise.",
        "bacv,book adj carrying value,book adjusted carrying val,adjusted carrying value,"
        "statement value,statutory carrying value,statutory book value,stat book value,"
        "carrying value,book value,carrying amount,value,amount",
    ),
    "issuer": HoldingsColumn("Issuer", "Joins bonds whose CUSIPs differ.", "issuer name,obligor"),
    "isin": HoldingsColumn("ISIN", "Recovers a missing or damaged CUSIP.", "isin code"),
    "exempt": HoldingsColumn(
        "Exempt",
        "Yes or No. Without it, Treasuries are exempt.",
        "is exempt,exempt flag,rbc exempt,exempt obligation,exempt obligations",
    ),
    "agency": HoldingsColumn(
        "Agency",
        "Yes for a U.S. agency bond that is not exempt.",
        "is agency,agency flag,us agency,agency bond,us government agency,non exempt agency",
    ),
    "short_term": HoldingsColumn("Short-Term", "Yes or No.", "is short term,short term flag"),
    "clo": HoldingsColumn("CLO", "Yes for a CLO, CBO or CDO.", "is clo,clo flag,clo/cbo/cdo"),
    "thin_tranche": HoldingsColumn(
        "Thin Tranche", "Yes for a thin CLO tranche.", "is thin tranche,thin tranche flag,thin"
    ),
}
IDENTIFYING = ("cusip", "description", "issuer", "isin")
FLAGS = ("exempt", "agency", "short_term", "clo", "thin_tranche")


def checked_mapping(mapping: Mapping[str, str]) -> dict[str, str]:
    for column in mapping:
        if column not in COLUMNS:
            raise InputError.at("mapping", f"{quoted(column)} is not one of: {', '.join(COLUMNS)}.")
    return dict(mapping)


def holdings_template() -> bytes:
    return write_csv([[c.title for name, c in COLUMNS.items() if name not in ("modifier", "isin")]])
