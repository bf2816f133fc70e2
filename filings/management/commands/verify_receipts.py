"""Checks every submitted filing against its receipt."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError

from filings.models import Filing
from filings.selectors.review.receipts import check_receipt


class Command(BaseCommand):
    help = "Check every submitted filing against its receipt. Exits 1 if any differs."

    def handle(self, *args: Any, **options: Any) -> None:
        submitted = Filing.objects.exclude(status=Filing.Status.DRAFT, submission=None)
        ids = list(submitted.order_by("pk").values_list("pk", flat=True))
        failed = 0
        for filing in (submitted.get(pk=pk) for pk in ids):
            if fault := _fault_in(filing):
                failed += 1
                self.stderr.write(f"Filing {filing.pk} ({filing}): {fault}")
        if failed:
            raise CommandError(f"{failed} of {len(ids)} submitted filings fail the check.")
        self.stdout.write(f"Receipts checked: {len(ids)}. All match.")


def _fault_in(filing: Filing) -> str:
    if not hasattr(filing, "submission"):
        return "it has no receipt."
    if filing.is_draft or not filing.calculation.frozen:
        return "it has a receipt, but is no longer frozen."
    receipt = check_receipt(filing.submission)
    if receipt.is_intact:
        return ""
    return f"its receipt is {receipt.submission.sha256}, but it now gives {receipt.recomputed}."
