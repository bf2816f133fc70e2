"""Checks a workbook's zip archive before any library is let loose on it."""

import copy
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from urllib.parse import unquote

from filings.exchange import limits
from filings.exchange.limits import MEGABYTE, refusal, too_large

_ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_MAX_PARTS = 5000
# Real workbooks pack about ten to one. Small ones are harmless whatever their ratio.
_MAX_RATIO = 100
_HARMLESS = 16 * MEGABYTE
# Text and styles are held in memory whole, unlike a sheet.
_MAX_OTHER_PART = 100 * MEGABYTE
_SHEET = re.compile(r"worksheets[/\\]|^content\.xml$")
_FIRST_PARTS = {"xl/workbook.xml", "_rels/.rels", "content.xml"}
PROTECTED = "The workbook is protected by a password. Save a copy without one."
DAMAGED = "This is not a workbook, or it is damaged. Save it again as .xlsx or as CSV."


def looks_like_workbook(data: bytes, name: str = "") -> bool:
    """A file named .xlsx is held to it, so that stray bytes are not read as text."""
    return data.startswith((_ZIP, OLE)) or name.lower().endswith((".xlsx", ".xlsm"))


def part_name(name: str) -> str:
    """The form in which Excel takes two names of a part to be the same."""
    return unquote(name).replace("\\", "/").lstrip("/").lower()


def check_unprotected(data: bytes) -> None:
    if data.startswith(OLE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise refusal(PROTECTED, "protected")


def check_workbook(data: bytes) -> None:
    """Raises InputError unless this is a zipped workbook within the limits. Holds little."""
    limits.check_size(len(data))
    check_unprotected(data)
    if data.startswith(OLE):
        raise refusal("This is an old .xls or a password-protected file. Save it as plain .xlsx.")
    if data.count(b"PK\x01\x02") > _MAX_PARTS:
        raise too_large(f"it has more than {_MAX_PARTS:,} parts")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_directory(archive, len(data))
            _check_contents(archive)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError) as error:
        raise refusal(DAMAGED) from error
    except (UnicodeError, OverflowError) as error:
        raise refusal(DAMAGED) from error


def _check_directory(archive: zipfile.ZipFile, packed: int) -> None:
    parts = archive.infolist()
    unpacked = sum(part.file_size for part in parts)
    if unpacked > limits.MAX_UNPACKED:
        raise too_large(f"it unpacks to more than {limits.MAX_UNPACKED // MEGABYTE} MB")
    if unpacked > max(_HARMLESS, packed * _MAX_RATIO):
        raise too_large(f"it unpacks to more than {_MAX_RATIO} times its size")
    if any(part.flag_bits & 1 for part in parts):
        raise refusal(PROTECTED, "protected")
    names = {part_name(part.filename) for part in parts}
    methods = {part.compress_type for part in parts} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}
    misplaced = any(part.header_offset < 0 for part in parts)
    if any(name.endswith(".iwa") for name in names):
        raise refusal("This is an Apple Numbers file. Export it as Excel or as CSV.")
    if not names & _FIRST_PARTS or len(names) < len(parts) or methods or misplaced:
        raise refusal(DAMAGED)
    if any(p.file_size > _MAX_OTHER_PART and not _SHEET.search(p.filename) for p in parts):
        raise too_large(f"its text or styles take more than {_MAX_OTHER_PART // MEGABYTE} MB")


def _check_contents(archive: zipfile.ZipFile) -> None:
    rows = cells = 0
    for part in archive.infolist():
        is_xml = part.filename.lower().endswith((".xml", ".rels"))
        row_has_data = False
        for chunk in _unpacked(archive, part):
            if not is_xml:
                continue
            if b"<!DOCTYPE" in chunk:
                raise refusal(DAMAGED)
            if len(chunk) == MEGABYTE and b"<" not in chunk:
                raise too_large("a cell holds more than a million characters")
            *ended, rest = chunk.split(b"row>")
            for row in ended:
                rows += row_has_data or _has_data(row)
                row_has_data = False
            row_has_data = row_has_data or _has_data(rest)
            cells += chunk.count(b"</v>") + chunk.count(b"</is>")
            limits.check_row_count(rows)
            limits.check_cell_count(cells)


def _has_data(row: bytes) -> bool:
    return b"v>" in row or b"is>" in row


def _unpacked(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    # zipfile stops at the size that the archive claims, and other readers do not. Asking for one
    # byte more shows up a part that understates it.
    probe = copy.copy(part)
    probe.file_size += 1
    left = part.file_size
    with archive.open(probe) as stream:
        while chunk := stream.read(MEGABYTE):
            left -= len(chunk)
            if left < 0:
                raise refusal(DAMAGED)
            yield chunk
