import gc
import hashlib
import json
from pathlib import Path

import pytest

import calculations
from calculations import InputError, get_rulebook
from calculations.analysis.rule_changes import rule_changes
from calculations.analysis.what_if import WhatIf, with_proposals
from calculations.engine.errors import RulebookError
from calculations.engine.values import CUSIP, DATE, MONEY, TEXT, TIDY_CUSIP, YES_NO
from calculations.rulebook.description import describe_rulebook
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.samples import sample_document
from calculations.rulebook.stored import reading
from calculations.rulebook.stored.formulas import read_formula
from calculations.rulebook.stored.layouts import LAYOUT_2, earlier_layouts
from calculations.rulebook.stored.reading import StoredEdition
from calculations.rulebook.stored.release_1 import FOLDER, release_1
from calculations.rulebook.stored.types import read_type, write_type
from calculations.rulebook.stored.writing import write_edition

# By edition and proposals, as release 1's own code gave them. Null where it refused them.
FINGERPRINTS = json.loads(Path(__file__).with_name("release_1_fingerprints.json").read_text())
EVERY_PROPOSAL = ["2021-10-L", "2021-01-L", "long-horizon-equity", "2025-13-L"]


def stored_today(edition):
    return StoredEdition(write_edition(edition).text)


@pytest.mark.parametrize(
    ("edition", "proposals"), [*((name, []) for name in EDITIONS), ("life-2026", EVERY_PROPOSAL)]
)
def test_stored_rules_read_back_as_they_were_written(edition, proposals):
    today, stored = get_rulebook(edition, proposals), stored_today(edition).rulebook(proposals)
    assert rule_changes(today, stored) == ()
    assert describe_rulebook(stored) == describe_rulebook(today)
    assert list(stored.cells) == list(today.cells)
    for key, cell in today.cells.items():
        kept = stored.cells[key]
        assert kept.line.borrowed.keys() == cell.line.borrowed.keys()
        for shared in (MONEY, DATE, TEXT, YES_NO):
            assert (kept.type is shared) == (cell.type is shared)

    document = sample_document(edition, 2, proposals=proposals)
    result = calculations.Filing(stored).changed(document["values"]).calculate()
    assert result.as_dict() == calculations.load(document).calculate().as_dict()


@pytest.mark.parametrize(
    "edition", ["life-2021", "life-2025", "life-2026", "health-2018", "pc-2018"]
)
def test_release_1_is_captured_under_every_set_of_proposals(edition, monkeypatch):
    # Kept, these would take a gigabyte, and crowd out the rulebooks that other tests use.
    monkeypatch.setattr(reading, "_compile", reading._compile.__wrapped__)
    for name, fingerprint in FINGERPRINTS.items():
        own, *proposals = name.split()
        if own != edition:
            continue
        if fingerprint is None:
            with pytest.raises(InputError, match="cannot combine"):
                release_1(edition).rulebook(proposals)
        else:
            assert release_1(edition).rulebook(proposals).fingerprint == fingerprint
            gc.collect(1)


def test_the_capture_of_release_1_is_never_written_again():
    whole = b"".join(path.read_bytes() for path in sorted(FOLDER.iterdir()))
    assert hashlib.sha256(whole).hexdigest()[:32] == "15e5820a5c64b5753d0d221286742482"


def test_the_second_layout_is_never_written_again():
    whole = b"".join(path.read_bytes() for path in sorted(LAYOUT_2.iterdir()))
    assert hashlib.sha256(whole).hexdigest()[:32] == "028477850c6f1b3c72e5c295e4f7080e"


def test_earlier_layouts_have_the_fingerprints_that_their_own_code_gave():
    second, first = earlier_layouts("life-2025", [])
    assert second.fingerprint.startswith("5f79b9056829193f841b11f4c11b336f")
    assert first.fingerprint == FINGERPRINTS["life-2025"]
    assert list(earlier_layouts("life-2099", [])) == []


def test_a_stored_choice_still_reads_its_other_spellings():
    typed = {"LR014:100001:10": "2a FE", "LR010-01:32:class": "cm 2", "LR044:1:2": "DIRECT_LIFE"}
    filing = calculations.Filing(release_1("life-2021").rulebook()).changed(typed)
    assert list(filing.values.values()) == ["2.A", "CM2", "direct_life"]


def test_a_cusip_is_tidied_only_under_rules_that_say_so():
    typed = {"LR014:100001:6": "037833-10-0"}
    filing = calculations.Filing(release_1("life-2025").rulebook()).changed(typed)
    assert list(filing.values.values()) == ["037833-10-0"]
    assert write_type(CUSIP) == {"kind": "identifier", "name": "text", "width": 9}
    assert read_type(write_type(TIDY_CUSIP)).parse("037833-10-0") == "037833100"


def test_a_what_if_on_stored_rules_stays_within_them():
    base = release_1("life-2025").rulebook()
    assert WhatIf().rulebook(base) is base
    proposed = with_proposals(base, ["2025-13-L"])
    assert proposed.fingerprint == FINGERPRINTS["life-2025 2025-13-L"]


def test_a_later_proposal_of_factors_alone_can_lie_over_stored_rules():
    proposed = with_proposals(release_1("life-2025").rulebook(), ["academy-2017"])
    filing = calculations.Filing(proposed).changed({"LR002:2.1:1": 1_000_000})
    assert filing.calculate()["LR002:2.1:2"] == 3_100  # the Academy's 0.31% for 1.A


def test_a_later_format_is_refused_by_name():
    data = {**json.loads(write_edition("pc-2018").text), "format": 2}
    with pytest.raises(RulebookError, match='format "2"'):
        StoredEdition(json.dumps(data))


@pytest.mark.parametrize("data", [["exec", "1"], ["sum", "++", "A.b.c"], ["value", 1.5], 7])
def test_nothing_but_a_formula_is_read_as_one(data):
    with pytest.raises(RulebookError, match="not a stored formula"):
        read_formula(data)
