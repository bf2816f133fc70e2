import pytest

from tests.filings.single_sign_on.steps import use
from tests.identity_provider import identity_provider


@pytest.fixture(scope="module")
def running_provider():
    with identity_provider() as running:
        yield running


@pytest.fixture
def provider(running_provider, settings):
    running_provider.alter.clear()
    running_provider.calls.clear()
    use(running_provider, settings)
    return running_provider
