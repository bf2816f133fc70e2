"""What `check --deploy` warns of. No other command runs these, so none can stop a site."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.checks import CheckMessage, Warning
from django.db import DatabaseError, connection

from filings.models import Company
from rbcsite import database_role, gunicorn

# Two workers of two processes and a parent each, beat, and an operator's command.
OTHER_CONNECTIONS = 8

_RECIPE = "See Deploying, in docs/operators.md."
_WITHOUT = {
    "RBC_REQUIRE_MFA": ("W001", "a password alone signs anyone in"),
    "RBC_IDLE_MINUTES": ("W002", "an unattended browser stays signed in"),
    "RBC_ENCRYPTION_KEY": ("W003", "authenticator secrets have no key of their own"),
    "RBC_SECOND_ADMINISTRATOR": ("W004", "one administrator alone can take over an account"),
    "RBC_API_RATE": ("W005", "the API takes any number of requests"),
}


def _warning(code: str, message: str, hint: str = _RECIPE) -> Warning:
    return Warning(message, hint, id=f"rbcsite.{code}")


def check_settings(**context: Any) -> list[CheckMessage]:
    found: list[CheckMessage] = [
        _warning(code, f"{name} is off, so {risk}.")
        for name, (code, risk) in _WITHOUT.items()
        if not getattr(settings, name, None)
    ]
    if not settings.EMAIL_BACKEND.endswith(".smtp.EmailBackend"):
        risk = "nobody gets mail, and sign-in links may be printed in the services' output"
        found.append(_warning("W006", f"EMAIL_URL names no mail server, so {risk}."))
    # Only Compose sets it blank; under another supervisor it is absent.
    if os.environ.get("RBC_LOG_DRIVER") == "":
        risk = "logs grow without limit, unless Docker itself is set to rotate them"
        found.append(_warning("W007", f"RBC_LOG_DRIVER is not set, so {risk}."))
    return found


def check_database(**context: Any) -> list[CheckMessage]:
    if connection.vendor == "sqlite" and not _sqlite_exists():
        return []
    try:
        on_server = [*_role(), *_connections()] if connection.vendor == "postgresql" else []
        return [*on_server, *_demo_accounts()]
    except DatabaseError as error:
        message = "The database's role, connections and accounts were not checked."
        return [_warning("W011", message, str(error).strip())]


def _sqlite_exists() -> bool:
    """Connecting would create the file."""
    name = str(connection.settings_dict["NAME"])
    return "memory" in name or Path(name).is_file()


def _role() -> Iterator[CheckMessage]:
    if power := database_role.excess_power(connection):
        yield _warning(
            "W008",
            f"The database role {database_role.current_role(connection)} {power}, so whoever "
            "takes over the site can get round the triggers that protect signed reports.",
            "See Database roles, in docs/operators.md.",
        )


def _connections() -> Iterator[CheckMessage]:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT current_setting('max_connections')::int"
            " - current_setting('superuser_reserved_connections')::int"
        )
        (allowed,) = cursor.fetchone()
    each = gunicorn.threads + 1  # one listens for results
    needed = gunicorn.workers * each + OTHER_CONNECTIONS
    if needed > allowed:
        yield _warning(
            "W009",
            f"The site can need {needed} database connections ({gunicorn.workers} processes x "
            f"{each} threads + {OTHER_CONNECTIONS}), but PostgreSQL allows {allowed}.",
            "Lower WEB_CONCURRENCY or RBC_WEB_THREADS, or raise max_connections.",
        )


def _demo_accounts() -> Iterator[CheckMessage]:
    # Not above: every process loads this module, and few need the demo and its samples.
    from filings.demo.separation import active_demo_accounts, exposure

    if Company._meta.db_table not in connection.introspection.table_names():
        return
    if active_demo_accounts().exists():
        message = exposure() or "The demo's accounts can sign in, and their passwords were printed."
        yield _warning("W010", message, "Run: rbcsite demo --retire")
