import json
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import InputError, load
from calculations.document import parse_json


class Command(BaseCommand):
    help = "Calculate a filing without a database."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--json", action="store_true", dest="as_json")

    def handle(self, *args: Any, file: Path, as_json: bool, **options: Any) -> None:
        try:
            result = load(parse_json(file.read_text())).calculate()
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error
        self.stdout.write(json.dumps(result.as_dict() if as_json else result.summary, indent=1))
