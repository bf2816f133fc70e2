"""Checks every submitted filing against its receipt, its rules and the audit trail."""

import re
from argparse import ArgumentTypeError
from collections.abc import Sequence
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection

from filings import triggers
from filings.models import Filing
from filings.selectors import audit_chain
from filings.selectors.review.verifying import Verifier, site_faults


def _link(text: str) -> audit_chain.Link:
    if not (found := re.fullmatch(r"([0-9]{1,18}):([0-9a-f]{64})", text.strip().lower())):
        raise ArgumentTypeError("give a number, a colon and 64 hexadecimal digits")
    return audit_chain.Link(int(found[1]), found[2])


class Command(BaseCommand):
    help = (
        "Check every submitted filing against its receipt, its rules and the audit trail, and "
        "check the trail and the triggers. Exits 1 if anything differs."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--head",
            type=_link,
            action="append",
            metavar="POSITION:DIGEST",
            help="an earlier head of the audit trail, kept elsewhere; may be repeated",
        )
        parser.add_argument(
            "--print-head", action="store_true", help="if all is well, also print today's head"
        )

    def handle(
        self,
        *args: Any,
        head: Sequence[audit_chain.Link] | None = None,
        print_head: bool = False,
        **options: Any,
    ) -> None:
        if triggers.awaits_migration(connection):
            raise CommandError("The database is not migrated to this release. Run migrate first.")
        # Read first, so that the head printed is one that was checked.
        latest = audit_chain.head()
        submitted = Filing.objects.exclude(status=Filing.Status.DRAFT, submission=None)
        ids = list(submitted.order_by("pk").values_list("pk", flat=True))
        verifier, failed = Verifier(), 0
        for pk in ids:
            name, faults = verifier.check(pk)
            failed += bool(faults)
            for fault in faults:
                self.stderr.write(f"Filing {pk} ({name}): {fault}")
        others = list(site_faults(head or []))
        for fault in others:
            self.stderr.write(fault)

        verdicts = [f"{failed} of {len(ids)} submitted filings fail the check."] if failed else []
        if others:
            verdicts.append(f"Faults in the audit trail or the triggers: {len(others)}.")
        if verdicts:
            raise CommandError(" ".join(verdicts))
        self.stdout.write(f"Receipts checked: {len(ids)}. All match.")
        if print_head:
            self.stdout.write(f"The audit trail's head is {latest.position}:{latest.digest}")
