import json
import sys
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import InputError
from calculations.engine.values import printable
from filings.exchange import limits, notebook
from filings.exchange.importing.plan import UNITS
from filings.exchange.reports.matches import Chosen
from filings.exchange.reports.one_off import as_reply, read_matches
from filings.exchange.reports.plain_account import plain_account
from filings.exchange.reports.reconciled import Reconciled
from filings.exchange.sources import bytes_of
from filings.exchange.tables import decode
from filings.management.terminal import REFUSED, SAY_UNIT, about, needs_unit, write

DIFFERS = 1


class Command(BaseCommand):
    help = (
        "Recalculate a report that other software made, and explain each difference. "
        "Exits with 0 if all agrees, 1 if not, and 2 if the input is refused."
    )
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("report", type=Path, metavar="REPORT", help="a table, a workbook or a PDF")
        add("--edition", help="otherwise what REPORT says, or else what fits it best")
        add("--proposal", action="append", default=[], help="may be repeated")
        add("--unit", choices=UNITS, default="", help="what the amounts are in, if asked")
        add("--matches", type=Path, metavar="FILE", help="JSON: a target for each unmatched key")
        add("--strict", action="store_true", help="also exit with 1 if any figure went unchecked")
        add("--json", action="store_true", dest="as_json", help="print the whole result")

    def handle(self, *args: Any, report: Path, as_json: bool, **options: Any) -> None:
        try:
            reconciled = _reconcile(report, _chosen(options["matches"]), options)
        except InputError as error:
            raise CommandError(printable(str(error)), returncode=REFUSED) from error
        text = json.dumps(as_reply(reconciled), indent=1) if as_json else plain_account(reconciled)
        write(self.stdout, text)
        if not reconciled.agrees or (options["strict"] and not reconciled.is_complete):
            sys.exit(DIFFERS)


def _chosen(path: Path | None) -> Chosen:
    if path is None:
        return {}
    with about(path):
        data = bytes_of(path)
        limits.check_size(len(data))
        return read_matches(decode(data)[0], limits.FILE)


def _reconcile(path: Path, chosen: Chosen, options: dict[str, Any]) -> Reconciled:
    with about(path):
        try:
            return notebook.reconcile(
                path,
                edition=options["edition"],
                proposals=options["proposal"],
                matches=chosen,
                unit=options["unit"],
            )
        except InputError as error:
            if needs_unit(error) and not options["unit"]:
                raise InputError([*error.faults, SAY_UNIT]) from error
            raise
