"""The company that a file is read for."""

from typing import NamedTuple

from calculations import Filing, InputError


class Filer(NamedTuple):
    code: str = ""
    name: str = ""


def named_company(given: str | None, place: str) -> Filer | None:
    """From its NAIC code or its name."""
    given = (given or "").strip()
    if not given.isdecimal():
        return Filer(name=given) if given else None
    if len(given) != 5 or not given.isascii():
        raise InputError.at(place, "An NAIC company code has five digits.")
    return Filer(code=given)


def own_company(filing: Filing) -> Filer | None:
    """As the filing's document names it, or failing that as its first page does."""
    entered = {location.cell.key: str(value) for location, value in filing.values.items()}
    code = filing.company or entered.get("LR001.company_code.entry", "")
    company = Filer(code, entered.get("LR001.name.entry", ""))
    return company if any(company) else None
