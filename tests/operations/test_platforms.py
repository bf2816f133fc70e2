"""What requirements.txt asks for on other machines. pip reads markers only for its own."""

import importlib.metadata

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.site import ROOT

MACHINES = {
    "Linux": ("linux", "Linux", "x86_64"),
    "Apple silicon": ("darwin", "Darwin", "arm64"),
    "Intel Mac": ("darwin", "Darwin", "x86_64"),
    "Windows": ("win32", "Windows", "AMD64"),
    "Windows on ARM": ("win32", "Windows", "ARM64"),
}


def applying(lines, machine):
    names = ("sys_platform", "platform_system", "platform_machine")
    marks = dict(zip(names, MACHINES[machine], strict=True), python_full_version="3.12.0", extra="")
    wanted = map(Requirement, lines)
    return [one for one in wanted if one.marker is None or one.marker.evaluate(marks)]


def pins(machine):
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    wanted = applying([line for line in lines if line and not line.startswith("#")], machine)
    pinned = {one.name: str(one.specifier).removeprefix("==") for one in wanted}
    assert len(pinned) == len(wanted)
    return pinned


def test_only_an_intel_mac_takes_the_last_cryptography_built_for_it():
    usual = pins("Linux")["cryptography"]
    assert {machine: pins(machine)["cryptography"] for machine in MACHINES} == {
        **dict.fromkeys(MACHINES, usual),
        "Intel Mac": "48.0.1",
    }


def test_postgresql_support_comes_wherever_it_has_a_wheel():
    assert [one for one in MACHINES if "psycopg-binary" not in pins(one)] == ["Windows on ARM"]
    assert all("psycopg" in pins(one) for one in MACHINES)


@pytest.mark.parametrize("machine", MACHINES)
def test_whatever_a_library_needs_there_is_pinned(machine):
    pinned = pins(machine)
    for name in pinned.keys() & pins("Linux").keys() - {"gunicorn", "psycopg-binary"}:
        for needed in applying(importlib.metadata.requires(name) or [], machine):
            assert pinned[canonicalize_name(needed.name)] in needed.specifier, (name, needed)
