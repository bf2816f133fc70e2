"""Django's own command, which the triggers would refuse. Tests empty their database with it."""

from typing import Any

from django.core.management import CommandError
from django.core.management.commands import flush
from django.db import connections

from filings import triggers


class Command(flush.Command):
    def handle(self, **options: Any) -> None:
        database = connections[options["database"]]
        if not triggers.may_alter(database):
            raise CommandError("Only the owner of the tables can empty them.")
        # Asked here, since lifting the triggers locks the tables.
        question = (
            f'This destroys all data in "{database.settings_dict["NAME"]}", signed filings '
            "included.\nType 'yes' to continue, or 'no' to cancel: "
        )
        if options["interactive"] and input(question) != "yes":
            self.stdout.write("Flush cancelled.")
            return
        with triggers.lifted(database):
            super().handle(**{**options, "interactive": False})
