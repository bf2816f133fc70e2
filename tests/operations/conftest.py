import pytest

from tests.operations.faults import Trap
from tests.prepared import migrated_site
from tests.site import Site


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("operations")


@pytest.fixture
def trap(folder):
    trap = Trap(folder)
    yield trap
    trap.release()


@pytest.fixture
def new_site(tmp_path_factory):
    """Gives sites that are never started: only their commands run."""
    made = []

    def make(migrated=False, **environment):
        kind = migrated_site if migrated else Site
        made.append(kind(tmp_path_factory.mktemp("stored"), CELERY_BROKER_URL="", **environment))
        return made[-1]

    yield make
    for site in made:
        site.stop()
