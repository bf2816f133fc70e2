import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import Filing, InputError, get_rulebook
from calculations.engine.compiled import Rulebook
from calculations.engine.values import printable
from filings.exchange import limits, notebook
from filings.exchange.filer import Filer, named_company, own_company
from filings.exchange.importing.plan import UNITS
from filings.exchange.plain_summary import plain_checklist, plain_summary
from filings.exchange.sources import PDF_ELSEWHERE, named_bytes
from filings.management.terminal import REFUSED, SAY_UNIT, about, needs_unit, write

Reader = Callable[..., notebook.Imported]


@dataclass
class _Files:
    """What the command's files are read for."""

    unit: str
    are_several: bool
    company: Filer | None
    took_unit: bool = False

    def read(self, path: Path, reader: Reader) -> notebook.Imported:
        """Of several files only those that ask take the unit, which would scale the rest too."""
        read = partial(reader, named_bytes(path), company=self.company or "")
        if self.are_several or not self.unit:
            try:
                return read()
            except InputError as error:
                if not needs_unit(error):
                    raise
                if not self.unit:
                    raise InputError([*error.faults, SAY_UNIT]) from error
        self.took_unit = True
        return read(unit=self.unit)


class Command(BaseCommand):
    help = "Calculate a filing without a database."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("file", nargs="?", type=Path, metavar="FILE", help="a filing as JSON, CSV or xlsx")
        add("--edition", help="needed unless FILE names it")
        add("--proposal", action="append", default=[], help="may be repeated")
        add("--statement", type=Path, metavar="FILE", help="the annual statement: PDF, CSV, xlsx")
        add("--company", help="its NAIC code or name, to check files against; else FILE's")
        add("--unit", choices=UNITS, default="", help="what the imported amounts are in, if asked")
        add("--estimate", action="store_true", help="accept last year's statement, as an estimate")
        add(
            "--rows",
            nargs=2,
            action="append",
            default=[],
            metavar=("PAGE", "FILE"),
            help="a list page's rows, CSV or xlsx; may be repeated",
        )
        add("--holdings", type=Path, metavar="FILE", help="bonds as on Schedule D, CSV or xlsx")
        add(
            "--map",
            nargs=2,
            action="append",
            default=[],
            metavar=("COLUMN", "HEADING"),
            help="the holdings file's own heading for a column; may be repeated",
        )
        add("--output", type=Path, metavar="FILE", help="write xlsx, pdf, csv or json")
        add("--json", action="store_true", dest="as_json", help="print the whole result")

    def handle(self, *args: Any, output: Path | None, as_json: bool, **options: Any) -> None:
        try:
            format = _format_of(output) if output else ""
            filing = self._read_all(options)
            if output:
                with about(output):
                    output.write_bytes(notebook.render(filing, format))
        except InputError as error:
            raise CommandError(printable(str(error)), returncode=REFUSED) from error
        result = filing.calculate()
        text = json.dumps(result.as_dict(), indent=1) if as_json else plain_summary(result)
        write(self.stdout, text)
        if options["statement"]:
            write(self.stderr if as_json else self.stdout, f"\n{plain_checklist(filing, result)}")

    def _read_all(self, options: dict[str, Any]) -> Filing:
        named = [options["file"], options["statement"], options["holdings"], *options["rows"]]
        files = _Files(
            options["unit"],
            are_several=sum(map(bool, named)) > 1,
            company=named_company(options["company"], "--company"),
        )
        filing = self._start(options["file"], options["edition"], options["proposal"], files)
        files.company = files.company or own_company(filing)
        for path, reader in _imports(filing.rulebook, options):
            filing = self._read(path, partial(reader, filing=filing), files)
        if files.unit and not files.took_unit:
            message = "No file asked for a unit. To set one file's, give that file alone."
            raise InputError.at("--unit", message)
        return filing

    def _start(
        self, path: Path | None, edition: str | None, proposals: list[str], files: _Files
    ) -> Filing:
        if path is not None:
            reader = partial(notebook.read_filing, edition=edition, proposals=proposals)
            return self._read(path, reader, files)
        if edition is None:
            raise InputError.at("", "Give a FILE, or --edition to start from an empty filing.")
        return Filing(get_rulebook(edition, proposals))

    def _read(self, path: Path, reader: Reader, files: _Files) -> Filing:
        with about(path):
            try:
                filing, notes = files.read(path, reader)
            except InputError as error:
                if error.faults[0].code != PDF_ELSEWHERE:
                    raise
                message = "This is a PDF. If it is the annual statement, give it with --statement."
                raise limits.refusal(message, PDF_ELSEWHERE) from error
        for note in notes:
            self.stderr.write(printable(f"{path.name}: {note}"), style_func=str)
        return filing


def _imports(rulebook: Rulebook, options: dict[str, Any]) -> list[tuple[Path, Reader]]:
    """Holdings come last: where they fill a cell that the statement does too, they know more."""
    imports: list[tuple[Path, Reader]] = []
    if options["statement"]:
        read = partial(notebook.read_statement, estimate=options["estimate"])
        imports.append((options["statement"], read))
    elif options["estimate"]:
        raise InputError.at("--estimate", "It accepts last year's --statement, so give one.")
    if options["rows"]:
        imports += _row_imports(rulebook, options["rows"])
    if options["holdings"] or options["map"]:
        imports.append(_holdings_import(options["holdings"], dict(options["map"])))
    return imports


# Each of these imports what only its own option needs, so that the command starts quickly.
def _row_imports(rulebook: Rulebook, given: list[list[str]]) -> list[tuple[Path, Reader]]:
    from filings.exchange.importing.list_rows import list_page

    pages = [list_page(rulebook, code).code for code, _ in given]
    for page in pages:
        if pages.count(page) > 1:
            raise InputError.at("--rows", f"{page} is given twice. Put its rows in one file.")
    return [(Path(name), partial(notebook.read_rows, page=code)) for code, name in given]


def _holdings_import(path: Path | None, columns: dict[str, str]) -> tuple[Path, Reader]:
    from filings.exchange.importing.holdings import checked_mapping

    checked_mapping(columns)
    if path is None:
        raise InputError.at("--map", "It names the columns of a --holdings file, so give one.")
    return path, partial(notebook.read_holdings, columns=columns)


def _format_of(output: Path) -> str:
    from filings.exchange.exports import format_of

    return format_of(output, "--output")
