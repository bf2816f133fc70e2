"""Ends a person's sign-ins."""

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.utils import timezone


def end_sign_ins(user: User, keep: str | None = None) -> None:
    """All but the session whose key is `keep`."""
    live = Session.objects.filter(expire_date__gt=timezone.now()).exclude(pk=keep)
    own = [one.pk for one in live.iterator() if one.get_decoded().get(SESSION_KEY) == str(user.pk)]
    Session.objects.filter(pk__in=own).delete()
