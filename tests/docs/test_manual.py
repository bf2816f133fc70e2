import re
import runpy

import pytest

import calculations
from calculations.rulebook.editions import EDITIONS
from tests.docs.manual import examples
from tests.site import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_example_edition_calculates(monkeypatch, tmp_path):
    (example,) = examples("docs/contributing.md", "python")
    (tmp_path / "example.py").write_text(example)
    edition = runpy.run_path(str(tmp_path / "example.py"))["LIFE_2027"]
    monkeypatch.setitem(EDITIONS, edition.name, edition)

    result = calculations.load({"edition": "life-2027", "values": {"LR012:18:1": 1000}}).calculate()
    assert result["LR012:22:2"] == result["LR031:39:1"] == 450  # 1,000 x 0.45


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_within_the_manual_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
