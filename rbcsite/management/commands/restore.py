from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, connection

from filings.services.accounts import encryption
from rbcsite import local_data
from rbcsite.backups import restore, tidy_if_stopped


class Command(BaseCommand):
    help = "Fill a new database from a backup, or from another site's SQLite database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if connection.vendor == "sqlite":
            local_data.make_folder()
        try:
            with tidy_if_stopped():
                restore(file)
        except OSError as error:
            place = error.filename or "the temporary folder"
            raise CommandError(f"Nothing was restored: {place}: {error.strerror}.") from error
        except DatabaseError as error:
            raise CommandError(f"Nothing was restored: {error}") from error
        self.stdout.write(f"Restored {file}. To check it, run the command verify_receipts.")
        if locked_out := encryption.survey().unreadable:
            self.stderr.write(
                f"No key here opens the second factors of {', '.join(sorted(locked_out))}. Put the "
                "old site's RBC_ENCRYPTION_KEY, or the text of its encryption-key file, in "
                "RBC_ENCRYPTION_KEY_FALLBACKS.",
                self.style.WARNING,
            )
