from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import OperationalError

from filings.services.accounts import encryption
from rbcsite.backups import back_up, tidy_if_stopped


class Command(BaseCommand):
    help = "Write all that is stored, but for sign-ins, to a new file. The site may keep running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--encrypt",
            action="store_true",
            help="under the passphrase in RBC_BACKUP_PASSPHRASE, or one that it asks for",
        )

    def handle(self, *args: Any, file: Path, encrypt: bool = False, **options: Any) -> None:
        try:
            with tidy_if_stopped():
                back_up(file, encrypt=encrypt)
        except OSError as error:
            raise CommandError(f"{file} cannot be written: {error.strerror}.") from error
        except OperationalError as error:
            raise CommandError(f"Nothing was backed up: {error}") from error
        if encrypt:
            self.stdout.write(f"Backed up to {file}. Without the passphrase it cannot be restored.")
        else:
            self.stdout.write(f"Backed up to {file}. It holds confidential reports, unencrypted.")
        if encryption.needs_key_file():
            self.stderr.write(
                f"Its second factors need the key in {encryption.key_file()}. Keep a copy apart.",
                self.style.WARNING,
            )
