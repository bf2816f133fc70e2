import re
import runpy

import pytest

from rbcsite.settings import mail, services


def test_mail_is_printed_unless_a_server_is_named(monkeypatch):
    monkeypatch.setenv("EMAIL_URL", "")
    assert runpy.run_path(mail.__file__)["EMAIL_BACKEND"].endswith("console.EmailBackend")
    monkeypatch.setenv("EMAIL_URL", "smtp+tls://rbc:p%40ss@mail.example.org")
    found = runpy.run_path(mail.__file__)
    names = ("HOST", "PORT", "HOST_USER", "HOST_PASSWORD", "USE_TLS")
    assert [found[f"EMAIL_{n}"] for n in names] == ["mail.example.org", 587, "rbc", "p@ss", True]


def settings_from(monkeypatch, name, url):
    monkeypatch.setenv(name, url)
    return runpy.run_path((mail if name == "EMAIL_URL" else services).__file__)


@pytest.mark.parametrize(
    ("url", "port", "starttls", "implicit_tls"),
    [
        ("smtps://host:465", 465, False, True),
        ("smtp+tls://host:465", 465, False, True),
        ("smtp+ssl://host", 465, False, True),
        ("smtp+ssl://host:2465", 2465, False, True),
        ("smtps://host:587", 587, True, False),
        ("smtps://host", 587, True, False),
        ("smtp://host", 25, False, False),
    ],
)
def test_each_scheme_encrypts_as_its_port_expects(monkeypatch, url, port, starttls, implicit_tls):
    found = settings_from(monkeypatch, "EMAIL_URL", url)
    names = ("EMAIL_PORT", "EMAIL_USE_TLS", "EMAIL_USE_SSL")
    assert [found[name] for name in names] == [port, starttls, implicit_tls]


@pytest.mark.parametrize(
    ("name", "url"),
    [
        (name, f"{scheme}://rbc:{password}@host:1234/0")
        for name, scheme in (
            ("EMAIL_URL", "smtp+tls"),
            ("DATABASE_URL", "postgres"),
            ("CELERY_BROKER_URL", "amqp"),
            ("CELERY_BROKER_URL", "redis"),
        )
        for password in ("Zebra#Yak", "Zebra/Yak", "Zebra?Yak", "7319/Yak", "Zebra@x/Yak")
        if (name, password) != ("DATABASE_URL", "Zebra#Yak")
    ],
)
def test_a_password_that_breaks_its_url_is_never_printed(monkeypatch, name, url):
    with pytest.raises(Exception, match=f"{name} cannot be read.*%23") as refusal:
        settings_from(monkeypatch, name, url)
    assert (refusal.value.__cause__, refusal.value.__context__) == (None, None)
    assert not re.search("Zebra|Yak|7319", str(refusal.value))


@pytest.mark.parametrize(
    ("url", "password"),
    [
        ("postgres://rbc:a#b@host:5432/rbc", "a#b"),
        ("postgres://rbc:a@b@host/rbc", "a@b"),
        ("postgres://rbc:a%2Fb@one:5432,two:5432/rbc?application_name=a@b", "a/b"),
        ("postgres://rbc:ab@//var/run/postgresql/rbc", "ab"),
    ],
)
def test_an_odd_database_url_that_can_be_read_is(monkeypatch, url, password):
    database = settings_from(monkeypatch, "DATABASE_URL", url)["DATABASES"]["default"]
    assert (database["PASSWORD"], database["NAME"]) == (password, "rbc")


@pytest.mark.parametrize(
    "url",
    ["amqp://a:b@one:5672/v;amqp://a:b@two:5672/v", "amqps://a:b%23@one//", "rediss://:b@one"],
)
def test_every_broker_has_a_time_limit(monkeypatch, url):
    found = settings_from(monkeypatch, "CELERY_BROKER_URL", url)
    options = found["CELERY_BROKER_TRANSPORT_OPTIONS"]
    assert len([name for name in options if name.endswith("_timeout")]) == 2
