"""Invented files, as people would upload them."""

import io
import zipfile

import openpyxl
import pytest

from calculations import InputError

# In the shape of a Schedule D read out of a statement: hyphens, private placement marks, a blank.
HOLDINGS = """\
section,cusip,description,naic_designation,svo_symbol,par_value,fair_value,bacv,maturity
ICO,912828-ZZ-6,INVENTED TREASURY NOTE,1.A,,900,900,1000000,08/31/2026
ICO,11111A-AA-7,ALDER POWER 2030,2.B,FE,900,900,20000001,01/15/2030
ICO,11111A-AB-5,ALDER POWER 2040,1.G,FE,900,900,3000000,01/15/2040
ICO,22222#-AA-3,BIRCH RAIL PRIVATE,2.B,PL,900,900,4000000,06/30/2031
ABS,33333C-AA-1,CEDAR TRUST,6.*,,900,900,500000,06/30/2032
ABS,44444D-AA-8,DOGWOOD TRUST,1.A,FE,900,900,,06/30/2033
"""


def workbook(rows, merge=(), edit=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merge:
        book.active.merge_cells(cells)
    if edit:
        edit(book)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def rewritten(data, part, change):
    """A workbook with one part's bytes changed."""
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, change(content) if name == part else content)
    return buffer.getvalue()


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def refusal(action, *arguments, **options):
    """The faults that an action raises, each as text."""
    with pytest.raises(InputError) as raised:
        action(*arguments, **options)
    return [str(fault) for fault in raised.value.faults]
