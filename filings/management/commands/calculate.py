import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calculations import Fault, Filing, InputError, get_rulebook, load
from calculations.engine.compiled import Rulebook
from calculations.engine.values import printable
from filings.exchange import exports, limits
from filings.exchange.importing.filing_files import Target, read_filing_file
from filings.exchange.importing.holdings import checked_mapping, read_holdings
from filings.exchange.importing.list_rows import list_page, read_rows
from filings.exchange.importing.plan import Planner, Upload
from filings.exchange.importing.statement import read_statement
from filings.exchange.plain_summary import plain_summary

REFUSED = 2

Reader = Callable[[Upload], Planner]


class Command(BaseCommand):
    help = "Calculate a filing without a database."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("file", nargs="?", type=Path, metavar="FILE", help="a filing as JSON, CSV or xlsx")
        add("--edition", help="needed unless FILE names it")
        add("--proposal", action="append", default=[], help="may be repeated")
        add("--statement", type=Path, metavar="FILE", help="annual statement figures, CSV or xlsx")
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
            filing = self._read(options["file"], Target(options["edition"], options["proposal"]))
            for path, read in _imports(filing.rulebook, options):
                filing = self._import(filing, path, read)
            if output:
                with _about(output):
                    output.write_bytes(exports.render(format, filing))
        except InputError as error:
            raise CommandError(printable(str(error)), returncode=REFUSED) from error
        result = filing.calculate()
        text = json.dumps(result.as_dict(), indent=1) if as_json else plain_summary(result)
        encoding = getattr(self.stdout, "encoding", None) or "utf-8"
        self.stdout.write(text.encode(encoding, "replace").decode(encoding))

    def _read(self, path: Path | None, target: Target) -> Filing:
        if path is None:
            if target.edition is None:
                raise InputError.at("", "Give a FILE, or --edition to start from an empty filing.")
            return Filing(get_rulebook(target.edition, target.proposals))
        with _about(path):
            found = read_filing_file(_upload(path), target)
            filing = load(found.document)
        self._tell(path, found.notes)
        return filing

    def _import(self, filing: Filing, path: Path, read: Reader) -> Filing:
        with _about(path):
            plan = read(_upload(path))(filing)
            filing = filing.changed(plan.values, plan.overrides)
        self._tell(path, [plan.summary, *plan.notes])
        return filing

    def _tell(self, path: Path, notes: list[str]) -> None:
        for note in notes:
            self.stderr.write(printable(f"{path.name}: {note}"), style_func=str)


def _imports(rulebook: Rulebook, options: dict[str, Any]) -> list[tuple[Path, Reader]]:
    """Holdings come last: where they fill a cell that the statement does too, they know more."""
    imports: list[tuple[Path, Reader]] = []
    if options["statement"]:
        imports.append((options["statement"], partial(read_statement, rulebook=rulebook)))
    pages = [list_page(rulebook, code) for code, _ in options["rows"]]
    for page, (_, name) in zip(pages, options["rows"], strict=True):
        if pages.count(page) > 1:
            raise InputError.at("--rows", f"{page.code} is given twice. Put its rows in one file.")
        imports.append((Path(name), partial(read_rows, page=page, replace=None)))
    chosen = checked_mapping(dict(options["map"]))
    if options["holdings"]:
        read = partial(read_holdings, rulebook=rulebook, chosen=chosen)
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


def _upload(path: Path) -> Upload:
    with path.open("rb") as stream:
        return Upload(stream.read(limits.MAX_UPLOAD + 1), path.name)


@contextmanager
def _about(path: Path) -> Iterator[None]:
    """Names the file in each fault, since there may be several."""
    try:
        yield
    except OSError as error:
        raise InputError.at(str(path), f"{error.strerror}.") from error
    except InputError as error:
        raise InputError(
            Fault(str(path), f.message if f.place == limits.FILE else str(f), f.code)
            for f in error.faults
        ) from error
