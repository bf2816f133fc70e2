"""Backups, moves and encryption. DATABASE_URL decides which database is moved into."""

import hashlib
import signal
import sqlite3
import tempfile
from contextlib import closing

import pytest
from django.core.management import CommandError, call_command

from rbcsite import backup_encryption, backups
from tests.operations.test_stored_data import DUMPS, READ, RECEIPTS, load, rows_of

cobblestone = pytest.importorskip("cryptography.cobblestone", reason="Intel Macs lack it")

PASSPHRASE = "a pass phrase, café"
OLD_KEY, ENDED_KEY, LIVE_KEY = "a" * 32, "b" * 32, "c" * 32
ON_RECORD = "AuditEvent.objects.get(detail='Made an unencrypted backup', position__gt=0)"
SIGN_IN = f"""
from allauth.usersessions.models import UserSession
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.cache import cache
assert not Session.objects.exists()
Session.objects.create(session_key={LIVE_KEY!r}, expire_date="2999-01-01T00:00Z")
UserSession.objects.create(session_key={LIVE_KEY!r}, user=User.objects.first(), ip="127.0.0.1")
cache.set({LIVE_KEY!r}, 1)
"""


def with_sign_ins(path, dump=DUMPS[0]):
    """A database with one session that is live and many that linger in free pages."""
    with closing(sqlite3.connect(load(path, dump))) as database, database:
        database.execute("PRAGMA secure_delete=OFF")
        keys = [(OLD_KEY,), *((f"{ENDED_KEY}{number}",) for number in range(500))]
        database.executemany("INSERT INTO django_session VALUES (?, '', '2999-01-01')", keys)
        database.execute("DELETE FROM django_session WHERE session_key <> ?", [OLD_KEY])
    assert ENDED_KEY.encode() in path.read_bytes()
    return path


def keys_in(path):
    return [key for key in (OLD_KEY, ENDED_KEY, LIVE_KEY) if key.encode() in path.read_bytes()]


def test_a_backup_holds_no_sign_in_even_of_a_database_not_yet_migrated(new_site, tmp_path):
    site = new_site(DATABASE_URL="")
    original = with_sign_ins(site.folder / "data" / "rbcsite.sqlite3")
    done = site.manage("backup", backup := tmp_path / "backup")
    assert keys_in(backup) == []
    assert rows_of(backup) == {**rows_of(original), "django_session": []}
    assert "not on record" in done.stderr
    assert "Run migrate first" in site.manage("verify_receipts", check=False).stderr


def test_an_encrypted_backup_leaves_no_clear_copy(new_site, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    (kept := tmp_path / "kept").mkdir()
    site = new_site(DATABASE_URL="", RBC_BACKUP_PASSPHRASE=PASSPHRASE, TMPDIR=str(scratch))
    with_sign_ins(site.folder / "data" / "rbcsite.sqlite3")
    site.manage("backup", "--encrypt", backup := kept / "backup")
    assert [*kept.iterdir(), *scratch.iterdir()] == [backup]
    assert backup.stat().st_mode & 0o077 == 0
    backup_encryption.decrypt(backup, clear := tmp_path / "clear", PASSPHRASE)
    assert [b"Test Life" in file.read_bytes() for file in (backup, clear)] == [False, True]
    assert keys_in(clear) == []


def test_a_move_a_backup_and_a_restore_keep_every_row_but_sign_ins(new_site, tmp_path):
    embedded, moved = new_site(DATABASE_URL=""), new_site()
    restored = new_site(DATABASE_URL="", RBC_BACKUP_PASSPHRASE=PASSPHRASE)
    original = with_sign_ins(embedded.folder / "data" / "rbcsite.sqlite3", DUMPS[-1])
    embedded.manage("migrate")

    moved.manage("restore", original)
    assert moved.manage("verify_receipts").stdout == RECEIPTS
    moved.manage("shell", "--command", SIGN_IN)
    backup = tmp_path / "a backup?.sqlite3"
    moved.manage("backup", backup)
    before, after = rows_of(original), rows_of(backup)
    (added,) = set(after.pop("filings_auditevent")) ^ set(before.pop("filings_auditevent"))
    assert "Restored a backup" in added
    assert after == {**before, "django_session": []}
    assert keys_in(backup) == []
    assert list(tmp_path.iterdir()) == [backup]
    assert backup.stat().st_mode & 0o077 == 0
    moved.manage("shell", "--command", f"{ON_RECORD}; {READ}")

    backup_encryption.encrypt(backup, encrypted := tmp_path / "encrypted", PASSPHRASE)
    restored.manage("restore", encrypted)
    assert restored.manage("verify_receipts").stdout == RECEIPTS

    assert "exists" in moved.manage("backup", backup, check=False).stderr
    assert "already holds data" in moved.manage("restore", backup, check=False).stderr


@pytest.fixture(scope="module")
def sealed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sealed")
    (folder / "clear").write_bytes(bytes(range(256)) * 5000)
    backup_encryption.encrypt(folder / "clear", folder / "sealed", PASSPHRASE)
    return (folder / "sealed").read_bytes()


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    (folder := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("RBC_BACKUP_PASSPHRASE", PASSPHRASE)
    return folder


def test_the_file_is_as_the_manual_says(sealed):
    mark, salt, rest = sealed[:27], sealed[27:43], sealed[43:]
    assert mark == b"rbcsite encrypted backup 1\n"
    key = hashlib.scrypt(PASSPHRASE.encode(), salt=salt, n=2**17, r=8, p=1, dklen=32, maxmem=2**28)
    cipher = cobblestone.Cobblestone256Decryptor(key, mark)
    assert cipher.update(rest) + cipher.finalize() == bytes(range(256)) * 5000


FIRST_CHUNK, CHUNK = 43 + 56, 16_384 + 16


@pytest.mark.parametrize(
    ("spoil", "passphrase", "message"),
    [
        (lambda file: file, "another pass phrase", "passphrase is wrong"),
        (lambda file: file, "", "Set RBC_BACKUP_PASSPHRASE"),
        (lambda file: file[:60], PASSPHRASE, "damaged or cut short"),
        (lambda file: file[: FIRST_CHUNK + 2 * CHUNK], PASSPHRASE, "damaged or cut short"),
        (lambda file: file[:-9] + bytes(9), PASSPHRASE, "damaged or cut short"),
        (lambda file: file + b"more", PASSPHRASE, "damaged or cut short"),
        (lambda file: file.replace(b"backup 1", b"backup 2"), PASSPHRASE, "from a later release"),
    ],
    ids=["wrong", "none", "stump", "cut between chunks", "altered", "longer", "later"],
)
def test_a_refusal_comes_before_the_database_is_touched(
    sealed, scratch, monkeypatch, spoil, passphrase, message
):
    """This test may use no database, so any query would fail it."""
    (file := scratch.with_name("backup")).write_bytes(spoil(sealed))
    monkeypatch.setenv("RBC_BACKUP_PASSPHRASE", passphrase)
    with pytest.raises(CommandError, match=message):
        backups.restore(file)
    assert list(scratch.iterdir()) == []


def test_a_new_passphrase_is_typed_twice_and_is_not_short(monkeypatch):
    def typing(*answers):
        waiting = iter(answers)
        monkeypatch.setattr("getpass.getpass", lambda prompt: next(waiting))
        return backup_encryption.new_passphrase()

    monkeypatch.delenv("RBC_BACKUP_PASSPHRASE", raising=False)
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    assert typing(PASSPHRASE, PASSPHRASE) == PASSPHRASE
    with pytest.raises(CommandError, match="differ"):
        typing(PASSPHRASE, PASSPHRASE.upper())
    with pytest.raises(CommandError, match="12 characters"):
        typing("short")


def test_a_backup_that_is_stopped_leaves_nothing(scratch, monkeypatch):
    (kept := scratch.with_name("kept")).mkdir()

    def stopped_while_copying(clear):
        assert (clear.is_relative_to(scratch), clear.stat().st_mode & 0o077) == (True, 0)
        signal.raise_signal(signal.SIGTERM)

    monkeypatch.setitem(backups.connection.settings_dict, "NAME", str(scratch))
    monkeypatch.setattr(backups, "_copy_database", stopped_while_copying)
    with pytest.raises(SystemExit):
        call_command("backup", "--encrypt", kept / "backup")
    assert [*kept.iterdir(), *scratch.iterdir()] == []


def test_a_backup_says_which_key_its_second_factors_need(new_site, tmp_path):
    enrol = (
        "from allauth.mfa.totp.internal.auth import TOTP; from django.contrib.auth.models import *;"
        "TOTP.activate(User.objects.create(username='ann'), 'A' * 32)"
    )
    site, keyless = (new_site(migrated=True, DATABASE_URL="") for _ in range(2))
    site.manage("restore", load(tmp_path / "original"))
    site.manage("shell", "--command", enrol)
    key = site.folder / "data" / "encryption-key"
    assert str(key) in site.manage("backup", backup := tmp_path / "backup").stderr
    assert b"A" * 32 not in backup.read_bytes()
    assert "second factors of ann." in keyless.manage("restore", backup).stderr
    keyed = new_site(migrated=True, DATABASE_URL="", RBC_ENCRYPTION_KEY_FALLBACKS=key.read_text())
    assert "second factors" not in keyed.manage("restore", backup).stderr


def test_a_clear_secret_in_an_old_backup_is_encrypted_as_it_is_restored(new_site, tmp_path):
    with closing(sqlite3.connect(old := load(tmp_path / "old", DUMPS[0]))) as database, database:
        database.execute(
            "INSERT INTO mfa_authenticator (type, data, created_at, user_id)"
            " VALUES ('totp', ?, '2026-01-01', 1)",
            [f'{{"secret": "{"A" * 32}"}}'],
        )
    site = new_site(migrated=True, DATABASE_URL="")
    site.manage("restore", old)
    site.manage("backup", backup := tmp_path / "backup")
    assert b"A" * 32 not in backup.read_bytes()
