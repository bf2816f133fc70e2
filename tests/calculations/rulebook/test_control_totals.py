"""The annual statement's control totals."""

import pytest

from calculations import get_rulebook
from calculations.rulebook.stored.release_1 import release_1
from tests.formula import calculate, row


def differences(result):
    return {f.code: f for f in result.findings if f.code.endswith("-differs")}


def real_estate(kind, column):
    return row("LR007-W", 1, c1="Property", class_=kind, **{column: 1_000})


# Edition, $1,000 in the report, the control's line, the dollars allowed, the finding and its cell.
CASES = [
    ("life-2025", {"LR002:2.1:1": 1_000}, 1, 21, "LR002-long-term", "LR002:8:1"),
    ("life-2025", {"LR002:2.1:1": 1_000}, 2, 21, "LR002-long-term", "LR002:8:1"),
    ("life-2026", {"LR002:2.1:1": 600, "LR002:2.1:2": 400}, 1, 21, "LR002-long-term", "LR002:8:1"),
    ("life-2025", {"LR002:9:1": 1_000}, 4, 21, "LR002-short-term", "LR002:16:1"),
    ("life-2026", {"LR002:10.1:2": 1_000}, 5, 21, "LR002-short-term", "LR002:16:1"),
    ("life-2025", {"LR018:17:1": 1_000}, 8, 30, "LR018-collateral", "LR018:19:1"),
    ("life-2021", {"LR018:17:1": 1_000}, 9, 30, "LR018-collateral", "LR018:19:1"),
    ("life-2025", row("LR036", 1, c5=1_000), 11, 1, "LR036-shortfall", "LR036:9999999:7"),
]
for control, (kind, line) in enumerate(
    (("company_occupied", 1), ("foreclosed", 4), ("investment", 7), ("schedule_ba", 14))
):
    for place, (column, suffix) in enumerate((("c2", ""), ("c3", "-encumbrances"))):
        code = f"LR007-{kind.replace('_', '-')}{suffix}"
        number, at = 12 + 2 * control + place, f"LR007:{line + place}:1"
        CASES.append(("life-2025", real_estate(kind, column), number, 1, code, at))
for edition, kinds in (
    ("life-2021", "federal-guaranteed federal state-guaranteed state other"),
    ("life-2025", "state-guaranteed federal state other"),
):
    for place, kind in enumerate(kinds.split()):
        at = f"LR007:{17 + place}:1"
        CASES.append((edition, {at: 1_000}, 20 + place, 1, f"LR007-{kind}-credits", at))


@pytest.mark.parametrize(("edition", "values", "line", "allowed", "code", "address"), CASES)
def test_each_control_waits_then_allows_a_dollar_a_line(
    edition, values, line, allowed, code, address
):
    def found(control):
        return differences(calculate(values | {f"CONTROL:{line}:1": control}, edition))

    assert found(None) == found(1_000 + allowed) == found(1_000 - allowed) == {}
    (finding,) = found(1_001 + allowed).values()
    assert (finding.code, finding.severity) == (f"{code}-differs", "warning")
    assert finding.address == address
    assert "$1,000" in finding.message
    assert f"${1_001 + allowed:,}" in finding.message


def test_an_entered_zero_is_a_control_figure():
    result = calculate({"LR002:2.1:1": 1_000, "CONTROL:1:1": 0})
    assert list(differences(result)) == ["LR002-long-term-differs"]
    assert result["CONTROL:3:3"] == 1_000


def test_short_term_bonds_include_the_cash_equivalents_on_lr012():
    values = {"LR002:9:1": 1_000, "LR012:2.2:1": 300}
    assert differences(calculate(values)) == {}
    assert differences(calculate(values | {"CONTROL:4:1": 600, "CONTROL:5:1": 100})) == {}
    assert list(differences(calculate(values | {"CONTROL:4:1": 1_000}))) == [
        "LR002-short-term-differs"
    ]


def test_a_collateral_loan_entered_on_two_pages_shows_against_schedule_ba():
    once = {"LR009:7:1": 100_000_000, "CONTROL:24:1": 100_000_000}
    assert differences(calculate(once)) == {}
    result = calculate(once | {"LR008:50:1": 100_000_000})
    assert result["CONTROL:24:3"] == 100_000_000
    (finding,) = differences(result).values()
    assert (finding.code, finding.severity) == ("CONTROL-other-invested-assets-differs", "warning")
    assert differences(calculate({"LR008:50:1": 100_000_000})) == {}


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
def test_every_schedule_ba_asset_counts_once_at_its_carrying_value(edition):
    pages = get_rulebook(edition).pages
    lines = [*pages["LR008"].lines, *pages["LR009"].lines]
    lines += [line for line in pages["LR007"].lines if line.name.endswith("_credits")]
    held = [n.cells["value"] for n in lines if "value" in n.cells and n.cells["value"].is_entered]
    values = {cell.address(): 1_000 for cell in held}
    # Encumbrances, unrated items and reserves change what is charged, not what is held.
    values |= real_estate("schedule_ba", "c2") | real_estate("schedule_ba", "c3")
    values |= {"LR008:2:2": 400, "LR009:1:2": 300}
    result = calculate(values, edition)
    assert result.amount("CONTROL.other_invested_assets.report") == 1_000 * (len(held) + 1)


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
def test_the_first_lines_cite_figures_that_a_public_statement_prints(edition):
    cited = {
        4: ("Schedule DA Verification", "12", "2"),
        8: ("General Interrogatories Part 1", "25.04", ""),
        9: ("General Interrogatories Part 1", "25.05", ""),
    }
    for place, line in enumerate(("18", "20", "19", "74")):
        cited[12 + 2 * place] = ("AVR Equity Component", line, "1")
        cited[13 + 2 * place] = ("AVR Equity Component", line, "3")
    for number, place in cited.items():
        citation = get_rulebook(edition).locate(f"CONTROL:{number}:1").cell.spec.citation
        assert (citation.place, citation.fills_its_cell) == (place, True)


@pytest.mark.parametrize("edition", ["life-2021", "life-2025", "life-2026"])
def test_release_1_lines_keep_their_numbers(edition):
    def numbers(rulebook):
        return {line.name: line.number for line in rulebook.pages["CONTROL"].lines}

    earlier = numbers(release_1(edition).rulebook())
    assert earlier.items() <= numbers(get_rulebook(edition)).items()


def test_reinvested_collateral_may_be_missing_from_lr018():
    values = {"CONTROL:8:1": 1_000, "LR018:17:1": 400}
    assert list(differences(calculate(values))) == ["LR018-collateral-differs"]
    reinvested = get_rulebook("life-2025").address_of("CONTROL.lending_collateral.statement")
    values |= {reinvested: 600, "CONTROL:2:1": 600, "LR002:2.1:1": 600}
    assert differences(calculate(values)) == {}
