"""The workbook with live formulas: written from a report, and read back after it is edited."""

from filings.exchange.workbook.reading import WorkbookContent, read_workbook
from filings.exchange.workbook.saved_sheets import is_our_workbook
from filings.exchange.workbook.writing import write_workbook

__all__ = ["WorkbookContent", "is_our_workbook", "read_workbook", "write_workbook"]
