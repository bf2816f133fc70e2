import pytest

from filings.exchange.pdf.reconciliation_paper import reconciliation_paper
from tests.papers import sheets_of, text_of

ABOUT = [("Company", "<b>Łódź</b> Life (99901)"), ("State", "Iowa")]
SUMMARY = {
    "total_adjusted_capital": 5_000_000,
    "authorized_control_level": 1_000_000,
    "rbc_ratio": "500.000",
    "action_level": "none",
}
CAUSE = {
    "address": "LR016:7:4",
    "caption": "Ceded",
    "theirs": 800_000,
    "ours": 780_000,
    "effect_on_acl": 6_400,
    "effect_on_capital": 0,
    "factor": None,
}
FIGURE = {
    "page": "LR038",
    "line": "12",
    "column": "1",
    "value": "5,000",
    "caption": "Other",
    "place": "row 9",
}
UNMATCHED = {**FIGURE, "reason": "No such line."}


def paper(**found):
    lists = dict.fromkeys(
        ("proposals", "causes", "unchecked", "unmatched", "left_out", "notes"), ()
    )
    result = {"edition": "life-2025", "fingerprint": "f00d", "compared": 40, **lists}
    return reconciliation_paper({**result, "theirs": SUMMARY, "ours": SUMMARY, **found}, ABOUT)


def test_it_shows_both_sides_and_each_cause_with_its_factor():
    factor = {"name": "ceded", "title": "Ceded", "evidence": "unconfirmed", "ours": "0.0078"}
    theirs = {**SUMMARY, "authorized_control_level": 1_250_000, "rbc_ratio": "400.000"}
    causes = [
        {**CAUSE, "factor": {**factor, "implied": "0.0080"}},
        {**CAUSE, "address": "LR002:25:1", "theirs": "1.25", "ours": "1.01764999999"},
    ]
    text = text_of(paper(theirs=theirs, causes=causes, notes=["Sheet 3 was passed over."]))
    for words in (
        "<b>Łódź</b> Life (99901)",
        "life-2025; fingerprint f00d",
        "Authorized Control Level 1,000,000 1,250,000 +250,000",
        "500.000% 400.000% -100.000 points",
        "differs from our formula: 2 causes, among 40 calculated figures compared",
        "LR016:7:4 Ceded 780,000 800,000 +6,400 0",
        "implies 0.0080; ours is 0.0078 (Unconfirmed)",
        "LR002:25:1 Ceded 1.017650 1.25",
        "Sheet 3 was passed over.",
        "Prepared by",
        "Reviewed by",
    ):
        assert words in text


@pytest.mark.parametrize(
    ("found", "said"),
    [
        ({}, "No difference beyond rounding was found in the 40 calculated figures compared."),
        ({"compared": 0}, "No conclusion: no calculated figure could be compared."),
        ({"unmatched": [UNMATCHED]}, "the check is incomplete. 1 figure found no place"),
        ({"left_out": [UNMATCHED]}, "the check is incomplete. 1 figure stayed out"),
        ({"unchecked": [CAUSE]}, "the check is incomplete. 1 figure could not be checked"),
        ({"unchecked": [{**CAUSE, "lacking": ["LR002"]}]}, "leaves out the entries of LR002."),
        ({"theirs": dict.fromkeys(SUMMARY)}, "RBC ratio, to ACL 500.000% not given"),
        ({"theirs": dict.fromkeys(SUMMARY)}, "No Authorized Control Level was read"),
    ],
)
def test_the_conclusion_says_no_more_than_was_checked(found, said):
    assert said in text_of(paper(**found))


def test_a_long_list_flows_over_numbered_sheets_and_loses_nothing():
    figures = [{**UNMATCHED, "place": f"row {n}."} for n in range(120)]
    sheets = sheets_of(paper(unmatched=figures))
    assert len(sheets) > 3
    assert all(figure["place"] in " ".join(sheets) for figure in figures)
    for number, sheet in enumerate(sheets, 1):
        assert "Confidential working paper" in sheet
        assert f"Page {number} of {len(sheets)}" in sheet
        assert "LR038" not in sheet or "Unmatched figures (120)" in sheet
