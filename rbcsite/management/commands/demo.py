import json
from typing import Any

from django.contrib.auth.models import User
from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import stored_corrections
from filings.demo import DemoClash, create_demo, retire_demo
from rbcsite import local_data


class Command(BaseCommand):
    help = (
        "Migrate, create the invented companies if absent, and print fresh credentials in place "
        "of the earlier ones. It refuses a database that holds a real company."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        either = parser.add_mutually_exclusive_group()
        either.add_argument("--json", action="store_true", dest="as_json")
        either.add_argument(
            "--retire", action="store_true", help="deactivate the demo's accounts instead"
        )

    @local_data.seldom_collecting()
    @stored_corrections.counted()
    def handle(self, *args: Any, as_json: bool, retire: bool = False, **options: Any) -> None:
        local_data.prepare()
        if retire:
            self._retire()
            return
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

    def _retire(self) -> None:
        names = ", ".join(retire_demo())
        self.stdout.write(f"Deactivated {names}." if names else "No demo account is active.")
        if not User.objects.filter(is_staff=True, is_active=True).exists():
            self.stdout.write("The site has no administrator. Run: create_administrator ADDRESS")
