import pytest

from tests.operations.faults import Trap


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("operations")


@pytest.fixture
def trap(folder):
    trap = Trap(folder)
    yield trap
    trap.release()
