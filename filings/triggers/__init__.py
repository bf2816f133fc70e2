"""Makes the database itself refuse what the models refuse. docs/records.md lists it."""

from filings.triggers.installing import (
    alters_our_tables,
    awaits_migration,
    drop,
    install,
    lifted,
    may_alter,
    out_of_place,
)

__all__ = [
    "alters_our_tables",
    "awaits_migration",
    "drop",
    "install",
    "lifted",
    "may_alter",
    "out_of_place",
]
