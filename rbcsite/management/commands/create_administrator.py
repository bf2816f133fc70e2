from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import transaction

from filings.errors import Conflict
from filings.selectors.accounts import user_with
from filings.services.accounts.changes import account_changed
from filings.services.accounts.mail import password_link
from filings.services.accounts.records import AddressField
from filings.services.accounts.roles import appoint
from filings.services.accounts.users import create_user, reset_second_factor
from filings.services.audit import Kind
from rbcsite import local_data


class Command(BaseCommand):
    help = "Migrate, make or restore an administrator, and print a link to choose a password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument(
            "--reset-second-factor",
            action="store_true",
            dest="reset",
            help="for an administrator who has lost theirs",
        )

    def handle(self, *args: Any, email: str, reset: bool, **options: Any) -> None:
        try:
            email = AddressField().clean(email)
        except ValidationError as error:
            raise CommandError(f"email: {' '.join(error.messages)}", returncode=2) from error
        local_data.prepare()
        try:
            with transaction.atomic():
                user = user_with(email) or create_user(email)
                appoint(user)
                restored = "" if user.is_active else " The account was restored."
                news = f"create_administrator appointed {email}, and printed a password link."
                account_changed(user, Kind.OPERATION, news + restored)
                user.is_active = True
                user.save(update_fields=["is_active"])
                if reset:
                    reset_second_factor(user)
        except Conflict as conflict:
            raise CommandError(str(conflict), returncode=2) from conflict
        self.stdout.write(f"{email} is an administrator. Choose a password within 24 hours at:")
        self.stdout.write(password_link(user))
