import pytest
from django.core import mail
from django.urls import reverse

from filings.models.audit import AuditEvent
from filings.services.accounts.mail import password_link, send_account_letters
from tests.filings.accounts.helpers import (
    NEW_PASSWORD,
    NEW_PASSWORDS,
    PASSWORD,
    attempt,
    choose_password,
    current_code,
    enrol,
    give_second_factor,
    is_signed_in,
    pass_time,
    signed_in,
    with_code,
)


def trail(*fields):
    return list(AuditEvent.objects.order_by("pk").values_list(*fields))


def test_each_step_is_on_record_and_the_owner_is_told_of_each_change(world):
    client = signed_in()
    secret, codes = enrol(client)
    with_code("000000x")
    with_code(current_code(secret)).post(reverse("account_logout"))
    with_code(codes[0])
    client.post(reverse("mfa_generate_recovery_codes"))
    client.post(reverse("mfa_deactivate_totp"))
    client.post(reverse("account_change_password"), {"oldpassword": "no", **NEW_PASSWORDS})
    client.post(reverse("account_change_password"), {"oldpassword": PASSWORD, **NEW_PASSWORDS})
    world.officer.refresh_from_db()
    choose_password(password_link(world.officer))

    expected = [
        ("signed_in", "By password."),
        ("confirmed", "By password."),
        ("second_factor", "An authenticator app was added"),
        ("sign_in_failed", "Wrong second-factor code."),
        ("signed_in", "By password and authenticator app."),
        ("signed_out", ""),
        ("signed_in", "By password and recovery code."),
        ("second_factor", "New recovery codes"),
        ("second_factor", "An authenticator app was removed"),
        ("sign_in_failed", "Wrong password"),
        ("password", "The password was changed"),
        ("password", "The password was reset"),
    ]
    found = zip(trail("kind", "detail"), expected, strict=True)
    assert [(kind, detail[: len(start)]) for (kind, detail), (_, start) in found] == expected
    assert set(trail("person", "network_address")) == {("officer", "127.0.0.1")}
    send_account_letters()
    assert [letter.to for letter in mail.outbox] == [["officer@example.com"]] * 5
    written = str(trail()) + "".join(letter.body for letter in mail.outbox)
    assert [one for one in (secret, PASSWORD, NEW_PASSWORD, *codes) if one in written] == []


def test_a_login_is_stored_only_if_it_is_an_account(world):
    attempt("my secret phrase", "officer")
    attempt("OFFICER@example.com", "wrong")
    assert trail("person", "actor", "detail") == [
        ("", "", "There is no such account."),
        ("officer", "", "Wrong password."),
    ]
    assert "secret phrase" not in str(trail())


@pytest.mark.parametrize("wrong", ["password", "code"])
def test_a_lock_out_is_recorded_once(world, settings, wrong):
    settings.ACCOUNT_RATE_LIMITS = {**settings.ACCOUNT_RATE_LIMITS, "login_failed": "2/15m/key"}
    give_second_factor(world.officer)
    for _ in range(5):
        attempt("officer", "wrong") if wrong == "password" else with_code("wrong")
    assert [detail.split()[0] for (detail,) in trail("detail")] == ["Wrong", "Wrong", "Locked"]


def test_strangers_cannot_flood_the_trail_or_hide_an_account_s_failures(world):
    for n in range(14):
        attempt(f"guess{n}", "wrong")
    attempt("officer", "wrong")
    details = [detail for (detail,) in trail("detail")]
    assert details[:10] == ["There is no such account."] * 10
    assert [detail.split()[0] for detail in details[10:]] == ["More", "Wrong"]


def test_the_end_of_an_idle_sign_in_is_on_record(world, settings, monkeypatch):
    settings.RBC_IDLE_MINUTES = 1
    client = signed_in()
    pass_time(monkeypatch, minutes=2)
    assert not is_signed_in(client)
    assert trail("kind", "person", "actor", "detail")[1:] == [
        ("signed_out", "officer", "", "Signed out after 1 minute without activity.")
    ]
