import pytest

import calculations
from calculations.engine.explain import explain
from calculations.engine.recorded import Recorded
from calculations.rulebook.samples import sample_document
from tests.formula import calculate, row

BONDS = {"LR002:2.1:1": 100_000_000, "LR002:24:1": 100, "LR033:1:1": 5_000_000}


def recorded(result, **replaced):
    pages = {}
    for address, value in {**result.cells, **replaced}.items():
        pages.setdefault(address.partition(":")[0], {})[address] = value
    overridden = {at.address for at in result.displaced}
    return Recorded(result.rulebook, lambda code: pages.get(code, {}), overridden)


def why(result, address, **replaced):
    return explain(recorded(result, **replaced), result.rulebook.locate(address))


def addresses(figures):
    return [figure.address for figure in figures]


def test_a_charge_shows_its_numbers_and_its_factor():
    found = why(calculate(BONDS), "LR002:2.1:2")
    assert (found.worked, found.cell.value) == ("greater of [100,000,000, 0] × 0.00158", 158_000)
    assert [factor.name for factor in found.factors] == ["bonds.1.A"]
    assert addresses(found.inputs) == ["LR002:2.1:1", "LR002:2.1:factor"]


def test_the_trail_goes_by_the_charge_and_not_by_its_tax_effect():
    found = why(calculate(BONDS), "LR002:2.1:1")
    steps = addresses(found.trail)
    assert (found.destination, steps[0], steps[-1]) == ("ACL", "LR002:2.1:2", "LR031:75:1")
    assert "LR031:22:1" in steps
    assert not any(step.startswith("LR030") for step in steps)


def test_capital_leads_to_total_adjusted_capital():
    found = why(calculate(BONDS), "LR033:1:1")
    assert found.destination == "TAC"
    assert addresses(found.trail) == ["LR033:1:2", "LR033:10:2", "LR033:13:2"]


def test_only_the_branch_taken_is_worked():
    # 80 is at least 0.7 x 100, and under 100.
    found = why(calculate({"LR033:1:1": 80}, overrides={"LR031:75:1": 100}), "LR034:6:1")
    assert [(d.worked, d.outcome) for d in found.decisions] == [
        ("80 < 70", "No"),
        ("80 < 100", "Yes"),
    ]
    assert found.worked == "authorized control"


def test_recorded_figures_are_used_as_they_stand():
    found = why(calculate(BONDS), "LR002:2.1:2", **{"LR002:2.1:factor": "0.5"})
    assert found.worked.endswith("× 0.5")


def test_an_overridden_cell_is_marked_where_it_is_read():
    found = why(calculate(BONDS, overrides={"LR031:74:1": 1000}), "LR031:75:1")
    assert [(f.address, f.value, f.overridden) for f in found.inputs] == [
        ("LR031:74:1", 1000, True)
    ]


def test_a_list_total_names_its_largest_rows():
    values = {}
    for number in range(1, 13):
        values |= row("LR007-W", number, class_="investment", c2=number * 1000)
    values |= row("LR007-W", 13, class_="foreclosed", c2=99_000)
    result = calculate(values)
    found = why(result, result.rulebook.address_of("LR007.investment_total.rbc"))
    assert found.worked == "8,580"  # 0.11 x 1,000 x (1 + ... + 12)
    assert addresses(found.inputs)[:2] == ["LR007:7:listed", "LR007-W:0000012:10"]
    assert (len(found.inputs), found.rows_left_out) == (11, 2)
    foreclosed = result.rulebook.address_of("LR007.foreclosed_total.rbc")
    assert why(result, "LR007-W:13:10").trail[0].address == foreclosed


def test_a_row_that_does_not_exist_has_only_its_formula():
    found = why(calculate(), "LR007-W:5:10")
    assert found.formula
    assert (found.worked, found.inputs) == ("", [])


@pytest.mark.parametrize(
    ("edition", "proposals"), [("life-2026", ["long-horizon-equity"]), ("pc-2018", [])]
)
def test_every_formula_can_be_worked(edition, proposals, monkeypatch):
    monkeypatch.setattr("calculations.engine.explain.trail", lambda *_: (None, []))
    result = calculations.load(sample_document(edition, proposals=proposals)).calculate()
    figures = recorded(result)
    for address in result.cells:
        location = result.rulebook.locate(address)
        if not location.cell.is_entered and not location.cell.line.page.parent:
            assert explain(figures, location).worked, address


def test_each_page_is_read_only_once():
    result, read = calculate(BONDS), []
    figures = Recorded(result.rulebook, lambda code: read.append(code) or result.cells, ())
    explain(figures, result.rulebook.locate("LR002:2.1:2"))
    assert read.count("LR002") == 1


def test_a_manual_cell_that_the_statement_prints_says_where():
    result = calculate()
    why = explain(recorded(result), result.rulebook.locate("LR016:14:1"))
    assert (why.cell.kind, why.citation) == ("manual", "Page 3 Column 1 Line 24.03")
