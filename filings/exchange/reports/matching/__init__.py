"""Matches a report's figures to our cells: pages first, then lines and columns, then values."""

from filings.exchange.reports.matching.whole_report import match

__all__ = ["match"]
