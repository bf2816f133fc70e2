"""Reads a workbook that has a sheet for each page of the blank, whoever made it."""

from filings.exchange.reports.sheets.book import Book
from filings.exchange.reports.sheets.reading import read_report_sheets

__all__ = ["Book", "read_report_sheets"]
