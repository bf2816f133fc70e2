"""Encrypts authenticator apps' secrets and the seeds of recovery codes.

The key is never derived from SECRET_KEY: changing that must only sign people out.
"""

import base64
import os
import secrets
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from allauth.mfa.models import Authenticator
from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from django.conf import settings
from django.db import transaction

# No clear secret has a colon: they are base 32 or hexadecimal.
_MARK = "fernet:"
_SECRET_MEMBER = {"totp": "secret", "recovery_codes": "seed"}


class UnreadableSecret(Exception):
    """None of the site's keys opens it."""


def key_file() -> Path:
    return Path(settings.RBC_DATA_DIR) / "encryption-key"


def make_key_file() -> None:
    """Once. Two processes that start together must not each write their own."""
    with suppress(FileExistsError):
        handle = os.open(key_file(), os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
        with os.fdopen(handle, "w") as file:
            file.write(secrets.token_hex(32))
            file.flush()
            os.fsync(handle)


def _kept_key() -> str:
    try:
        return key_file().read_text().strip()
    except (OSError, UnicodeError):
        return ""


def has_key() -> bool:
    return bool(settings.RBC_ENCRYPTION_KEY or _kept_key())


def _fernets() -> list[Fernet]:
    """The first encrypts, if the site has a key; any decrypts."""
    keys = [settings.RBC_ENCRYPTION_KEY, _kept_key(), *settings.RBC_ENCRYPTION_KEY_FALLBACKS]
    derived = (
        HKDF(SHA256(), 32, None, b"rbcsite second factors").derive(os.fsencode(key))
        for key in keys
        if key
    )
    return [Fernet(base64.urlsafe_b64encode(key)) for key in derived]


def encrypt(secret: str) -> str:
    return _MARK + _fernets()[0].encrypt(secret.encode()).decode() if has_key() else secret


def decrypt(stored: str) -> str:
    return _opened(stored, _fernets()) if stored.startswith(_MARK) else stored


def _opened(stored: str, fernets: list[Fernet]) -> str:
    with suppress(InvalidToken):
        if fernets:
            return MultiFernet(fernets).decrypt(stored.removeprefix(_MARK).encode()).decode()
    raise UnreadableSecret


@dataclass
class Survey:
    """How many secrets are in each state, and whose cannot be read."""

    current: int = 0
    stale: list[int] = field(default_factory=list)  # clear, or under an earlier key
    unreadable: set[str] = field(default_factory=set)


def survey() -> Survey:
    found, fernets = Survey(), _fernets()
    newest = fernets[:1] if has_key() else []
    rows = Authenticator.objects.filter(type__in=_SECRET_MEMBER)
    for pk, kind, data, owner in rows.values_list("pk", "type", "data", "user__username"):
        stored = data.get(_SECRET_MEMBER[kind], "")
        if _opens(stored, newest):
            found.current += 1
        elif _opens(stored, fernets) or not stored.startswith(_MARK):
            found.stale.append(pk)
        else:
            found.unreadable.add(owner)
    return found


def needs_key_file() -> bool:
    """Whether some secret rests on a key that the site made itself, which nobody may have kept."""
    return not settings.RBC_ENCRYPTION_KEY and bool(_kept_key()) and survey().current > 0


def _opens(stored: str, fernets: list[Fernet]) -> bool:
    try:
        return stored.startswith(_MARK) and bool(_opened(stored, fernets))
    except UnreadableSecret:
        return False


def encrypt_stored() -> Survey:
    """Bring every secret that can be read under today's key. Gives how things stood before."""
    before = survey()
    for pk in before.stale if has_key() else ():
        # Locked, so that a recovery code which is being used stays used.
        with transaction.atomic():
            for row in Authenticator.objects.select_for_update().filter(pk=pk):
                if (member := _SECRET_MEMBER[row.type]) in row.data:
                    row.data[member] = encrypt(decrypt(row.data[member]))
                    row.save(update_fields=["data"])
    return before
