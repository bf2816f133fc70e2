from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection

from filings.errors import Conflict
from filings.models import Role
from filings.services.accounts.roles import remove_colleague
from tests.world import World


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has one writer at a time")
@pytest.mark.parametrize("each_other", [True, False])
def test_two_officers_leaving_at_once_leave_one(transactional_db, each_other):
    world = World()
    officers = [world.officer, world.member("second", world.company, Role.OFFICER)]
    start = Barrier(2)

    def remove(officer, leaver):
        start.wait()
        try:
            remove_colleague(officer, world.company, leaver.pk)
        except (Conflict, PermissionDenied):
            return "refused"
        finally:
            connection.close()
        return "removed"

    with ThreadPoolExecutor(2) as pool:
        outcomes = pool.map(remove, officers, officers[::-1] if each_other else officers)
    assert sorted(outcomes) == ["refused", "removed"]
    assert world.company.memberships.filter(role=Role.OFFICER).count() == 1
