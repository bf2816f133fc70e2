"""The old name of `filings.services.accounts.setup_tables`."""

from filings.services.accounts.setup_tables import (
    COMPANIES,
    MOST_ROWS,
    STATES,
    USERS,
    Cells,
    Column,
    Layout,
    Loaded,
    load,
)

__all__ = [
    "COMPANIES",
    "MOST_ROWS",
    "STATES",
    "USERS",
    "Cells",
    "Column",
    "Layout",
    "Loaded",
    "load",
]
