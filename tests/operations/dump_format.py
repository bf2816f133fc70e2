"""Writes today's stored format as SQL: `python -m tests.operations.dump_format NUMBER`.

A release that changes the format adds the next number. A released dump is never written again.
"""

import argparse
import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import django
from django.core.management import call_command

FORMATS = Path(__file__).parent / "formats"
HEADER = "-- Invented data in a stored format of rbcsite. Written by dump_format.py: do not edit.\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("number", type=int)
    path = FORMATS / f"{parser.parse_args().number}.sql"
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="tests.settings",
            RBC_DATA_DIR=folder,
            DATABASE_URL="",
            CELERY_BROKER_URL="",
            RBC_FACTOR_FILE="",
        )
        django.setup()
        from tests.operations import stored_data

        call_command("migrate", verbosity=0)
        stored_data.create()
        empty = stored_data.empty_models()
        with closing(sqlite3.connect(Path(folder) / "rbcsite.sqlite3")) as database:
            path.write_text(HEADER + "\n".join(database.iterdump()) + "\n", encoding="utf-8")
    print(f"Wrote {path.name}: {path.stat().st_size:,} bytes. With no row: {', '.join(empty)}")


if __name__ == "__main__":
    main()
