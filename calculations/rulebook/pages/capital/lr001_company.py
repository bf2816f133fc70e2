"""LR001 Company information. Nothing here affects a figure."""

from calculations.engine.blank import Blank
from calculations.engine.cells import Column, manual
from calculations.engine.values import COMPANY_CODE, DATE, TEXT
from calculations.rulebook.groups import Group

_SECTIONS = {
    "Company": {
        "name": "Company Name",
        "company_code": "NAIC Company Code",
        "group_code": "NAIC Group Code",
        "state": "State of Domicile",
        "employer_id": "Employer's ID Number",
        "street": "Street Address",
        "city": "City, State and ZIP Code",
    },
    "Contact Person for Risk-Based Capital": {
        "contact_name": "Name",
        "contact_phone": "Telephone",
        "contact_email": "Email Address",
    },
    "Preparation": {
        "preparer": "Preparer, if Different from the Contact",
        "prepared": "Date Prepared",
    },
    "Officers": {
        "first_officer": "First Officer's Name",
        "first_officer_title": "First Officer's Title",
        "second_officer": "Second Officer's Name",
        "second_officer_title": "Second Officer's Title",
        "third_officer": "Third Officer's Name",
        "third_officer_title": "Third Officer's Title",
    },
}
_SUPPLIED = ("name", "company_code", "group_code", "state")
_TYPES = {"company_code": COMPANY_CODE, "prepared": DATE}


def define(blank: Blank) -> None:
    columns = [Column("entry", "1", "Entry", TEXT)]
    page = blank.add_page("LR001", "Company Information", Group.COMPANY, columns)
    page.footnotes.append("The line numbers on this page are rbcsite's.")
    for heading, captions in _SECTIONS.items():
        page.heading(heading)
        for name, caption in captions.items():
            cell = manual(_TYPES.get(name), descriptive=True, supplied=name in _SUPPLIED)
            page.entry(str(len(page.lines) + 1), name, caption, cell)
