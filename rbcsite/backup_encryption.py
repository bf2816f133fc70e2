"""Encrypts a backup under a passphrase. docs/records.md gives the file's format."""

import getpass
import os
import sys
import unicodedata
from pathlib import Path
from typing import Any

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt
from django.core.management import CommandError

VARIABLE = "RBC_BACKUP_PASSPHRASE"
SHORTEST = 12

_MARK = b"rbcsite encrypted backup "
# Backups are read for good, so other parameters would be another format.
_FORMAT_1 = _MARK + b"1\n"
_SALT_BYTES = 16
# Cobblestone begins with a commitment to its key, which tells a wrong key from later damage.
_COMMITMENT_BYTES = 56
_BYTES_A_READ = 1 << 20


def is_encrypted(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(len(_MARK)) == _MARK


def new_passphrase() -> str:
    passphrase = known_passphrase()
    if len(passphrase) < SHORTEST:
        raise CommandError(f"The passphrase must have {SHORTEST} characters or more.")
    if not os.environ.get(VARIABLE) and _ask("Passphrase again: ") != passphrase:
        raise CommandError("The two passphrases differ.")
    return passphrase


def known_passphrase() -> str:
    return os.environ.get(VARIABLE) or _ask("Passphrase of the backup: ")


def _ask(prompt: str) -> str:
    missing = CommandError(f"A passphrase is needed. Set {VARIABLE}, or run this in a terminal.")
    if not sys.stdin.isatty():
        raise missing
    try:
        return getpass.getpass(prompt)
    except EOFError:
        raise missing from None


def encrypt(source: Path, target: Path, passphrase: str) -> None:
    salt = os.urandom(_SALT_BYTES)
    cipher = _cobblestone().Cobblestone256Encryptor(_key(passphrase, salt), _FORMAT_1)
    with source.open("rb") as clear, target.open("wb") as sealed:
        sealed.write(_FORMAT_1 + salt)
        while piece := clear.read(_BYTES_A_READ):
            sealed.write(cipher.update(piece))
        sealed.write(cipher.finalize())
        sealed.flush()
        os.fsync(sealed.fileno())


def decrypt(source: Path, target: Path, passphrase: str) -> None:
    """If it raises, `target` holds part of the backup: discard it."""
    damaged = f"{source} is damaged or cut short. Nothing was restored."
    with source.open("rb") as sealed, target.open("wb") as clear:
        mark, salt, commitment = map(sealed.read, (len(_FORMAT_1), _SALT_BYTES, _COMMITMENT_BYTES))
        if len(commitment) < _COMMITMENT_BYTES:
            raise CommandError(damaged)
        if mark != _FORMAT_1:
            raise CommandError(f"{source} is from a later release. Upgrade first.")
        cipher = _cobblestone().Cobblestone256Decryptor(_key(passphrase, salt), _FORMAT_1)
        try:
            cipher.update(commitment)
        except InvalidTag:
            raise CommandError(
                f"The passphrase is wrong, or the start of {source} is damaged. "
                "Nothing was restored."
            ) from None
        try:
            while piece := sealed.read(_BYTES_A_READ):
                clear.write(cipher.update(piece))
            clear.write(cipher.finalize())
        except InvalidTag:
            raise CommandError(damaged) from None


def _key(passphrase: str, salt: bytes) -> bytes:
    # Keyboards differ in how they compose an accented letter.
    typed = unicodedata.normalize("NFC", passphrase).encode(errors="surrogateescape")
    return Scrypt(salt, length=32, n=2**17, r=8, p=1).derive(typed)


def _cobblestone() -> Any:
    """Imported late: Intel Macs have only a `cryptography` from before it."""
    try:
        from cryptography import cobblestone
    except ImportError as error:
        raise CommandError(
            "Encrypted backups need the package cryptography 50 or later."
        ) from error
    return cobblestone
