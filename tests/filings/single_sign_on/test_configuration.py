import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured

from rbcsite.settings import single_sign_on

WHOLE = {"ISSUER": "https://login.example.gov/", "CLIENT_ID": "rbc", "CLIENT_SECRET": "$ecret"}


@pytest.fixture
def read(monkeypatch):
    def settings_from(variables):
        for name in (*WHOLE, "NAME", "REQUIRED"):
            monkeypatch.setenv(f"RBC_OIDC_{name}", variables.get(name, ""))
        return runpy.run_path(single_sign_on.__file__)

    return settings_from


def test_blank_variables_leave_it_off(read):
    assert read({"REQUIRED": "false"})["RBC_OIDC_ISSUER"] == ""


def test_a_whole_configuration_is_taken_as_written(read):
    found = read(WHOLE | {"REQUIRED": "yse"})
    assert {name: found[f"RBC_OIDC_{name}"] for name in WHOLE} == WHOLE
    assert found["RBC_OIDC_REQUIRED"] is True


@pytest.mark.parametrize(
    ("variables", "missing"),
    [
        *((WHOLE | {name: ""}, name) for name in WHOLE),
        ({"REQUIRED": "yes"}, "ISSUER"),
        ({"NAME": "State Login"}, "ISSUER"),
    ],
)
def test_half_a_configuration_names_what_is_missing(read, variables, missing):
    with pytest.raises(ImproperlyConfigured, match=f"half set up. Set RBC_OIDC_{missing}"):
        read(variables)


@pytest.mark.parametrize(
    "issuer",
    [
        "login.example.gov",
        "http://login.example.gov",
        "https://login.example.gov/.well-known/openid-configuration",
        "https://login.example.gov?tenant=1",
        "https://login.example.gov:port",
        "https://me:secret@login.example.gov",
        "https://[",
    ],
)
def test_the_issuer_is_an_https_address(read, issuer):
    with pytest.raises(ImproperlyConfigured, match="RBC_OIDC_ISSUER must be"):
        read(WHOLE | {"ISSUER": issuer})
