"""What a study reads of a signed report is what its calculation gave."""

from calculations import load
from calculations.blocks import as_blocks
from calculations.models import Output
from filings.selectors.analysis.studies import signed_result


def test_a_list_is_read_whole_from_its_blocks():
    rulebook = load({"edition": "life-2025"}).rulebook
    cell = next(c for c in rulebook.cells.values() if c.in_rows and c.is_entered and c.type.numeric)
    page = cell.line.page
    rows = [page.row_numbers[place] for place in (0, 150, 1200)]
    entered = {cell.address(row): 1 for row in rows}
    result = load({"edition": "life-2025", "values": entered}).calculate()
    recorded = signed_result(rulebook, Output(pages=as_blocks(result)))
    assert recorded.rows(page.code) == rows
    assert recorded.page(page.code).items() >= entered.items()
