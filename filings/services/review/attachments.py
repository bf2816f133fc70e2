"""PDFs that go with a filing."""

from typing import Any

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from calculations import InputError
from calculations.engine.errors import shortened
from filings.errors import Conflict
from filings.exchange.limits import check_size
from filings.models import Filing, Role, Route
from filings.models.review import Attachment
from filings.selectors.access import require_role
from filings.selectors.review.lookups import get_attachment
from filings.selectors.review.receipts import sha256
from filings.services.entries import lock_draft, record
from filings.services.review.steps import one_of

MOST_ATTACHMENTS = 20


def read_pdf(upload: UploadedFile[bytes] | None, user: User) -> dict[str, Any]:
    """The fields of a `Pdf`."""
    if upload is None:
        raise InputError.at("file", "Choose a PDF.", "required")
    check_size(upload.size or 0)
    name, content = shortened(upload.name or "document", 190), upload.read()
    if not content.startswith(b"%PDF-"):
        raise InputError.at("file", f"{name} is not a PDF.", "not_pdf")
    if b"%%EOF" not in content:
        raise InputError.at("file", f"{name} is cut short. Save it again.", "not_pdf")
    return {
        "name": name if name.lower().endswith(".pdf") else f"{name}.pdf",
        "size": len(content),
        "sha256": sha256(content),
        "content": content,
        "added_by": user,
    }


def attach(
    filing: Filing, user: User, kind: object, upload: UploadedFile[bytes] | None
) -> Attachment:
    """It raises the revision, since an officer attests to the attachments too."""
    require_role(user, filing.company_id, Role.PREPARER)
    chosen, pdf = one_of(kind, Attachment.Kind, "kind"), read_pdf(upload, user)
    with transaction.atomic():
        locked = lock_draft(filing)
        if locked.attachments.count() >= MOST_ATTACHMENTS:
            message = f"A filing takes up to {MOST_ATTACHMENTS} attachments."
            raise Conflict.because(message, "too_many_attachments")
        attachment = Attachment.objects.create(filing=locked, kind=chosen, **pdf)
        record(locked, user, Route.ATTACHMENT, note=f"Attached {attachment.name}")
    filing.revision = locked.revision
    return attachment


@transaction.atomic
def detach(filing: Filing, user: User, attachment_id: int) -> None:
    require_role(user, filing.company_id, Role.PREPARER)
    locked = lock_draft(filing)
    attachment = get_attachment(locked, attachment_id)
    attachment.delete()
    record(locked, user, Route.ATTACHMENT, note=f"Removed {attachment.name}")
    filing.revision = locked.revision
