"""What the commands accept and refuse at start-up."""

import json
import os
import secrets
import subprocess
import sys

import pytest

from tests.operations.deployment import read_compose, read_dockerfile
from tests.site import ROOT, free_port

PRODUCTION = {
    "DJANGO_SETTINGS_MODULE": "rbcsite.settings.production",
    "SECRET_KEY": secrets.token_hex(32),
    "RBC_SITE_URL": "https://rbc.example.org",
    "DATABASE_URL": "sqlite://:memory:",
    "CELERY_BROKER_URL": "memory://localhost/",
}
BEHIND_A_PROXY = """
import json
from django.core.management import call_command
from django.test import Client
call_command("migrate", verbosity=0)
public = Client(headers={"host": "rbc.example.org"})
secure = public.get("/accounts/login/", headers={"x-forwarded-proto": "https", "x-forwarded-for": "127.0.0.1"})
print(json.dumps({
    "plain": public.get("/accounts/login/").headers["Location"],
    "secure": [secure.status_code, secure.cookies["csrftoken"]["secure"]],
    "hsts": secure.headers["Strict-Transport-Security"],
    "other_host": Client().get("/accounts/login/").status_code,
    "probe": Client().get("/health/").status_code,
}))
"""  # noqa: E501


@pytest.fixture
def manage(tmp_path):
    def run(*arguments, **environment):
        env = {"PATH": os.environ["PATH"], "RBC_DATA_DIR": str(tmp_path / "data"), **environment}
        command = [sys.executable, ROOT / "manage.py", *arguments]
        return subprocess.run(command, env=env, capture_output=True, text=True, timeout=120)

    return run


def test_production_passes_the_deployment_checks_with_no_warning(manage):
    done = manage("check", "--deploy", "--fail-level", "DEBUG", **PRODUCTION)
    assert done.stdout == "System check identified no issues (0 silenced).\n", done.stderr


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("SECRET_KEY", "", "SECRET_KEY is missing"),
        ("SECRET_KEY", secrets.token_hex(24), "SECRET_KEY is too weak"),
        ("SECRET_KEY", "changeme" * 8, "SECRET_KEY is too weak"),
        ("SECRET_KEY", f"django-insecure-{secrets.token_hex(32)}", "SECRET_KEY is too weak"),
        ("RBC_SITE_URL", "", "RBC_SITE_URL must be"),
        ("RBC_SITE_URL", "http://rbc.example.org", "only for 127.0.0.1 or localhost"),
        ("DATABASE_URL", "", "DATABASE_URL is missing"),
        ("CELERY_BROKER_URL", "", "CELERY_BROKER_URL is missing"),
    ],
    ids=["no key", "short", "repeated", "insecure", "no url", "http", "no database", "no broker"],
)
def test_production_refuses_to_start_half_set_up(manage, name, value, message):
    done = manage("check", **{**PRODUCTION, name: value})
    assert done.returncode == 1
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_production_works_behind_a_tls_proxy(manage):
    done = manage("shell", "-v0", "--command", BEHIND_A_PROXY, **PRODUCTION)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == {
        "plain": "https://rbc.example.org/accounts/login/",
        "secure": [200, True],
        "hsts": "max-age=31536000; includeSubDomains; preload",
        "other_host": 400,
        "probe": 200,
    }


@pytest.mark.parametrize(
    ("command", "text", "message"),
    [
        ("check", "[life-2025", "corrections.toml cannot be read"),
        ("check", None, "No such file"),
        ("serve", "[life-1999.bonds]", "[life-1999] is not one of"),
        ("calculate", "[life-2025.bonds.values]\n'1.A' = 0.1", "bonds.1.A has no source"),
    ],
)
def test_a_faulty_factor_file_stops_with_a_plain_message(manage, tmp_path, command, text, message):
    factors, filing = tmp_path / "corrections.toml", tmp_path / "filing.json"
    if text:
        factors.write_text(text)
    filing.write_text('{"edition": "life-2025"}')
    arguments = {"serve": ["--port", str(free_port())], "calculate": [filing]}.get(command, [])
    done = manage(command, *arguments, RBC_FACTOR_FILE=str(factors))
    assert done.returncode != 0
    assert message in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("secret", ["SECRET_KEY", "POSTGRES_PASSWORD"])
def test_compose_has_no_default_for_a_secret(secret):
    given = {**PRODUCTION, "POSTGRES_PASSWORD": "given", secret: ""}
    with pytest.raises(AssertionError, match=f"{secret} is required"):
        read_compose(given)


def test_compose_migrates_first_and_exposes_only_the_site():
    services = read_compose({**PRODUCTION, "POSTGRES_PASSWORD": "given"})
    for name in ("web", "totals", "background", "beat"):
        waits_for = services[name]["depends_on"]["migrate"]
        assert waits_for == {"condition": "service_completed_successfully"}
    assert [name for name, service in services.items() if "healthcheck" not in service] == [
        "migrate"
    ]
    published = [port for service in services.values() for port in service.get("ports", [])]
    assert published == ["127.0.0.1:8000:8000"]
    assert int(read_dockerfile()["USER"]) > 0
