"""Corrections as a factor file."""

import pytest

from calculations import get_rulebook
from calculations.models import FactorCorrection
from calculations.rulebook.editions import EDITIONS
from calculations.rulebook.factor_files import edition_factors
from filings.exchange.factor_file import read_factor_file, write_factor_file
from tests.filings.factors.correcting import (
    PAGES,
    RISK,
    SHARE,
    acl,
    apply,
    calculated,
    correct,
    file_of,
    take_back,
    upload,
    use_file,
)

AWKWARD = 'p. "7" \\ \'\'\' """ \x7f é中 ] [pc-2018.general] # x = 1'


def test_an_export_as_the_factor_file_gives_the_same_rules(world, admin, monkeypatch, tmp_path):
    use_file(monkeypatch, tmp_path, file_of("operational_risk = 0.05, control_level_share = 0.6"))
    correct(admin, "0.040", source=AWKWARD, note=AWKWARD)
    fingerprint = calculated(world)["fingerprint"]
    use_file(monkeypatch, tmp_path, admin.get(f"{PAGES}corrections.toml").text)

    from_file_alone = get_rulebook("pc-2018")
    assert from_file_alone.fingerprint == fingerprint
    risk, share = from_file_alone.factors[RISK], from_file_alone.factors[SHARE]
    assert (str(risk.value), risk.source.title, risk.note) == ("0.040", AWKWARD, AWKWARD)
    assert share.source.url.startswith("https://www.soa.org/")


def test_every_shipped_factor_survives_the_file():
    shipped = {edition: edition_factors(edition) for edition in EDITIONS}
    text = write_factor_file({edition: own.values() for edition, own in shipped.items()})
    assert {at: factor.as_dict() for at, factor in read_factor_file(text.encode()).items()} == {
        (edition, name): factor.as_dict()
        for edition, own in shipped.items()
        for name, factor in own.items()
    }


def test_an_import_is_previewed_and_leaves_other_corrections(world, admin):
    correct(admin, "0.04")
    exported = admin.get(f"{PAGES}corrections.toml").content
    take_back(admin)
    correct(admin, "0.6", SHARE)
    previewed = upload(admin, exported)
    assert acl(world) == 618_000  # 0.6 x 1,030,000
    apply(admin, previewed)
    assert acl(world) == 624_000
    assert upload(admin, exported).status_code == 302  # nothing is left to change


def test_an_import_overtaken_in_one_factor_applies_none(world, admin):
    previewed = upload(admin, file_of("operational_risk = 0.05, control_level_share = 0.6"))
    correct(admin, "0.04")
    assert "nothing was applied" in apply(admin, previewed).text
    assert acl(world) == 520_000


def test_every_fault_is_named_by_its_place(admin):
    values = 'operational_risk = 0.04, control_level_share = "half", other = 1'
    text = f"""{file_of(values)}
        [pc-2018.action_level.values]
        company_action = 2
        regulatory_action = {{ value = 2, source = "", evidence = "naic" }}
        mandatory_control = {{ value = 1, source = "x", evidence = "heard" }}
        [life-2025.bonds]
        [life-1999.bonds]
    """
    faults = upload(admin, text).context["faults"]
    assert [(fault.place, fault.message[:26]) for fault in faults] == [
        ("[pc-2018.general] control_level_share", '"half" is not a number. Wr'),
        ("[pc-2018.general] other", "pc-2018 has no such factor"),
        ("[pc-2018.action_level] company_action", "It has no source and no ev"),
        ("[pc-2018.action_level] regulatory_action", "Give the source in which t"),
        ("[pc-2018.action_level] mandatory_control", '"heard" is not one of naic'),
        ("[life-2025.bonds]", "It needs a table named val"),
        ("[life-1999]", "It is not the table of an "),
    ]
    assert not FactorCorrection.objects.exists()


def test_a_misplaced_factor_or_a_misspelt_field_is_not_passed_over(admin):
    text = file_of('operational_risk = { value = 0.04, evidnce = "unconfirmed" }')
    faults = upload(admin, f"{text}\ncontrol_level_share = 0.6").context["faults"]
    assert [(fault.place, fault.message.split()[0]) for fault in faults] == [
        ("[pc-2018.general]", '"control_level_share"'),
        ("[pc-2018.general] operational_risk", '"evidnce"'),
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"# nothing", "holds no correction"),
        (b"\n\na = = 1", "at line 3"),
        (b"\xff\xfe", "not text in UTF-8"),
        (b"a = " + b"[" * 5000, "too large to read"),
        (b"#" * (2**20 + 1), "1 MB"),
    ],
    ids=["empty", "not TOML", "not text", "nested", "long"],
)
def test_what_is_no_factor_file_is_refused(admin, content, message):
    assert message in upload(admin, content).text
