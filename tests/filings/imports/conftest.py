import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from filings.selectors.documents import snapshot
from tests.files import as_bytes
from tests.world import SMALL_FILING, api_of, browser_of


class Desk:
    """A preparer with one draft, at the API and in the browser."""

    def __init__(self, world):
        self.filing = world.filing(SMALL_FILING)
        self.api, self.browser = api_of(world.preparer), browser_of(world.preparer)
        self.url = f"/api/v1/filings/{self.filing.pk}/"

    def send(self, content, kind="holdings", name="bonds.csv", client=None, **fields):
        body = {"file": SimpleUploadedFile(name, as_bytes(content)), "kind": kind, **fields}
        return (client or self.api).post(f"{self.url}imports/", body, format="multipart")

    def drop(self, content, kind="holdings", name="bonds.csv", **fields):
        body = {"file": SimpleUploadedFile(name, as_bytes(content)), "kind": kind, **fields}
        return self.browser.post(f"/filings/{self.filing.pk}/imports/new/", body, follow=True)

    def type(self, values):
        assert self.api.patch(f"{self.url}values/", {"values": values}).status_code == 200

    @property
    def values(self):
        found = snapshot(self.filing)
        return {at: v for at, v in found.document["values"].items() if at not in found.supplied}


@pytest.fixture
def desk(world):
    return Desk(world)
