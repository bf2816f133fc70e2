"""Makes the database itself refuse what the models refuse. docs/records.md lists it."""

from filings.triggers.installing import drop, install, lifted, may_alter, out_of_place

__all__ = ["drop", "install", "lifted", "may_alter", "out_of_place"]
