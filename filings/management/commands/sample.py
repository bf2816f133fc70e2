import json
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import InputError, get_rulebook
from calculations.rulebook.samples import sample_document
from filings.exchange.filer import Filer
from filings.exchange.sample_statement import LAYOUTS

# As in `filings.demo`, which cannot be imported without the site.
NEWCOMER, NEWCOMERS_COMPANY = "99906", "Example Lakeshore Life (invented)"
_STATEMENT_OPTIONS = ("layout", "company", "code")


class Command(BaseCommand):
    help = (
        "Print an invented filing document that fills every page, or write an invented statement, "
        "or an invented report to reconcile."
    )
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--edition", required=True)
        parser.add_argument("--seed", type=int, default=0)
        parser.add_argument("--proposal", action="append", default=[], help="may be repeated")
        instead = parser.add_mutually_exclusive_group()
        instead.add_argument(
            "--statement", metavar="FILE.pdf", help="write an invented annual statement instead"
        )
        instead.add_argument(
            "--report", metavar="FILE.csv", help="write an invented vendor's report instead"
        )
        parser.add_argument(
            "--layout", choices=list(LAYOUTS), help="the statement's; ruled if omitted"
        )
        parser.add_argument("--company", metavar="NAME", help="the demo newcomer's if omitted")
        parser.add_argument("--code", help="the NAIC company code; the demo newcomer's if omitted")

    def handle(self, *args: Any, edition: str, seed: int, **options: Any) -> None:
        try:
            if options["report"] is not None:
                self._write_report(edition, seed, options)
            elif options["statement"] is None:
                self._print_document(edition, seed, options)
            else:
                self._write_statement(edition, seed, options)
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error

    def _print_document(self, edition: str, seed: int, options: dict[str, Any]) -> None:
        for name in _STATEMENT_OPTIONS:
            if options[name] is not None:
                also = "" if name == "layout" else " or --report"
                raise InputError.at(f"--{name}", f"It applies only with --statement{also}.")
        document = sample_document(edition, seed, proposals=options["proposal"])
        self.stdout.write(json.dumps(document, indent=1))

    def _write_report(self, name: str, seed: int, options: dict[str, Any]) -> None:
        from filings.exchange.reports.sample_report import sample_report

        edition, path = get_rulebook(name).edition, Path(options["report"])
        if edition.formula != "life":
            raise InputError.at("--report", f"Only a Life report can be made, not one for {name}.")
        if options["layout"] is not None:
            raise InputError.at("--layout", "It applies only with --statement.")
        if path.suffix.lower() != ".csv":
            raise InputError.at("--report", f"The file's name must end in .csv: {path}")
        company = Filer(options["code"] or NEWCOMER, options["company"] or NEWCOMERS_COMPANY)
        _write(path, sample_report(name, seed, options["proposal"], company), "--report")
        self.stdout.write(
            f"Wrote {path}: an invented {edition.year} report of {company.name}, NAIC code "
            f"{company.code}. One factor differs from ours, and one total is mistyped."
        )

    def _write_statement(self, name: str, seed: int, options: dict[str, Any]) -> None:
        from filings.exchange.sample_statement import draw_statement

        edition, path = get_rulebook(name).edition, Path(options["statement"])
        if edition.formula != "life":
            raise InputError.at(
                "--statement",
                f"Only a Life statement can be drawn, and {name} is not a Life edition.",
            )
        if options["proposal"]:
            raise InputError.at("--proposal", "A proposal changes the report, not the statement.")
        if path.suffix.lower() != ".pdf":
            raise InputError.at("--statement", f"The file's name must end in .pdf: {path}")
        chosen = {"company": NEWCOMERS_COMPANY, "code": NEWCOMER}
        chosen |= {n: options[n] for n in _STATEMENT_OPTIONS if options[n] is not None}
        pdf = draw_statement(
            company=chosen["company"],
            code=chosen["code"],
            layout=chosen.get("layout", "ruled"),
            year=edition.year,
            seed=seed,
        )
        _write(path, pdf, "--statement")
        self.stdout.write(
            f"Wrote {path}: an invented {edition.year} statement of {chosen['company']}, "
            f"NAIC code {chosen['code']}."
        )


def _write(path: Path, content: bytes, option: str) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError.at(option, f"Cannot write {path}: {error.strerror}.") from error
