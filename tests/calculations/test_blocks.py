import json

import pytest

from calculations import load
from calculations.blocks import as_blocks, block_of
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.proposals import PROPOSALS
from calculations.rulebook.samples import sample_document

LONG_HORIZON = [name for name in PROPOSALS if name.startswith("long")]


@pytest.mark.parametrize(
    ("edition", "proposals"), [*((name, []) for name in EDITIONS), ("life-2025", LONG_HORIZON)]
)
def test_every_cell_is_in_the_block_that_its_address_names(edition, proposals):
    result = load(sample_document(edition, proposals=proposals)).calculate()
    blocks = {name: json.loads(text) for name, text in as_blocks(result).items()}
    assert {at: blocks[block_of(at)][at] for at in result.cells} == result.cells
    assert sum(map(len, blocks.values())) == len(result.cells)


def test_a_long_list_is_split_by_hundreds_of_rows():
    rows = {f"LR004-W:{row:07d}:value": 1 for row in (99, 100, 199, 1200)}
    blocks = as_blocks(load({"edition": "life-2025", "values": rows}).calculate())
    assert [block_of(at) for at in rows] == [f"LR004-W:{n:05d}" for n in (0, 1, 1, 12)]
    assert "LR004-W:0001200:value" in json.loads(blocks["LR004-W:00012"])
