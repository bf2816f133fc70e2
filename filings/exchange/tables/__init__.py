"""The one place that reads a CSV or a spreadsheet into rows.

table = read_table(data, {"code": ["company code"], "name": []}, required=["code"])
for row in table.rows():
    code, name = row.value("code", COMPANY_CODE), row.text("name")
table.raise_faults()
"""

from typing import TYPE_CHECKING

from filings.exchange.on_demand import on_demand

if TYPE_CHECKING:
    from filings.exchange.tables.encodings import decode, find_encoding
    from filings.exchange.tables.headers import Headings, MissingColumns, heading_key
    from filings.exchange.tables.opening import read_table
    from filings.exchange.tables.sheet import row_list
    from filings.exchange.tables.splits import Filer, Scope
    from filings.exchange.tables.table import Progress, Row, Table
else:
    # Decoding a JSON file should not wait for the spreadsheet libraries.
    __getattr__ = on_demand(
        __name__,
        {
            "decode": "encodings",
            "find_encoding": "encodings",
            "Headings": "headers",
            "MissingColumns": "headers",
            "heading_key": "headers",
            "read_table": "opening",
            "row_list": "sheet",
            "Filer": "splits",
            "Scope": "splits",
            "Progress": "table",
            "Row": "table",
            "Table": "table",
        },
    )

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
