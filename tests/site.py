"""The whole product as real processes on loopback, with data of its own.

With DATABASE_URL set it takes a new database on that server. With CELERY_BROKER_URL set it runs
a separate worker and beat, as a deployment does; otherwise the embedded ones.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
import uuid
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
import redis
import requests

ROOT = Path(__file__).resolve().parent.parent
_CONSOLE = """
import json, sys
from django.db import connection
for line in sys.stdin:
    exec(json.loads(line), dict(globals()))
    connection.close()
    print("done", flush=True)
"""


def needs_program(*names):
    """A program's path. Without it a test is skipped, but never in CI."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        reason = f"needs {names[0]} on PATH"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    return found


def needs_postgresql():
    if not os.environ.get("DATABASE_URL", "").startswith("postg"):
        pytest.skip("needs DATABASE_URL to name a PostgreSQL server")


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def until(condition, seconds=60):
    """The first true value of `condition`. The limit only ends a test that would hang."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"still false after {seconds} seconds"
        time.sleep(0.05)
    return found


def administer(url, statement):
    with psycopg.connect(url, autocommit=True) as connection:
        return connection.execute(statement).rowcount


class Site:
    def __init__(self, folder, template="", **environment):
        """`template` names a PostgreSQL database to copy."""
        self.folder = Path(folder)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.env = {
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "rbcsite.settings",
            "RBC_DATA_DIR": str(self.folder / "data"),
            "RBC_SWEEP_SECONDS": "1",
            # Sites that run side by side on one Redis must not take each other's tasks.
            "RBC_BROKER_PREFIX": f"rbcsite-{uuid.uuid4().hex}:",
            **environment,
        }
        self.processes = {}
        self.accounts = {}
        self._console = None
        self._server_url = self.env.get("DATABASE_URL", "")
        self.database = (
            f"rbcsite_{uuid.uuid4().hex}" if self._server_url.startswith("postg") else ""
        )
        if self.database:
            self.administer(f"CREATE DATABASE {self.database} TEMPLATE {template or 'DEFAULT'}")
            own = urlsplit(self._server_url)._replace(path=f"/{self.database}")
            self.env["DATABASE_URL"] = own.geturl()

    def administer(self, statement):
        """Runs SQL on the PostgreSQL server, from outside the site's own database."""
        return administer(self._server_url, statement)

    def manage(self, *arguments, check=True):
        command = [sys.executable, str(ROOT / "manage.py"), *map(str, arguments)]
        done = subprocess.run(command, env=self.env, capture_output=True, text=True, check=False)
        assert not check or done.returncode == 0, done.stderr
        return done

    def execute(self, code):
        """Runs code that prints nothing in the site's shell, which stays open for the next."""
        if self._console is None:
            with (self.folder / "console.log").open("a") as log:
                self._console = subprocess.Popen(
                    [sys.executable, ROOT / "manage.py", "shell", "-v0", "--command", _CONSOLE],
                    env=self.env,
                    text=True,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                )
        print(json.dumps(code), file=self._console.stdin, flush=True)
        if self._console.stdout.readline() != "done\n":
            self._close_console()
            raise AssertionError(self.log("console"))

    def _close_console(self):
        if self._console:
            self._console.kill()
            self._console.communicate()
            self._console = None

    def spawn(self, name, *arguments):
        with (self.folder / f"{name}.log").open("a") as log:
            self.processes[name] = subprocess.Popen(
                [sys.executable, *arguments], env=self.env, cwd=ROOT, stdout=log, stderr=log
            )

    def add_demo(self):
        self.accounts = json.loads(self.manage("demo", "--json").stdout)["accounts"]

    def start(self, seed=("demo", "--json")):
        """`seed` is a command that fills the database, and prints its accounts as `demo` does."""
        if seed:
            self.accounts = json.loads(self.manage(*seed).stdout)["accounts"]
        if self.env.get("CELERY_BROKER_URL"):
            self.start_worker()
            self.spawn("beat", "-m", "celery", "-A", "rbcsite", "beat")
        self.start_web()
        return self

    def start_worker(self):
        queues = ("--queues", "totals,background", "--pool", "threads", "--concurrency", "2")
        self.spawn("worker", "-m", "celery", "-A", "rbcsite", "worker", "--without-mingle", *queues)

    def start_web(self):
        alone = ["--no-worker"] if self.env.get("CELERY_BROKER_URL") else []
        self.spawn("web", "manage.py", "serve", "--port", str(self.port), *alone)
        until(self.answers, 180)

    def answers(self):
        assert self.processes["web"].poll() is None, self.log("web")
        try:
            return requests.get(f"{self.url}/accounts/login/", timeout=30).ok
        except (requests.ConnectionError, requests.Timeout):
            return False

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def kill(self, name):
        process = self.processes.pop(name)
        process.kill()
        process.wait()

    def stop(self):
        self._close_console()
        for name in list(self.processes):
            self.kill(name)
        if self.database:
            self.administer(f"DROP DATABASE IF EXISTS {self.database} WITH (FORCE)")
        self._empty_broker()

    def _empty_broker(self):
        if self.env.get("CELERY_BROKER_URL", "").startswith("redis"):
            with redis.from_url(self.env["CELERY_BROKER_URL"]) as broker:
                for key in broker.scan_iter(f"{self.env['RBC_BROKER_PREFIX']}*"):
                    broker.delete(key)

    def api(self, account, method, path, **options):
        headers = {"Authorization": f"Bearer {self.accounts[account]['token']}"}
        url = f"{self.url}/api/v1/{path}"
        return requests.request(method, url, headers=headers, timeout=120, **options)

    def new_company(self, state="IA"):
        """The code of a new company of `preparer` and `officer`, for one test's own use."""
        code = f"{int(uuid.uuid4()) % 90000:05d}"
        self.execute(
            f"company = Company.objects.create(code='{code}', state_id='{state}',"
            f" name='Test Life {code} (invented)', invented=True)\n"
            "for role in ('preparer', 'officer'):\n"
            "    user = User.objects.get(username=role)\n"
            "    Membership.objects.create(user=user, company=company, role=role)"
        )
        return code

    def new_filing(self, values=None, edition="life-2025", company=None):
        """A draft that `preparer` and `officer` can work on. Gives its id."""
        body = {"company": company or self.new_company(), "edition": edition}
        created = self.api("preparer", "POST", "filings/", json=body)
        assert created.status_code == 201, created.text
        filing = created.json()["id"]
        if values:
            written = self.api(
                "preparer", "PATCH", f"filings/{filing}/values/", json={"values": values}
            )
            assert written.ok, written.text
        return filing

    def result(self, filing, account="preparer"):
        found = self.api(account, "GET", f"filings/{filing}/results/?wait=30").json()
        assert found["status"] == "current"
        return found
