from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from filings.services.accounts import encryption
from filings.services.audit import Kind, record


class Command(BaseCommand):
    help = "Encrypt second factors' secrets with today's key, and name those that no key opens."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--check", action="store_true", help="only report; change nothing")

    def handle(self, *args: Any, check: bool, **options: Any) -> None:
        if not (check or encryption.has_key()):
            raise CommandError(
                "There is no key. Set RBC_ENCRYPTION_KEY to the output of: openssl rand -hex 32",
                returncode=2,
            )
        try:
            found = encryption.survey() if check else encryption.encrypt_stored()
        except DatabaseError as error:
            raise CommandError(f"The database cannot be read: {error}") from error
        if found.stale and not check:
            record(Kind.OPERATION, f"Second factors' secrets encrypted: {len(found.stale)}.")
        others = "Clear, or under an earlier key" if check else "Encrypted now"
        self.stdout.write(f"Under today's key: {found.current}. {others}: {len(found.stale)}.")
        if found.unreadable:
            raise CommandError(
                f"No key opens the second factor of: {', '.join(sorted(found.unreadable))}. Add "
                "the earlier key to RBC_ENCRYPTION_KEY_FALLBACKS, or reset these second factors."
            )
