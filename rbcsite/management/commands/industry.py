import os
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import InputError, stored_corrections
from filings.demo import DemoClash
from filings.demo.industry import create_industry
from rbcsite import local_data

_REPORT_EVERY = 500


class Command(BaseCommand):
    help = (
        "Migrate, then add invented companies with submitted reports. They cannot be removed, "
        "so it refuses a database that holds a real company."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--companies", type=int, required=True, help="for each formula")
        parser.add_argument(
            "--edition", action="append", help="may be repeated; life-2025 unless given"
        )
        parser.add_argument("--seed", type=int, default=0)
        parser.add_argument("--processes", type=int, default=min(os.cpu_count() or 1, 8))

    @stored_corrections.counted()
    def handle(self, *args: Any, companies: int, seed: int, processes: int, **options: Any) -> None:
        if min(companies, processes) < 1:
            raise CommandError("--companies and --processes must be 1 or more.", returncode=2)
        local_data.prepare()
        editions, made = options["edition"] or ["life-2025"], 0
        try:
            for count in create_industry(companies, editions, seed, processes):
                made += count
                if made % _REPORT_EVERY == 0:
                    self.stderr.write(f"{made:,} so far", str)
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error
        except DemoClash as clash:
            raise CommandError(str(clash)) from clash
        self.stdout.write(f"Submitted {made:,} reports of invented companies.")
