import pytest

from filings.services.review.decisions import decide
from tests.world import SMALL_FILING


@pytest.fixture
def submitted(world):
    return world.submit(world.filing(SMALL_FILING))


@pytest.fixture
def returned(world, submitted):
    decide(submitted, world.examiner, "under_review")
    decide(submitted, world.examiner, "returned", "Check the bonds.")
    return submitted
