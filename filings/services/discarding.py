"""Removes a draft that was started by mistake, so that its year is free again."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import models, transaction

from filings.errors import Conflict
from filings.models import Change, Filing, Role, SubsidiaryLink
from filings.selectors.access import role_in
from filings.services.audit import Kind, record
from filings.services.entries import lock_draft

NOT_YOURS_TO_DISCARD = "Only an officer, or whoever started it, may discard a draft."


def may_discard(user: User, filing: Filing, role: Role | None) -> bool:
    return role == Role.OFFICER or (role == Role.PREPARER and filing.created_by_id == user.pk)


@transaction.atomic
def discard_draft(filing: Filing, user: User) -> None:
    """The one way that history is ever removed: no regulator has seen any of this report."""
    if not may_discard(user, filing, role_in(user, filing.company_id)):
        raise PermissionDenied(NOT_YOURS_TO_DISCARD)
    locked = lock_draft(filing)
    if locked.version > 1:
        raise Conflict.because("An amendment is part of a submitted report's record.", "amendment")
    if SubsidiaryLink.objects.filter(source=locked).exists():
        raise Conflict.because(
            "A parent company's filing has copied figures from this one.", "copied"
        )

    record(Kind.DISCARDED, f"The {locked.year} draft.", actor=user, filing=locked)
    # Plain query sets, since each model's own refuses to remove history.
    models.QuerySet(Change).filter(revision__filing=locked).delete()
    for relation in Filing._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel):
            models.QuerySet(relation.field.model).filter(**{relation.field.name: locked}).delete()
    calculation = locked.calculation
    locked.delete()
    calculation.delete()
