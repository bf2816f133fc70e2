"""docker-compose.yml and the Dockerfile, run as plain processes.

The commands, health checks and environment are read from those files. Only ports and addresses
change, and the database is the one that `Site` provides instead of the postgres container.
"""

import json
import os
import re
import secrets
import shlex
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
import yaml

from tests.docs.manual import examples
from tests.site import ROOT, Site, free_port, needs_program, until

_VARIABLE = re.compile(r"\$\$|\$\{(\w+):([-?])((?:\$\{[^}]*\}|[^}])*)\}")


def read_compose(variables):
    """The services, with variables filled in as Compose fills them."""

    def fill(match):
        name, kind, fallback = match.groups()
        if name is None:
            return "$"
        assert variables.get(name) or kind == "-", f"{name} is required"
        return variables.get(name) or _VARIABLE.sub(fill, fallback)

    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    return json.loads(_VARIABLE.sub(fill, json.dumps(services)))


def read_dockerfile():
    """The last argument given to each instruction."""
    lines = (ROOT / "Dockerfile").read_text().replace("\\\n", " ").splitlines()
    return dict(line.split(" ", 1) for line in lines if line and not line.startswith("#"))


def recipe(folder):
    """Runs the manual's steps for a new site, short of Docker. Gives the .env that they write."""
    steps = next(block for block in examples("docs/operators.md", "sh") if "cat > .env" in block)
    needs_program("openssl")
    subprocess.run(["sh", "-ec", re.sub(r"(?m)^docker .*", "", steps)], cwd=folder, check=True)
    return dict(line.split("=", 1) for line in (folder / ".env").read_text().splitlines())


def new_role():
    """Settings for an ordinary role; none where the tests' own role cannot create one."""
    if not os.environ.get("DATABASE_URL", "").startswith("postg"):
        return {}
    with psycopg.connect(os.environ["DATABASE_URL"]) as server:
        asked = "SELECT rolsuper OR rolcreaterole FROM pg_roles WHERE rolname = current_user"
        if not server.execute(asked).fetchone()[0]:
            return pytest.fail("needs a role with CREATEROLE") if os.environ.get("CI") else {}
    return {
        "RBC_DATABASE_ROLE": f"rbcsite_web_{secrets.token_hex(8)}",
        "RBC_DATABASE_PASSWORD": secrets.token_hex(32),
    }


def as_role(url, role, password):
    parts = urlsplit(url)
    return parts._replace(netloc=f"{role}:{password}@{parts.netloc.rpartition('@')[2]}").geturl()


class Deployment(Site):
    def __init__(self, folder, **environment):
        needs_program("redis-server")
        super().__init__(folder, **environment)
        self.redis_port = free_port()
        given = {
            "SECRET_KEY": secrets.token_hex(32),
            "POSTGRES_PASSWORD": secrets.token_hex(32),
            "RBC_SITE_URL": self.url,
            **environment,
        }
        self.services = read_compose(given)
        self.role = environment.get("RBC_DATABASE_ROLE")
        self.image = read_dockerfile()
        sqlite = f"sqlite:///{self.folder}/rbcsite.sqlite3"
        self._replaced = {
            "DATABASE_URL": self.env["DATABASE_URL"] if self.database else sqlite,
            "HOME": str(self.folder),
            "PATH": os.pathsep.join(
                [self._install_command(), str(Path(sys.executable).parent), os.environ["PATH"]]
            ),
            "PYTHONPATH": str(ROOT),
            # The image does not run as root, but a test may.
            "PYTHONWARNINGS": "ignore:You're running the worker with superuser privileges",
            **{name: value for name, value in environment.items() if name not in self._settings},
        }
        self.env = self._environment("web")

    @property
    def _settings(self):
        return self.services["migrate"]["environment"]

    def _install_command(self):
        command = self.folder / "bin" / "rbcsite"
        command.parent.mkdir()
        command.write_text(f'#!/bin/sh\nexec "{sys.executable}" "{ROOT}/manage.py" "$@"\n')
        command.chmod(0o755)
        return str(command.parent)

    def _on_loopback(self, text):
        ports = {"8000": self.port, "6379": self.redis_port}
        text = text.replace("0.0.0.0", "127.0.0.1").replace("//redis:", "//127.0.0.1:")
        return re.sub(r"\b(8000|6379)\b", lambda found: str(ports[found[0]]), text)

    def _environment(self, name):
        from_image = dict(pair.split("=") for pair in self.image["ENV"].split())
        own = self.services[name].get("environment", {})
        environment = {
            **from_image,
            **{key: self._on_loopback(value) for key, value in own.items()},
            **self._replaced,
        }
        login = urlsplit(own.get("DATABASE_URL", ""))
        if self.role and login.username == self.role:
            environment["DATABASE_URL"] = as_role(
                environment["DATABASE_URL"], self.role, login.password
            )
        return environment

    def up(self, name):
        command = self.services[name].get("command") or shlex.join(json.loads(self.image["CMD"]))
        arguments = shlex.split(self._on_loopback(command))
        if name == "redis":
            arguments += ["--bind", "127.0.0.1"]
        with (self.folder / f"{name}.log").open("a") as log:
            self.processes[name] = subprocess.Popen(
                arguments,
                env=self._environment(name),
                cwd=self.folder,
                stdout=log,
                stderr=log,
                process_group=0,
            )

    def is_healthy(self, name):
        check = self._on_loopback(self.services[name]["healthcheck"]["test"])
        options = {"env": self._environment(name), "cwd": self.folder, "capture_output": True}
        return subprocess.run(["sh", "-c", check], check=False, **options).returncode == 0

    def start(self):
        self.start_redis()
        self.up("migrate")
        assert self.processes.pop("migrate").wait() == 0, self.log("migrate")
        if self.role:  # so that a test may cut its connections
            self.administer(f"GRANT {self.role} TO CURRENT_USER")
        for name in ("web", "totals", "background", "beat"):
            self.up(name)
        until(self.answers, 180)
        return self

    def start_redis(self):
        self.up("redis")
        until(lambda: self.is_healthy("redis"))

    def start_web(self):
        self.up("web")
        until(self.answers, 180)

    def send_signal(self, name, number):
        """To the service and the processes that it forked, as to a container."""
        with suppress(ProcessLookupError):
            os.killpg(self.processes[name].pid, number)

    def kill(self, name):
        self.send_signal(name, signal.SIGKILL)
        self.processes.pop(name).wait()

    def stop(self):
        super().stop()
        if self.role:
            self.administer(f"DROP ROLE IF EXISTS {self.role}")

    def _empty_broker(self):
        """Its Redis ended with it."""
