import hashlib
import json
import secrets

import pytest
from allauth.mfa.models import Authenticator
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from django.test import Client
from django.urls import reverse
from fido2 import webauthn
from fido2.cose import ES256
from fido2.utils import websafe_decode, websafe_encode

from filings.models.audit import AuditEvent
from tests.filings.accounts.helpers import confirm, enrol, is_signed_in, signed_in, words
from tests.world import api_of

HERE = {"HTTP_HOST": "localhost"}
ADD, USE = reverse("mfa_add_webauthn"), reverse("mfa_authenticate")
PASSKEY, CONFIRM = reverse("mfa_login_webauthn"), reverse("mfa_reauthenticate_webauthn")
FLAG = webauthn.AuthenticatorData.FLAG
HOST_DIGEST = hashlib.sha256(b"localhost").digest()


class Key:
    """Answers as a security key and its browser would."""

    def __init__(self):
        self.id, self.private = secrets.token_bytes(16), ec.generate_private_key(ec.SECP256R1())

    def _answer(self, **parts):
        response = {name: websafe_encode(bytes(part)) for name, part in parts.items()}
        named = dict.fromkeys(("id", "rawId"), websafe_encode(self.id))
        return json.dumps({**named, "type": "public-key", "response": response})

    def add(self, client, name="Blue"):
        asked = client.get(ADD).context["js_data"]["creation_options"]["publicKey"]
        self.owner = websafe_decode(asked["user"]["id"])
        public = ES256.from_cryptography_key(self.private.public_key())
        held = webauthn.AttestedCredentialData.create(bytes(16), self.id, public)
        data = webauthn.AuthenticatorData.create(HOST_DIGEST, FLAG.UP | FLAG.AT, 0, held)
        answer = self._answer(
            clientDataJSON=self._seen("create", asked, "http://localhost"),
            attestationObject=webauthn.AttestationObject.create("none", data, {}),
        )
        return client.post(ADD, {"name": name, "credential": answer}, follow=True)

    def use(self, client, path, flags=FLAG.UP | FLAG.UV, origin="http://localhost"):
        page = client.get(path, HTTP_ACCEPT="application/json")
        given = page.json() if path == PASSKEY else page.context["js_data"]
        seen = self._seen("get", given["request_options"]["publicKey"], origin)
        data = webauthn.AuthenticatorData.create(HOST_DIGEST, flags, 1)
        signature = self.private.sign(data + seen.hash, ec.ECDSA(SHA256()))
        answer = self._answer(
            clientDataJSON=seen, authenticatorData=data, signature=signature, userHandle=self.owner
        )
        return client.post(path, {"credential": answer})

    def _seen(self, what, asked, origin):
        return webauthn.CollectedClientData.create(f"webauthn.{what}", asked["challenge"], origin)


@pytest.fixture
def owner(world):
    client = signed_in(**HERE)
    confirm(client)
    return client


@pytest.fixture
def key(owner):
    key = Key()
    key.add(owner)
    return key


def test_a_key_is_a_second_factor_wherever_an_app_is(world, settings, owner):
    settings.RBC_REQUIRE_MFA = True
    earlier, token, key = signed_in(), api_of(world.officer), Key()
    assert len(key.add(owner).context["unused_codes"]) == 10
    assert [is_signed_in(owner), is_signed_in(earlier)] == [True, False]
    assert token.get("/api/v1/filings/").status_code == 401
    assert api_of(world.officer).get("/api/v1/filings/").status_code == 200

    later = signed_in(**HERE)
    assert not is_signed_in(later)
    key.use(later, USE, FLAG.UP)
    assert is_signed_in(later)
    asked = later.get(reverse("mfa_generate_recovery_codes"))["Location"]
    assert asked.startswith(CONFIRM)
    assert key.use(later, asked, origin="https://elsewhere.example")["Location"] == asked
    assert key.use(later, asked)["Location"] == reverse("mfa_generate_recovery_codes")


def test_a_passkey_signs_in_alone_only_if_it_checked_who_holds_it(world, settings, key):
    settings.RBC_REQUIRE_MFA = True
    client = Client(**HERE)
    key.use(client, PASSKEY, FLAG.UP)
    assert not is_signed_in(client)
    key.use(client, PASSKEY)
    assert is_signed_in(client)
    assert client.session.get_expire_at_browser_close()
    details = AuditEvent.objects.order_by("pk").values_list("detail", flat=True)
    assert list(details)[-2:] == ["A security key was refused.", "By passkey."]


def test_a_deactivated_account_s_passkey_does_not_work(world, key):
    world.officer.is_active = False
    world.officer.save()
    assert key.use(Client(**HERE), PASSKEY)["Location"] == reverse("account_inactive")


def test_a_further_factor_ends_nothing(world, owner):
    enrol(owner)
    token = api_of(world.officer)
    assert "Blue" in words(Key().add(owner))
    assert token.get("/api/v1/filings/").status_code == 200


def test_only_its_owner_renames_or_removes_a_key(world, owner, key):
    pk = Authenticator.objects.get(type="webauthn").pk
    rename, remove = (reverse(f"mfa_{what}_webauthn", args=[pk]) for what in ("edit", "remove"))
    other = signed_in("viewer")
    confirm(other)
    assert {other.post(path, {"name": "Mine"}).status_code for path in (rename, remove)} == {404}
    assert owner.delete(remove).status_code == 405
    assert "at most 60" in words(owner.post(rename, {"name": "x" * 61}))
    assert b"&lt;i&gt;Red" in owner.post(rename, {"name": "<i>Red"}, follow=True).content
    owner.post(remove)
    assert not Authenticator.objects.exists()


def test_an_answer_of_the_wrong_shape_is_refused_plainly(world, settings, owner, key):
    settings.ACCOUNT_RATE_LIMITS = {**settings.ACCOUNT_RATE_LIMITS, "reauthenticate": None}
    parts = ("clientDataJSON", "authenticatorData", "attestationObject", "signature")
    junk = ["", "{", "[1]", "7", '"text"', '{"rawId": 1}', '{"response": []}']
    junk += [key._answer(**dict.fromkeys(parts, part)) for part in (b"", b"{}", b"\xff" * 40)]
    pending, stranger = signed_in(**HERE), Client(**HERE)
    for client, path in ((owner, ADD), (owner, CONFIRM), (pending, USE), (stranger, PASSKEY)):
        for answer in junk:
            refused = client.post(path, {"credential": answer}, follow=True)
            assert 'role="alert"' in words(refused), (path, answer)
    assert Authenticator.objects.filter(type="webauthn").count() == 1
    assert not is_signed_in(pending)


@pytest.mark.parametrize(
    ("host", "secure", "works"),
    [
        ("localhost:8000", False, True),
        ("rbc.example.org", True, True),
        ("rbc.example.org", False, False),
        ("127.0.0.1:8000", False, False),
        ("[::1]", True, False),
    ],
)
def test_a_page_says_where_keys_cannot_work(owner, settings, host, secure, works):
    settings.ALLOWED_HOSTS = ["*"]
    for path in (reverse("mfa_index"), ADD):
        page = words(owner.get(path, HTTP_HOST=host, secure=secure))
        assert ("do not work at this address" not in page) is works
