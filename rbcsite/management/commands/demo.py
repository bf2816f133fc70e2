import json
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from filings.demo import DemoClash, create_demo
from rbcsite import local_data


class Command(BaseCommand):
    help = "Migrate, create the invented companies if absent, and print fresh credentials."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", dest="as_json")

    def handle(self, *args: Any, as_json: bool, **options: Any) -> None:
        local_data.prepare()
        try:
            accounts = create_demo()
        except DemoClash as clash:
            raise CommandError(str(clash)) from clash
        if as_json:
            self.stdout.write(json.dumps({"accounts": accounts}, indent=2))
            return
        self.stdout.write("Demo logins, with new passwords. Every company is invented.\n\n")
        for username, account in accounts.items():
            self.stdout.write(f"  {username:<10}{account['password']:<20}{account['about']}")
        self.stdout.write("\nFor API tokens, run: python manage.py demo --json")
