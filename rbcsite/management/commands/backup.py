from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import OperationalError

from rbcsite.backups import back_up


class Command(BaseCommand):
    help = "Write everything that is stored to one new file. The site may keep running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            back_up(file)
        except OSError as error:
            raise CommandError(f"{file} cannot be written: {error.strerror}.") from error
        except OperationalError as error:
            raise CommandError(f"Nothing was backed up: {error}") from error
        self.stdout.write(f"Backed up to {file}. It holds confidential reports, unencrypted.")
