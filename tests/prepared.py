"""Databases that are made once in a run, by whichever process first needs one, and then copied."""

import json
import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from tests.site import Site, administer

_FOLDER = "RBC_TEST_PREPARED"
_QUICK = {"DJANGO_SETTINGS_MODULE": "tests.site_settings"}


def begin_run():
    """xdist's processes inherit the variable, and so share the folder."""
    os.environ[_FOLDER] = tempfile.mkdtemp(prefix="rbcsite-prepared-")


def end_run():
    folder = Path(os.environ.pop(_FOLDER))
    for record in folder.glob("*.json"):
        if database := json.loads(record.read_text())["database"]:
            administer(os.environ["DATABASE_URL"], f"DROP DATABASE {database} WITH (FORCE)")
    shutil.rmtree(folder)


def migrated_site(folder, **environment):
    """A site, not yet started, with its tables and nothing else: not even a key."""
    return _copy(_migrate, folder, environment)


def demo_site(folder, **environment):
    """A site, not yet started, that holds the demo. Its passwords are quick to check."""
    return _copy(_add_demo, folder, {**_QUICK, **environment})


def _migrate(folder, url):
    site = Site(folder, DATABASE_URL=url)
    (site.folder / "data").mkdir(mode=0o700)
    return site, lambda: site.manage("migrate")


def _add_demo(folder, url):
    site = migrated_site(folder, DATABASE_URL=url, CELERY_BROKER_URL="", **_QUICK)
    return site, site.add_demo


def _copy(make, folder, environment):
    url = environment.get("DATABASE_URL", os.environ.get("DATABASE_URL", ""))
    original = _once(make, url if url.startswith("postg") else "")
    site = Site(folder, template=original["database"], **environment)
    shutil.copytree(original["data"], site.folder / "data")
    site.accounts = original["accounts"]
    return site


def _once(make, url):
    name = f"{make.__name__}-{'postgresql' if url else 'sqlite'}"
    record = Path(os.environ[_FOLDER], f"{name}.json")
    # SQLite lends a lock that every system has, and that ends with its process.
    with closing(sqlite3.connect(record.with_suffix(".lock"), timeout=900)) as lock:
        lock.execute("BEGIN EXCLUSIVE")
        if not record.exists():
            site, fill = make(tempfile.mkdtemp(dir=record.parent), url)
            try:
                fill()
            except BaseException:
                site.stop()
                raise
            data = str(site.folder / "data")
            made = {"data": data, "database": site.database, "accounts": site.accounts}
            record.write_text(json.dumps(made))
    return json.loads(record.read_text())
