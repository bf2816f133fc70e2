"""Ties a signed filing to the annual statement, in a worker, and leaves none pending.

Nothing here writes to the history or the audit trail, which the company reads.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone

from calculations import Fault, InputError
from calculations.engine.errors import shortened
from filings.errors import Conflict
from filings.exchange import limits
from filings.exchange.annual_statement import read_pdf
from filings.exchange.importing.plan import Filer
from filings.exchange.printed import is_pdf
from filings.exchange.tables import Progress
from filings.exchange.tie_out import can_be_tied, tie_out
from filings.models import Filing
from filings.models.review import StatementTieOut
from filings.selectors.documents import loaded
from filings.selectors.review.roles import require_examiner
from filings.selectors.review.tie_outs import tie_outs_for
from filings.services import jobs

Status = StatementTieOut.Status


def start(filing: Filing, user: User, file: "UploadedFile[Any] | None") -> StatementTieOut:
    """Takes the place of one that was refused or failed, but never of a result."""
    state = require_examiner(user, filing)
    if not can_be_tied(filing.rulebook):
        raise InputError.at("", f"{filing.blank.title} cannot be tied to an annual statement.")
    if file is None:
        raise InputError.at("", "Choose the annual statement's PDF.")
    limits.check_size(file.size or 0)
    if not is_pdf(content := file.read()):
        raise InputError.at("", "This is not a PDF. Choose the annual statement's PDF.")
    upload = {
        "user": user,
        "file_name": shortened((file.name or "file")[-120:], 120),
        "file_digest": hashlib.sha256(content).hexdigest(),
        "content": content,
    }
    with transaction.atomic():
        tie_outs_for(user, filing).filter(status__in=(Status.REFUSED, Status.FAILED)).delete()
        job, is_new = StatementTieOut.objects.get_or_create(upload, filing=filing, state_id=state)
        if not is_new:
            message = "Your state has a tie-out of this filing already. Delete it to make another."
            raise Conflict.because(message, "already_tied")
        JOBS.ring(job.pk)
    return job


def delete(filing: Filing, user: User) -> None:
    tie_outs_for(user, filing).delete()


def _work(job: StatementTieOut, owed: jobs.Rows, progress: Progress) -> None:
    statement, company = read_pdf(bytes(job.content), progress), job.filing.company
    found = tie_out(loaded(job.filing), statement, Filer(company.code, company.name))
    _end(owed, Status.DONE, result=found.as_dict())


def _end(rows: jobs.Rows, status: str, faults: Sequence[Fault] = (), **fields: Any) -> None:
    said = [asdict(fault) for fault in faults]
    rows.update(status=status, faults=said, content=b"", touched_at=timezone.now(), **fields)


JOBS = jobs.Jobs(StatementTieOut, "filings.tasks.tie_outs.run", _work, _end)
