import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import Filing, InputError, get_rulebook, load
from calculations.engine.compiled import Rulebook
from calculations.engine.values import COMPANY_CODE, printable
from filings.exchange import exports, limits
from filings.exchange.importing.filing_files import Target, read_filing_file
from filings.exchange.importing.holdings import checked_mapping, read_holdings
from filings.exchange.importing.list_rows import list_page, read_rows
from filings.exchange.importing.plan import UNITS, Filer, Planner, Upload
from filings.exchange.importing.statement import read_statement
from filings.exchange.plain_summary import plain_checklist, plain_summary
from filings.exchange.printed import is_pdf
from filings.management.terminal import REFUSED, SAY_UNIT, about, bytes_of, needs_unit, write

Reader = Callable[[Upload], Planner]
Found = TypeVar("Found")


@dataclass
class _Files:
    """What the command's files are read for."""

    unit: str
    are_several: bool
    company: Filer | None
    as_estimate: bool
    year: int | None = None
    took_unit: bool = False

    def read(self, path: Path, reader: Callable[[Upload], Found]) -> Found:
        """Of several files only those that ask take the unit, which would scale the rest too."""
        data = bytes_of(path)
        upload = Upload(
            data, path.name, company=self.company, year=self.year, as_estimate=self.as_estimate
        )
        if self.are_several or not self.unit:
            try:
                return reader(upload)
            except InputError as error:
                if not needs_unit(error):
                    raise
                if not self.unit:
                    raise InputError([*error.faults, SAY_UNIT]) from error
        self.took_unit = True
        return reader(replace(upload, unit=self.unit))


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
                    output.write_bytes(exports.render(format, filing))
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
            company=_named_company(options["company"]),
            as_estimate=options["estimate"],
        )
        code = files.company.code if files.company else None
        target = Target(options["edition"], options["proposal"], code)
        filing = self._read(options["file"], target, files)
        files.year = filing.rulebook.edition.year
        for path, read in _imports(filing.rulebook, options):
            with about(path):
                plan = files.read(path, read)(filing)
                filing = filing.changed(plan.values, plan.overrides)
            self._tell(path, [plan.summary, *plan.notes])
        if files.unit and not files.took_unit:
            message = "No file asked for a unit. To set one file's, give that file alone."
            raise InputError.at("--unit", message)
        return filing

    def _read(self, path: Path | None, target: Target, files: _Files) -> Filing:
        if path is None:
            if target.edition is None:
                raise InputError.at("", "Give a FILE, or --edition to start from an empty filing.")
            return Filing(get_rulebook(target.edition, target.proposals))
        with about(path):
            found = files.read(path, lambda upload: read_filing_file(_no_pdf(upload), target))
            filing = load(found.document)
        self._tell(path, found.notes)
        files.company = files.company or _own_company(found.document, filing)
        return filing

    def _tell(self, path: Path, notes: list[str]) -> None:
        for note in notes:
            self.stderr.write(printable(f"{path.name}: {note}"), style_func=str)


def _imports(rulebook: Rulebook, options: dict[str, Any]) -> list[tuple[Path, Reader]]:
    """Holdings come last: where they fill a cell that the statement does too, they know more."""
    imports: list[tuple[Path, Reader]] = []
    if options["statement"]:
        imports.append((options["statement"], partial(read_statement, rulebook=rulebook)))
    elif options["estimate"]:
        raise InputError.at("--estimate", "It accepts last year's --statement, so give one.")
    pages = [list_page(rulebook, code) for code, _ in options["rows"]]
    for page, (_, name) in zip(pages, options["rows"], strict=True):
        if pages.count(page) > 1:
            raise InputError.at("--rows", f"{page.code} is given twice. Put its rows in one file.")
        imports.append((Path(name), _table_reader(read_rows, page=page, replace=None)))
    chosen = checked_mapping(dict(options["map"]))
    if options["holdings"]:
        read = _table_reader(read_holdings, rulebook=rulebook, chosen=chosen)
        imports.append((options["holdings"], read))
    elif chosen:
        raise InputError.at("--map", "It names the columns of a --holdings file, so give one.")
    return imports


def _format_of(output: Path) -> str:
    format = output.suffix.lower().removeprefix(".")
    if format not in exports.FORMATS:
        endings = ", ".join(f".{name}" for name in exports.FORMATS)
        raise InputError.at("--output", f"End the name with one of: {endings}.")
    return format


def _named_company(given: str | None) -> Filer | None:
    given = (given or "").strip()
    if not given.isdecimal():
        return Filer(name=given) if given else None
    if len(given) != 5 or not given.isascii():
        raise InputError.at("--company", "An NAIC company code has five digits.")
    return Filer(code=given)


def _own_company(document: Mapping[str, Any], filing: Filing) -> Filer | None:
    """As the filing's file names it, or failing that as its first page does."""
    entered = {location.cell.key: str(value) for location, value in filing.values.items()}
    code = COMPANY_CODE.parse(document.get("company")) or entered.get(
        "LR001.company_code.entry", ""
    )
    company = Filer(str(code), entered.get("LR001.name.entry", ""))
    return company if any(company) else None


def _no_pdf(upload: Upload) -> Upload:
    if is_pdf(upload.data):
        message = "This is a PDF. If it is the annual statement, give it with --statement."
        raise limits.refusal(message, "pdf_elsewhere")
    return upload


def _table_reader(read: Callable[..., Planner], **arguments: Any) -> Reader:
    return lambda upload: read(_no_pdf(upload), **arguments)
