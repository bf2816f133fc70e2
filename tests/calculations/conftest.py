from tests.interpreter import pytest_runtest_protocol, pytest_sessionfinish  # noqa: F401
