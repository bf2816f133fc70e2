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
