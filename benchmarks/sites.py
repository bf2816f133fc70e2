"""A running site of a benchmark's own, embedded or deployed, and a browser's calls to it."""

import json
import os
import secrets
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import Any

import psycopg

from benchmarks.report import Figure, percentile, report
from tests.operations.deployment import Deployment
from tests.site import ROOT, Site, until

KINDS = ("embedded", "deployed")
# Each run makes a database of its own on this server, and drops it afterwards.
POSTGRES = os.environ.get("RBC_BENCH_POSTGRES", "postgres://127.0.0.1/postgres")
_CSRF_TOKEN = secrets.token_hex(16)


def runnable(kinds: list[str] | None, work: str) -> Iterator[str]:
    for kind in kinds or KINDS:
        if kind == "deployed" and (lack := _lacking()):
            report([Figure(f"{work}, deployed", f"not run: needs {lack}")])
        else:
            yield kind


def _lacking() -> str:
    try:
        psycopg.connect(POSTGRES, connect_timeout=5).close()
    except psycopg.OperationalError:
        return "a PostgreSQL server in RBC_BENCH_POSTGRES"
    return "" if shutil.which("redis-server") else "redis-server"


class _Embedded(Site):
    """Any checkout's `serve`, in this Python."""

    def __init__(self, folder: str, checkout: Path) -> None:
        super().__init__(folder, DATABASE_URL="", CELERY_BROKER_URL="", RBC_SWEEP_SECONDS="5")
        self._command = [sys.executable, str(checkout / "manage.py")]
        self._options: dict[str, Any] = {"env": self.env, "cwd": checkout}

    def manage(self, *arguments: object, check: bool = True) -> Any:
        command = [*self._command, *map(str, arguments)]
        return subprocess.run(command, stdout=subprocess.PIPE, check=check, **self._options)

    def start_web(self) -> None:
        command = [*self._command, "serve", "--port", str(self.port)]
        with (self.folder / "web.log").open("a") as log:
            self.processes["web"] = subprocess.Popen(
                command, stdout=log, stderr=log, **self._options
            )
        until(self.answers, 180)


@contextmanager
def running(kind: str, checkout: Path = ROOT) -> Iterator[Any]:
    """Embedded is `serve` on SQLite. Deployed is the compose file's commands, as processes."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))  # so that the site stops too
    with tempfile.TemporaryDirectory() as folder:
        if kind == "deployed":
            site = Deployment(folder, DATABASE_URL=POSTGRES)
        else:
            site = _Embedded(folder, checkout)
        try:
            site.start() if kind == "deployed" else site.start_web()
            yield site
        finally:
            site.stop()


def inside(site: Any, function: str, *arguments: object) -> Any:
    """What a function of `benchmarks.population` returns, when run with the site's settings."""
    call = f"population.{function}(*{arguments!r})"
    script = f"import json; from benchmarks import population; print(json.dumps({call}))"
    return json.loads(site.manage("shell", "-v0", "--command", script).stdout)


@dataclass
class Browser:
    """Sends what the form's script sends. Each call opens a connection, as a proxy's may."""

    port: int
    session: str
    filing: int = 0
    revision: int = 0

    @property
    def _headers(self) -> dict[str, str]:
        return {
            "Cookie": f"sessionid={self.session}; csrftoken={_CSRF_TOKEN}",
            "X-CSRFToken": _CSRF_TOKEN,
            "Content-Type": "application/json",
        }

    def request(self, path: str, body: object = None) -> bytes:
        """What `call` sends, for a caller with a socket of its own."""
        method, content = ("GET", "") if body is None else ("POST", json.dumps(body))
        headers = {**self._headers, "Host": "127.0.0.1", "Content-Length": len(content)}
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        return f"{method} {path} HTTP/1.0\r\n{lines}\r\n{content}".encode()

    def call(self, path: str, body: object = None) -> bytes:
        method, content = ("GET", None) if body is None else ("POST", json.dumps(body).encode())
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, path, content, self._headers)
            reply = connection.getresponse()
            if reply.status != 200:
                raise HTTPException(f"{path} answered {reply.status}")
            return reply.read()

    def entry(self, address: str, value: int) -> dict[str, Any]:
        return {"values": {address: value}, "seen": {address: self.revision}}

    def save(self, address: str, value: int) -> dict[str, Any]:
        """Gives the current totals of its page, which the reply may bring along."""
        page = address.partition(":")[0]
        path = f"/filings/{self.filing}/save/?wait=1&page={page}"
        reply = json.loads(self.call(path, self.entry(address, value)))
        self.revision, state = reply["revision"], reply.get("state", {})
        return state if state.get("status") == "current" else self.current_state(page)

    def state(self, page: str) -> dict[str, Any]:
        return dict(json.loads(self.call(f"/filings/{self.filing}/state/?wait=1&page={page}")))

    def current_state(self, page: str, seconds: float = 120) -> dict[str, Any]:
        deadline = time.monotonic() + seconds
        while (state := self.state(page))["status"] != "current":
            if time.monotonic() > deadline:
                sys.exit(f"Filing {self.filing} is still {state['status']} after {seconds} s.")
        return state

    def seconds_to_get(self, path: str, times: int) -> list[float]:
        samples = []
        for _ in range(times + 1):
            started = time.perf_counter()
            self.call(path)
            samples.append(time.perf_counter() - started)
        return samples[1:]  # the first compiles the page's templates


def latency(work: str, seconds: list[float], must: int, aim: int = 0, more: str = "") -> Figure:
    median, slow = (percentile(seconds, percent) * 1000 for percent in (50, 95))
    measured = f"95% within {slow:,.0f} ms, median {median:,.0f}{more}"
    return Figure(work, measured, f"{must} ms" + (f"; aim {aim}" if aim else ""), slow <= must)
