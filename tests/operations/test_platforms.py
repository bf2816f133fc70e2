"""What requirements.txt and the code ask of other machines. pip reads markers only for its own."""

import ast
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


POSIX_MODULES = {"fcntl", "grp", "pty", "pwd", "resource", "syslog", "termios", "tty"}
POSIX_NAMES = {
    *("fork", "setsid", "killpg", "getuid", "geteuid", "chown", "fchmod", "mkfifo", "nice"),
    *("getloadavg", "sched_getaffinity", "register_at_fork", "O_NOFOLLOW", "O_NONBLOCK"),
    *("SIGALRM", "SIGHUP", "SIGKILL", "SIGPIPE", "SIGUSR1", "SIGUSR2", "alarm", "setitimer"),
    *("AF_UNIX", "preexec_fn", "pass_fds", "start_new_session", "dir_fd"),
}


def posix_only(node):
    """What the code names that Windows lacks, but for branches that ask for the platform."""
    if isinstance(node, ast.If) and "sys.platform" in ast.unparse(node.test):
        return set()
    found = {getattr(node, "attr", None), getattr(node, "arg", None)} & POSIX_NAMES
    if isinstance(node, ast.Import | ast.ImportFrom):
        named = {getattr(node, "module", None), *(alias.name for alias in node.names)}
        found = named & (POSIX_MODULES | POSIX_NAMES)
    return found.union(*map(posix_only, ast.iter_child_nodes(node)))


def test_the_code_names_nothing_that_only_posix_has():
    assert posix_only(ast.parse("import fcntl, os\nos.fork()")) == {"fcntl", "fork"}
    found = {
        str(path.relative_to(ROOT)): names
        for package in ("rbcsite", "filings", "calculations")
        for path in (ROOT / package).rglob("*.py")
        if (names := posix_only(ast.parse(path.read_bytes())))
    }
    assert found == {}
