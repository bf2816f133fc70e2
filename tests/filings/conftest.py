from tests.stack_room import pytest_runtest_protocol  # noqa: F401
