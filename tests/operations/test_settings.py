"""What the commands accept and refuse at start-up."""

import json
import os
import re
import secrets
import subprocess
import sys

import pytest

from tests.operations.deployment import read_compose, read_dockerfile, recipe
from tests.prepared import migrated_site
from tests.site import ROOT, free_port

PRODUCTION = {
    "DJANGO_SETTINGS_MODULE": "rbcsite.settings.production",
    "SECRET_KEY": secrets.token_hex(32),
    "RBC_SITE_URL": "https://rbc.example.org",
    "DATABASE_URL": "sqlite://:memory:",
    "CELERY_BROKER_URL": "memory://localhost/",
}
RELEASE_1 = {**PRODUCTION, "POSTGRES_PASSWORD": "given"}
RUNNING = ("web", "totals", "background", "beat")
BEHIND_A_PROXY = """
import json
from django.test import Client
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


def as_composed(variables):
    """The web service's environment, with a database and a broker that need no server."""
    return {**read_compose(variables)["web"]["environment"], **PRODUCTION}


def test_the_recipe_passes_the_deployment_checks_with_no_warning(manage, tmp_path):
    done = manage("check", "--deploy", "--fail-level", "DEBUG", **as_composed(recipe(tmp_path)))
    assert done.stdout == "System check identified no issues (0 silenced).\n", done.stderr


def test_an_earlier_site_is_warned_of_each_setting_that_it_lacks_and_still_starts(manage):
    done = manage("check", "--deploy", **as_composed(RELEASE_1))
    assert done.returncode == 0, done.stderr
    assert re.findall(r"\(rbcsite.W00(\d)\)", done.stderr) == list("1234567")
    assert manage("check", "--fail-level", "DEBUG", **as_composed(RELEASE_1)).returncode == 0


def test_the_deployment_checks_say_when_the_database_is_out_of_reach(manage):
    absent = {"DATABASE_URL": f"postgres://rbcsite@127.0.0.1:{free_port()}/rbcsite"}
    done = manage("check", "--deploy", "--tag", "security", **{**PRODUCTION, **absent})
    assert (done.returncode, "rbcsite.W011" in done.stderr) == (0, True), done.stderr


def test_an_earlier_env_file_keeps_its_database_role_and_its_logging():
    services = read_compose(RELEASE_1)
    urls = {services[name]["environment"]["DATABASE_URL"] for name in (*RUNNING, "migrate")}
    assert urls == {"postgres://rbcsite:given@postgres:5432/rbcsite"}
    assert not any(service.get("logging", {}).get("driver") for service in services.values())


def test_the_recipe_keeps_the_owners_password_from_the_running_site(tmp_path):
    given = recipe(tmp_path)
    services = read_compose(given)
    holders = [name for name in services if given["POSTGRES_PASSWORD"] in str(services[name])]
    assert holders == ["postgres", "migrate"]
    ordinary = "postgres://{RBC_DATABASE_ROLE}:{RBC_DATABASE_PASSWORD}@postgres:5432/rbcsite"
    for name in RUNNING:
        assert services[name]["environment"]["DATABASE_URL"] == ordinary.format(**given)


def test_the_recipe_rotates_logs_makes_the_factor_folder_and_shares_enough_memory(tmp_path):
    services = read_compose(recipe(tmp_path))
    assert [one.get("logging") for one in services.values()] == [{"driver": "local"}] * 7
    assert (tmp_path / ".factors").stat().st_mode & 0o777 == 0o755
    assert services["postgres"]["shm_size"] == "256mb"


def test_compose_passes_on_every_setting_that_a_deployment_reads():
    source = "".join(path.read_text() for path in (ROOT / "rbcsite").rglob("*.py"))
    read = set(re.findall(r'(?:\(|= )"(RBC_[A-Z_]*[A-Z])"', source))
    passed = read_compose(RELEASE_1)["migrate"]["environment"]
    not_for_compose = {"RBC_BEAT_FILE", "RBC_BROKER_PREFIX", "RBC_DATA_DIR", "RBC_DEBUG"}
    assert read - passed.keys() == not_for_compose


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


def test_production_works_behind_a_tls_proxy(manage, tmp_path):
    database = migrated_site(tmp_path, DATABASE_URL="").folder / "data" / "rbcsite.sqlite3"
    settings = {**PRODUCTION, "DATABASE_URL": f"sqlite:///{database}"}
    done = manage("shell", "-v0", "--command", BEHIND_A_PROXY, **settings)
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
