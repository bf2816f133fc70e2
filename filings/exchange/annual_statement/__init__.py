"""Reads the figures of a life insurer's annual statement from its PDF."""

from filings.exchange.annual_statement.statement import Figure, Statement, Unread, read_pdf

__all__ = ["Figure", "Statement", "Unread", "read_pdf"]
