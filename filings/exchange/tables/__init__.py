"""The one place that reads a CSV or a spreadsheet into rows.

table = read_table(data, {"code": ["company code"], "name": []}, required=["code"])
for row in table.rows():
    code, name = row.value("code", COMPANY_CODE), row.text("name")
table.raise_faults()
"""

from filings.exchange.tables.encodings import decode, find_encoding
from filings.exchange.tables.headers import Headings, MissingColumns, heading_key
from filings.exchange.tables.opening import read_table
from filings.exchange.tables.sheet import row_list
from filings.exchange.tables.splits import Filer, Scope
from filings.exchange.tables.table import Progress, Row, Table

__all__ = [
    "Filer",
    "Headings",
    "MissingColumns",
    "Progress",
    "Row",
    "Scope",
    "Table",
    "decode",
    "find_encoding",
    "heading_key",
    "read_table",
    "row_list",
]
