"""Django's sessions in the database, read by a prepared query."""

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from calculations.prepared import Prepared

_session = Prepared(lambda key: Session.objects.filter(session_key=key))


# Its name salts each session's signature, so it must stay Django's.
class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        key = self.session_key
        # A cookie can carry a NUL, which PostgreSQL refuses even to look for.
        found = _session.first(key) if key and key.isprintable() else None
        if found is None or found.expire_date <= timezone.now():
            self._session_key = None
            return None
        return found
