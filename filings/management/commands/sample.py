import json
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import InputError
from calculations.rulebook.samples import sample_document


class Command(BaseCommand):
    help = "Print an invented filing document that fills every page."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--edition", required=True)
        parser.add_argument("--seed", type=int, default=0)
        parser.add_argument("--proposal", action="append", default=[], help="may be repeated")

    def handle(self, *args: Any, edition: str, seed: int, **options: Any) -> None:
        try:
            document = sample_document(edition, seed, proposals=options["proposal"])
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error
        self.stdout.write(json.dumps(document, indent=1))
