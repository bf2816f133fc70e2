import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured

from rbcsite.settings import accounts


@pytest.fixture
def settings_with(monkeypatch):
    def read(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(accounts.__file__)

    return read


def test_mail_is_printed_unless_a_server_is_named(settings_with):
    assert settings_with(EMAIL_URL="")["EMAIL_BACKEND"].endswith("console.EmailBackend")
    found = settings_with(EMAIL_URL="smtp+tls://rbc:p%40ss@mail.example.org")
    names = ("HOST", "PORT", "HOST_USER", "HOST_PASSWORD", "USE_TLS")
    assert [found[f"EMAIL_{n}"] for n in names] == ["mail.example.org", 587, "rbc", "p@ss", True]


@pytest.mark.parametrize(
    ("value", "required"), [("", False), ("No", False), ("1", True), ("ture", True)]
)
def test_only_a_plain_no_leaves_the_second_factor_optional(settings_with, value, required):
    assert settings_with(RBC_REQUIRE_MFA=value)["RBC_REQUIRE_MFA"] is required


def test_the_site_s_address_needs_its_scheme(settings_with):
    with pytest.raises(ImproperlyConfigured, match="RBC_SITE_URL"):
        settings_with(RBC_SITE_URL="rbc.example.org")
