import json
import os
import sys
import textwrap
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from itertools import groupby
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from calculations import InputError, stored_corrections
from calculations.analysis.rule_changes import Aspect, RuleChange, rule_changes
from calculations.engine.compiled import Rulebook
from calculations.engine.errors import RulebookError
from calculations.models import FactorCorrection
from calculations.rulebook.stored.reading import StoredEdition, StoredRulebook
from calculations.rulebook.stored.writing import write_edition
from filings.models import Filing
from filings.selectors.rulebooks import find_rulebook, shipped_rulebooks, signed_rulebooks

_NAME = (
    "an edition (life-2025), with any proposals (life-2025+2021-10-L), as of release 1 "
    "(life-2025@release-1), a signed report's fingerprint, or an exported .json file"
)
_WIDTH = 100
_CHOSEN = "chosen"  # in an exported file, the proposals that its rulebook is under
_MALFORMED = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)


class Command(BaseCommand):
    help = "Compare two rulebooks line by line, list those that there are, or export one as data."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        diff = actions.add_parser("diff", help="show what differs from OLD to NEW")
        diff.add_argument("old", metavar="OLD", help=_NAME)
        diff.add_argument("new", metavar="NEW", nargs="?", help="today's rules unless given")
        diff.add_argument("--wording", action="store_true", help="captions and instructions too")
        diff.add_argument("--json", action="store_true", dest="as_json")
        actions.add_parser("list", help="name every rulebook that can be compared")
        export = actions.add_parser("export", help="print an edition's rules in the stored format")
        export.add_argument("name", metavar="NAME", help=_NAME)

    def handle(self, *args: Any, **options: Any) -> None:
        with _site_corrections():
            self._act(**options)

    def _act(self, action: str, **options: Any) -> None:
        try:
            if action == "diff":
                self._diff(options["old"], options["new"], options["wording"], options["as_json"])
            elif action == "export":
                self._export(_rulebook(options["name"]))
            else:
                self._list()
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error
        except BrokenPipeError:  # its reader, such as `head`, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

    def _diff(self, old_name: str, new_name: str | None, wording: bool, as_json: bool) -> None:
        old = _rulebook(old_name)
        new_name = new_name or "+".join([old.edition.name, *old.proposal_names])
        new = _rulebook(new_name)
        every = rule_changes(old, new)
        changes = [change for change in every if wording or change.aspect is not Aspect.WORDING]
        if as_json:
            data = {
                "old": {"name": old_name, "fingerprint": old.fingerprint},
                "new": {"name": new_name, "fingerprint": new.fingerprint},
                "changes": [change.as_dict() for change in changes],
            }
            self.stdout.write(json.dumps(data, indent=1))
            return
        self.stdout.write(f"- {old_name}  {old.fingerprint}\n+ {new_name}  {new.fingerprint}")
        self._print(changes)
        self.stdout.write(f"\nDifferences: {len(changes):,}.")
        if hidden := len(every) - len(changes):
            self.stdout.write(f"Of wording alone: {hidden:,} more, which --wording shows.")

    def _print(self, changes: Sequence[RuleChange]) -> None:
        for section, own in groupby(changes, lambda change: change.section):
            self.stdout.write(f"\n{section}")
            for change in own:
                self._wrapped("  ", f"{change.place} ({change.aspect}): {change.subject}")
                for sign, text in (("-", change.before), ("+", change.after)):
                    for line in text.splitlines():
                        self._wrapped(f"    {sign} ", line)

    def _wrapped(self, lead: str, text: str) -> None:
        self.stdout.write(
            textwrap.fill(text, _WIDTH, initial_indent=lead, subsequent_indent=" " * 8)
        )

    def _list(self) -> None:
        groups = shipped_rulebooks()
        try:
            groups["Rules of signed reports"] = signed_rulebooks(Filing.objects.all())
        except DatabaseError:
            self.stderr.write("The database cannot be read, so signed reports are left out.", str)
        for heading, names in groups.items():
            self.stdout.write(f"{heading}{'' if names else ': none'}")
            for name, title in names.items():
                self.stdout.write(f"  {name:<34}  {title}")

    def _export(self, rulebook: Rulebook) -> None:
        if isinstance(rulebook, StoredRulebook):
            text = rulebook.text
        else:
            text = write_edition(rulebook.edition.name).text
        if rulebook.proposal_names:
            data = {**json.loads(text), _CHOSEN: rulebook.proposal_names}
            text = json.dumps(data, separators=(",", ":"))
        self.stdout.write(text, ending="")


def _site_corrections() -> AbstractContextManager[None]:
    """Comparing shipped rules needs no database. Where there is one, its corrections count."""
    try:
        FactorCorrection.objects.exists()
    except DatabaseError:
        return nullcontext()
    return stored_corrections.counted()


def _rulebook(name: str) -> Rulebook:
    path, is_file, proposals = name.rpartition(".json")
    if is_file and proposals[:1] in ("", "+"):
        return _from_file(Path(path + is_file), proposals.split("+")[1:])
    try:
        return find_rulebook(name, Filing.objects.all())
    except DatabaseError as error:
        message = "A fingerprint is looked up in the database, which cannot be read."
        raise InputError.at(name, message) from error


def _from_file(path: Path, proposals: list[str]) -> Rulebook:
    try:
        text = path.read_text(encoding="utf-8-sig")
        rulebook = StoredEdition(text).rulebook([*json.loads(text).get(_CHOSEN, ()), *proposals])
        _ = rulebook.program.steps  # compiling them finds a malformed formula
        return rulebook
    except InputError:
        raise
    except OSError as error:
        raise InputError.at(str(path), f"It cannot be read: {error.strerror}.") from error
    except RulebookError as error:
        raise InputError.at(str(path), str(error)) from error
    except _MALFORMED as error:
        raise InputError.at(str(path), "This is not a file from `rulebook export`.") from error
