"""Times the import of invented bond holdings, from the upload's bytes to the committed filing.

Each file is imported by a fresh process with a database of its own, so that its peak memory is
that of one import.
"""

import csv
import io
import os
import random
import resource
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl import Workbook
from stdnum.cusip import calc_check_digit

from benchmarks.report import Figure, report
from calculations import InputError
from calculations.rulebook.designations import CATEGORIES

SMALL, LARGE = 10_000, 100_000
RUNS = 3  # the median counts
HEADINGS = ("CUSIP", "Description", "NAIC Designation", "Cost", "Par", "Fair Value", "BACV")
SHEET = "xl/worksheets/sheet1.xml"


class Measured(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: int
    refused: bool


def bonds(count: int) -> Iterator[list[object]]:
    """About three bonds an issuer."""
    chance = random.Random(count)
    yield [*HEADINGS, "Rate", "Acquired", "Maturity"]
    for number in range(count):
        issuer = chance.randrange(count // 3)
        code = f"A{issuer:05d}{number % 100:02d}"
        yield [
            f"{code[:6]}-{code[6:]}-{calc_check_digit(code)}",
            f"INVENTED ISSUER {issuer} SENIOR NOTE {number}",
            f"{chance.choice(CATEGORIES)} FE",
            *(chance.randrange(10**5, 10**8) for _ in range(4)),
            *("4.125", "03/15/2021", "03/15/2036"),
        ]


def write(path: Path, rows: Iterable[list[object]]) -> None:
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(path)


def write_bonds(path: Path, count: int) -> None:
    write(path, bonds(count))


def write_bomb(path: Path, megabytes: int) -> None:
    write(path, [list(HEADINGS)])
    with (
        zipfile.ZipFile(io.BytesIO(path.read_bytes())) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in set(source.namelist()) - {SHEET}:
            target.writestr(name, source.read(name))
        with target.open(SHEET, "w") as sheet:
            for _ in range(megabytes):
                sheet.write(b"<row></row>" * (2**20 // 11))


def import_once(path: Path) -> Measured:
    os.environ.update(DJANGO_SETTINGS_MODULE="rbcsite.settings", RBC_DATA_DIR=f"{path}.data")
    os.environ.update(DATABASE_URL="", CELERY_BROKER_URL="")
    Path(f"{path}.data").mkdir()
    import django

    django.setup()
    from django.contrib.auth.models import User
    from django.core.files.uploadedfile import UploadedFile
    from django.core.management import call_command

    from filings.models import Company, Membership, Role, State
    from filings.services import imports
    from filings.services.creating import create_filing

    call_command("migrate", verbosity=0)
    state, _ = State.objects.get_or_create(code="IA", defaults={"name": "Iowa"})
    company = Company.objects.create(code="99999", name="Invented Life", state=state)
    user = User.objects.create_user("preparer")
    Membership.objects.create(user=user, company=company, role=Role.PREPARER)
    filing = create_filing(user, company, "life-2025", None)

    started, cpu_before, refused = time.perf_counter(), time.process_time(), False
    with path.open("rb") as file:
        upload = UploadedFile(file, path.name, size=path.stat().st_size)
        try:
            imports.import_now(filing, user, imports.Wanted(upload, "holdings"))
        except InputError:
            refused = True
    seconds, cpu_seconds = time.perf_counter() - started, time.process_time() - cpu_before
    unit = 2**20 if sys.platform == "darwin" else 2**10
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // unit
    return Measured(seconds, cpu_seconds, megabytes, refused)


def measure(name: str, make: Callable[[Path, int], None], size: int) -> Measured:
    def apart(work: Callable[..., Any], *arguments: object) -> Any:
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            return process.submit(work, *arguments).result()

    with tempfile.TemporaryDirectory() as folder:
        apart(make, Path(folder, name), size)
        measured: Measured = apart(import_once, Path(folder, name))
        return measured


def imported(format: str) -> Iterator[Figure]:
    small, large = (
        sorted(measure(f"bonds.{format}", write_bonds, count) for _ in range(RUNS))[RUNS // 2]
        for count in (SMALL, LARGE)
    )
    assert not small.refused and not large.refused
    times = large.seconds / small.seconds
    yield Figure(
        f"Import {SMALL:,} holdings, {format}",
        f"{small.seconds:.2f} s ({small.cpu_seconds:.2f} s of CPU)",
        "under 2 s",
        small.seconds < 2,
    )
    yield Figure(
        f"Import {LARGE:,} holdings, {format}",
        f"{large.seconds:.2f} s ({times:.1f} times), {large.megabytes} MB",
        "at most 12 times, under 500 MB",
        times <= 12 and large.megabytes < 500,
    )


def refused() -> Iterator[Figure]:
    for what, found in (
        ("a zip bomb", measure("bomb.xlsx", write_bomb, 450)),
        ("250,001 rows", measure("long.csv", write_bonds, 250_001)),
    ):
        met = found.refused and found.seconds < 2 and found.megabytes < 300
        measured = f"{found.seconds:.2f} s, {found.megabytes} MB"
        yield Figure(f"Refuse {what}", measured, "under 2 s and 300 MB", met)


if __name__ == "__main__":
    report([*imported("csv"), *imported("xlsx"), *refused()])
