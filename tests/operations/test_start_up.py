"""The commands that need no database start without the site, and the site keeps its Celery app."""

import os
import subprocess
import sys

import pytest

from filings.demo.companies import NEWCOMER
from filings.management.commands import sample
from tests.site import ROOT
from tests.small_report import AGREES

THE_SITE = {"celery", "kombu", "rbcsite.settings", "filings.models", "rest_framework", "allauth"}
FILE_LIBRARIES = {"openpyxl", "python_calamine", "xlrd", "chardet", "reportlab", "pypdfium2", "PIL"}
LISTING_MODULES = """
import sys
from rbcsite.cli import main
main()
print(*sys.modules)
"""


def python(*arguments):
    environment = {k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.check_output(command, cwd=ROOT, env=environment, text=True)


@pytest.mark.parametrize(
    ("line", "content", "unused"),
    [
        ("calculate {}", '{"edition": "life-2025"}', THE_SITE | FILE_LIBRARIES),
        ("sample --edition pc-2018", "", THE_SITE | FILE_LIBRARIES),
        ("reconcile {} --edition life-2025", AGREES, THE_SITE),
    ],
    ids=["calculate", "sample", "reconcile"],
)
def test_a_command_imports_nothing_heavy_that_it_does_not_use(tmp_path, line, content, unused):
    (file := tmp_path / "input").write_text(content)
    printed = python("-c", LISTING_MODULES, *(word.format(file) for word in line.split()))
    imported = set(printed.splitlines()[-1].split())
    assert "calculations.engine.compiled" in imported
    assert not imported & unused


def test_setting_django_up_binds_every_task_to_our_app():
    code = """
import celery, django, rbcsite
django.setup()
import calculations.tasks, filings.tasks
tasks = [t for n, t in celery.current_app.tasks.items() if not n.startswith("celery.")]
from rbcsite import celery_app
from rbcsite.celery import SiteTask
print({task.app is celery_app and isinstance(task, SiteTask) for task in tasks})
"""
    assert python("-c", code) == "{True}\n"


def test_celery_finds_our_app_by_the_name_of_the_package():
    code = "from celery.app.utils import find_app; print(find_app('rbcsite').main)"
    assert python("-c", code) == "rbcsite\n"


def test_samples_are_for_the_demo_newcomer():
    assert sample.NEWCOMER == NEWCOMER
