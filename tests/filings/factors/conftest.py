import pytest

from tests.world import browser_of


@pytest.fixture
def admin(world):
    return browser_of(world.admin)
