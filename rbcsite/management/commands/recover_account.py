from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import transaction

from calculations.engine.values import printable
from filings.errors import Conflict
from filings.selectors.accounts import user_with
from filings.services.accounts import users
from filings.services.accounts.records import AddressField
from filings.services.audit import Kind, record
from rbcsite import local_data


class Command(BaseCommand):
    help = "Change an account's address or reset its second factor, when nobody else can approve."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("login", help="the account's present address, or its username")
        parser.add_argument("--address", help="its new address")
        parser.add_argument("--reset-second-factor", action="store_true", dest="reset")

    def handle(
        self, *args: Any, login: str, address: str | None, reset: bool, **options: Any
    ) -> None:
        if address is None and not reset:
            raise CommandError("Give --address, --reset-second-factor, or both.", returncode=2)
        try:
            address = None if address is None else AddressField().clean(address)
        except ValidationError as error:
            raise CommandError(f"--address: {' '.join(error.messages)}", returncode=2) from error
        local_data.prepare()
        login = printable(login).strip()
        user = user_with(login) if login else None
        if user is None:
            raise CommandError(f'No account has the login "{login}".', returncode=2)
        if address == user.email.lower():
            raise CommandError("--address: the account has this address already.", returncode=2)
        done = []
        try:
            with transaction.atomic():
                users.lock(user)
                # First, so that the old address is told of this too.
                if reset:
                    users.reset_second_factor(user)
                    done.append("reset the second factor")
                if address:
                    users.move(user, address)
                    done.append(f"changed the address to {address}")
                news = f"recover_account {' and '.join(done)}."
                record(Kind.OPERATION, news, person=user)
        except Conflict as conflict:
            raise CommandError(str(conflict), returncode=2) from conflict
        self.stdout.write(f"{login}: {news}")
