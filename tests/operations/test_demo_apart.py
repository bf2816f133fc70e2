"""The demo and real companies never share a database unnoticed."""

import io
import json

import pytest
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.test import Client

from filings.demo import DemoClash, create_demo
from filings.demo.industry import create_industry
from filings.models import Company, State
from tests.prepared import demo_site
from tests.site import until
from tests.world import browser_of

WARNING = "these demo accounts can still sign in"


def add_real_company():
    iowa, _ = State.objects.get_or_create(code="IA", name="Iowa")
    return Company.objects.create(code="01234", name="Real Life", state=iowa)


def run(*arguments):
    output = io.StringIO()
    call_command(*arguments, stdout=output)
    return output.getvalue()


def deployment_warnings():
    output = io.StringIO()
    call_command("check", "--deploy", "--tag", "security", stderr=output)
    return output.getvalue()


def status_with(token):
    return (
        Client().get("/api/v1/filings/", headers={"Authorization": f"Bearer {token}"}).status_code
    )


@pytest.fixture
def migrated(db, monkeypatch):
    """The commands migrate first, which SQLite cannot do inside a test's transaction."""
    monkeypatch.setattr("rbcsite.local_data.prepare", lambda: None)


@pytest.mark.parametrize(
    ("create", "refusal"),
    [
        (create_demo, DemoClash),
        (lambda: list(create_industry(1, ["life-2025"])), DemoClash),
        (lambda: run("demo"), CommandError),
        (lambda: run("industry", "--companies", "1"), CommandError),
    ],
    ids=["create_demo", "create_industry", "demo", "industry"],
)
def test_nothing_invented_is_added_beside_a_real_company(migrated, create, refusal):
    real = add_real_company()
    with pytest.raises(refusal, match=r"Real Life \(01234\) is a real company"):
        create()
    assert list(Company.objects.all()) == [real]
    assert not User.objects.exists()


def test_the_next_run_revokes_the_earlier_tokens_and_sign_ins(db):
    earlier = create_demo()["analyst"]["token"]
    browser = browser_of(User.objects.get(username="analyst"))
    assert (status_with(earlier), browser.get("/queue/").status_code) == (200, 200)

    later = create_demo()["analyst"]["token"]
    assert (status_with(earlier), status_with(later)) == (401, 200)
    assert not Session.objects.exists()
    assert browser.get("/queue/").status_code == 302


def test_a_real_company_added_later_warns_administrators_until_the_demo_is_retired(migrated):
    token = create_demo()["analyst"]["token"]
    analyst, admin = (browser_of(User.objects.get(username=name)) for name in ("analyst", "admin"))
    assert WARNING not in admin.get("/administration/companies/").text

    form = {"code": "01234", "name": "Real Life", "state": "IA"}
    assert WARNING in admin.post("/administration/companies/add/", form, follow=True).text
    own = browser_of(User.objects.create_user("own@example.org", is_staff=True))
    assert WARNING in own.get("/administration/").text

    assert WARNING in deployment_warnings()

    retired = "Deactivated admin, analyst, examiner, newcomer, officer, preparer.\n"
    assert run("demo", "--retire") == retired
    assert WARNING not in own.get("/administration/").text
    assert "rbcsite.W010" not in deployment_warnings()
    assert (status_with(token), analyst.get("/queue/").status_code) == (401, 302)
    assert run("demo", "--retire") == "No demo account is active.\n"


def test_a_retired_demo_comes_back_where_nothing_is_real(migrated):
    create_demo()
    assert "The site has no administrator" in run("demo", "--retire")
    assert status_with(json.loads(run("demo", "--json"))["accounts"]["analyst"]["token"]) == 200


def test_serve_demo_still_starts_beside_a_real_company_and_says_what_it_did(tmp_path):
    site = demo_site(tmp_path, CELERY_BROKER_URL="")
    try:
        site.execute("Company.objects.create(code='01234', name='Real Life', state_id='IA')")
        site.spawn("web", "manage.py", "serve", "--demo", "--port", str(site.port))
        until(site.answers, 180)
        assert "The demo was skipped, because Real Life (01234) is a real" in site.log("web")
        assert WARNING in site.log("web")
        assert site.api("preparer", "GET", "filings/").ok
    finally:
        site.stop()
