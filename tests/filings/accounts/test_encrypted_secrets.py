import secrets

import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command
from django.core.management.sql import emit_post_migrate_signal
from django.urls import reverse

from filings.services.accounts.encryption import key_file, make_key_file
from rbcsite import local_data
from tests.filings.accounts.helpers import (
    current_code,
    enrol,
    is_signed_in,
    signed_in,
    with_code,
    words,
)

OLD, NEW = secrets.token_hex(32), secrets.token_hex(32)


@pytest.fixture(autouse=True)
def no_key(settings, tmp_path):
    settings.RBC_DATA_DIR = tmp_path
    settings.RBC_ENCRYPTION_KEY, settings.RBC_ENCRYPTION_KEY_FALLBACKS = "", []


def stored():
    rows = Authenticator.objects.order_by("pk")
    return [row.data.get("secret") or row.data["seed"] for row in rows]


def are_encrypted():
    return [one.startswith("fernet:") for one in stored()] == [True, True]


def test_with_a_key_no_secret_is_stored_in_clear(world, settings):
    settings.RBC_ENCRYPTION_KEY = OLD
    client = signed_in()
    secret, codes = enrol(client)
    assert are_encrypted()
    assert secret not in str(stored()) + str(dict(client.session))
    settings.SECRET_KEY = NEW
    assert is_signed_in(with_code(current_code(secret)))
    assert is_signed_in(with_code(codes[0]))


def test_clear_secrets_work_on_and_are_encrypted_by_the_next_migration(world, settings):
    secret, codes = enrol(signed_in())
    emit_post_migrate_signal(0, False, "default")
    assert secret in stored()
    settings.RBC_ENCRYPTION_KEY = OLD
    assert is_signed_in(with_code(codes[0]))
    emit_post_migrate_signal(0, False, "default")
    assert are_encrypted()
    assert is_signed_in(with_code(current_code(secret)))
    assert [is_signed_in(with_code(code)) for code in codes[:2]] == [False, True]


@pytest.mark.parametrize("earlier", ["variable", "file"])
def test_the_key_is_changed_without_locking_anyone_out(world, settings, capsys, earlier):
    if earlier == "file":
        make_key_file()
    else:
        settings.RBC_ENCRYPTION_KEY, settings.RBC_ENCRYPTION_KEY_FALLBACKS = OLD, [OLD]
    secret, codes = enrol(signed_in())
    settings.RBC_ENCRYPTION_KEY = NEW
    assert is_signed_in(with_code(codes[0]))
    call_command("encrypt_secrets", "--check")
    call_command("encrypt_secrets")
    assert capsys.readouterr().out.splitlines() == [
        "Under today's key: 0. Clear, or under an earlier key: 2.",
        "Under today's key: 0. Encrypted now: 2.",
    ]
    settings.RBC_ENCRYPTION_KEY_FALLBACKS = []
    key_file().unlink(missing_ok=True)
    assert is_signed_in(with_code(current_code(secret)))


@pytest.mark.parametrize("key", [NEW, ""], ids=["wrong", "missing"])
def test_a_lost_key_lets_nobody_in_says_why_and_destroys_nothing(world, settings, key):
    settings.RBC_ENCRYPTION_KEY = OLD
    owner = signed_in()
    secret, _ = enrol(owner)
    before, settings.RBC_ENCRYPTION_KEY = stored(), key

    client = signed_in()
    refused = client.post(reverse("mfa_authenticate"), {"code": current_code(secret)})
    assert "encryption key is missing or has changed" in words(refused)
    assert not is_signed_in(client)
    assert "You have 10 left" in words(owner.get(reverse("mfa_index")))
    assert "cannot read" in words(owner.get(reverse("mfa_view_recovery_codes"), follow=True))
    with pytest.raises(CommandError, match="No key opens the second factor of: officer"):
        call_command("encrypt_secrets", "--check")
    emit_post_migrate_signal(0, False, "default")
    assert stored() == before

    assert owner.get(reverse("mfa_generate_recovery_codes")).status_code == 200
    made = owner.post(reverse("mfa_generate_recovery_codes"), follow=True)
    assert is_signed_in(with_code(made.context["unused_codes"][0]))
    settings.RBC_ENCRYPTION_KEY_FALLBACKS = [OLD]
    assert is_signed_in(with_code(current_code(secret)))


def test_the_command_needs_a_key(db):
    with pytest.raises(CommandError, match="RBC_ENCRYPTION_KEY"):
        call_command("encrypt_secrets")


def test_a_site_that_keeps_its_own_database_makes_its_key_once(monkeypatch):
    monkeypatch.setenv("SECRET_KEY", OLD)
    monkeypatch.setenv("DATABASE_URL", "sqlite:///elsewhere")
    local_data.make_folder()
    assert not key_file().exists()
    monkeypatch.delenv("DATABASE_URL")
    local_data.make_folder()
    made = key_file().read_text()
    local_data.make_folder()
    assert (len(made), key_file().stat().st_mode & 0o777) == (64, 0o600)
    assert key_file().read_text() == made
