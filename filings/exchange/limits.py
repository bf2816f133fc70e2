"""How large a file may be."""

from calculations import InputError

MEGABYTE = 1024 * 1024
MAX_UPLOAD = 50 * MEGABYTE
MAX_UNPACKED = 500 * MEGABYTE
MAX_DATA_ROWS = 250_000
MAX_CELLS = 10_000_000
MAX_PDF_PAGES = 10_000
MAX_PDF_MEMORY = 1024 * MEGABYTE
MAX_PDF_SECONDS = 120
MAX_EXCERPT = 20 * MEGABYTE  # the pages of a statement that are kept, for pictures
MAX_COLUMNS = 16_384
MAX_TEXT = 200 * MEGABYTE  # counting a shared text each time that it is used
FILE = "file"  # the place of a fault that concerns the whole file


def refusal(message: str, code: str = "unreadable") -> InputError:
    return InputError.at(FILE, message, code)


def too_large(what: str) -> InputError:
    return refusal(f"The file is too large: {what}.", "too_large")


def check_size(size: int) -> None:
    if size > MAX_UPLOAD:
        raise too_large(f"the limit is {MAX_UPLOAD // MEGABYTE} MB")
    if size == 0:
        raise refusal("The file is empty.", "empty")


def check_row_count(rows: int) -> None:
    """`rows` counts the header too."""
    if rows > MAX_DATA_ROWS + 1:
        raise too_large(f"it has more than {MAX_DATA_ROWS:,} rows that hold data")


def check_cell_count(cells: int) -> None:
    if cells > MAX_CELLS:
        raise too_large(f"its data spreads over more than {MAX_CELLS:,} cells")


def check_text_size(size: int) -> None:
    if size > MAX_TEXT:
        raise too_large(f"its text takes over {MAX_TEXT // MEGABYTE} MB")
