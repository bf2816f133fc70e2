"""Old stored formats, and files that are no backup."""

import gzip
import json
import sqlite3
from contextlib import closing

import pytest

from tests.operations.dump_format import FORMATS

DUMPS = sorted(FORMATS.glob("*.sql"), key=lambda path: int(path.stem))
READ = "from tests.operations.stored_reading import read_and_write; read_and_write()"
SHOW = "from tests.operations.signed_on_release_1 import *; print(json.dumps(shown()))"
RECEIPTS = "Receipts checked: 2. All match.\n"


def load(path, dump=DUMPS[-1]):
    path.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(path)) as database:
        database.executescript(dump.read_text(encoding="utf-8"))
    return path


def rows_of(path):
    with closing(sqlite3.connect(path)) as database:
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            name: sorted(database.execute(f"SELECT * FROM {name}"), key=repr)
            for (name,) in tables
            if name not in ("django_migrations", "sqlite_sequence")
        }


@pytest.mark.parametrize("dump", DUMPS, ids=lambda path: path.stem)
def test_a_stored_format_migrates_and_reads(new_site, dump):
    site = new_site(DATABASE_URL="")
    load(site.folder / "data" / "rbcsite.sqlite3", dump)
    site.manage("migrate")
    assert site.manage("verify_receipts").stdout == RECEIPTS
    site.manage("shell", "--command", READ)


def test_a_life_report_of_release_1_shows_all_that_it_showed_there(new_site, tmp_path):
    kept, site = FORMATS.with_name("release-1"), new_site(DATABASE_URL="")
    (tmp_path / "life.sql").write_bytes(gzip.decompress((kept / "life.sql.gz").read_bytes()))
    load(site.folder / "data" / "rbcsite.sqlite3", tmp_path / "life.sql")
    site.manage("migrate")
    assert site.manage("verify_receipts").stdout == "Receipts checked: 1. All match.\n"
    shown = site.manage("shell", "--verbosity", "0", "--command", SHOW).stdout
    assert json.loads(shown) == json.loads((kept / "shown.json").read_text())


def from_a_later_release(path):
    with closing(sqlite3.connect(load(path))) as database, database:
        database.execute(
            "INSERT INTO django_migrations VALUES (999, 'filings', '9999_x', '2099-01-01')"
        )


def cut_short(path):
    path.write_bytes(load(path).read_bytes()[:20_000])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda path: None, "There is no file"),
        (lambda path: path.touch(), "is not a backup"),
        (lambda path: path.write_text("Not a database. " * 20), "cannot be copied"),
        (cut_short, "cannot be copied"),
        (from_a_later_release, "from a later release"),
    ],
    ids=["missing", "empty", "text", "cut short", "later"],
)
def test_a_file_that_is_no_backup_is_refused(new_site, tmp_path, make, message):
    make(tmp_path / "backup")
    done = new_site().manage("restore", tmp_path / "backup", check=False)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert message in done.stderr
