"""Companies, people, filings stored page by page, and their review."""
