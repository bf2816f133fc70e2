"""Asks again who is there, before something that a borrowed browser must not do."""

from collections.abc import Callable
from typing import TypeVar, cast

from allauth.account.decorators import reauthentication_required
from django.http import HttpResponse

View = TypeVar("View", bound=Callable[..., HttpResponse])


def confirmed(view: View) -> View:
    """A post waits until the user has confirmed, and then goes ahead."""
    return cast(View, reauthentication_required(allow_get=True)(view))
