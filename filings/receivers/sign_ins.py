"""Times each sign-in and puts it on record; and encrypts second factors at each migration."""

import logging
import time
from typing import Any

from allauth.account import signals as allauth
from allauth.mfa.models import Authenticator
from allauth.usersessions.models import UserSession
from django.apps import AppConfig
from django.contrib.auth import signals as django
from django.contrib.auth.models import User
from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models.signals import post_migrate
from django.dispatch import receiver
from django.http import HttpRequest

from filings.selectors.sign_ins import BEGAN, LAST_ACTIVE, means_of, means_of_sign_in
from filings.services.accounts import encryption
from filings.services.accounts.sessions import list_sign_in
from filings.services.audit import Kind, record

logger = logging.getLogger(__name__)


@receiver(django.user_logged_in)
def start_the_clocks(request: HttpRequest, **signal: Any) -> None:
    request.session[BEGAN] = request.session[LAST_ACTIVE] = time.time()


@receiver(allauth.user_logged_in)
def signed_in(request: HttpRequest, user: User, **signal: Any) -> None:
    record(Kind.SIGNED_IN, f"By {means_of_sign_in(request)}.", actor=user, person=user)


@receiver(django.user_logged_out)
def signed_out(request: HttpRequest, user: User | None, **signal: Any) -> None:
    if user is not None:
        UserSession.objects.filter(session_key=request.session.session_key).delete()
        record(Kind.SIGNED_OUT, actor=user, person=user)


@receiver(allauth.authentication_step_completed)
def confirmed(user: User, **proof: Any) -> None:
    if proof.get("reauthenticated") and not proof.get("enrolled"):
        record(Kind.CONFIRMED, f"By {means_of(proof)}.", actor=user, person=user)


@receiver(allauth.password_changed)
def relist(request: HttpRequest, **signal: Any) -> None:
    """The session has a new key, but is as old as it was."""
    list_sign_in(request)


@receiver(post_migrate)
def encrypt_secrets(sender: AppConfig, using: str, **signal: Any) -> None:
    if sender.name != "allauth.mfa" or using != DEFAULT_DB_ALIAS:
        return
    if Authenticator._meta.db_table not in connection.introspection.table_names():
        return
    if encryption.encrypt_stored().unreadable:
        logger.error("No key opens some second factors. Run: manage.py encrypt_secrets --check")
