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


@pytest.mark.parametrize(
    ("value", "required"), [("", False), ("No", False), ("1", True), ("ture", True)]
)
def test_only_a_plain_no_leaves_the_second_factor_optional(settings_with, value, required):
    assert settings_with(RBC_REQUIRE_MFA=value)["RBC_REQUIRE_MFA"] is required


def test_the_site_s_address_needs_its_scheme(settings_with):
    with pytest.raises(ImproperlyConfigured, match="RBC_SITE_URL"):
        settings_with(RBC_SITE_URL="rbc.example.org")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("RBC_IDLE_MINUTES", "-5"),
        ("RBC_IDLE_MINUTES", "half an hour"),
        ("RBC_SESSION_HOURS", "1.5"),
        ("RBC_ENCRYPTION_KEY", "too short"),
        ("RBC_ENCRYPTION_KEY", "0123456789abcdef" * 2 + "," + "fedcba9876543210" * 2),
        ("RBC_ENCRYPTION_KEY_FALLBACKS", "x" * 64),
    ],
)
def test_a_bad_setting_is_named_and_not_shown(settings_with, name, value):
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        settings_with(**{name: value})
    assert value not in str(refusal.value)


def test_there_is_no_idle_limit_unless_one_is_asked_for(settings_with):
    assert settings_with(RBC_IDLE_MINUTES="")["RBC_IDLE_MINUTES"] == 0
    assert settings_with(RBC_IDLE_MINUTES=" 30 ")["RBC_IDLE_MINUTES"] == 30
