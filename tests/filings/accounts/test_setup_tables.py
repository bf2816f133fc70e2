from decimal import Decimal

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations import InputError
from filings.models import Company, Role, State
from filings.models.accounts import OwedPasswordLink
from filings.selectors.access import role_in
from filings.services.accounts.setup_tables import COMPANIES, STATES, USERS, load
from tests.filings.accounts.helpers import words
from tests.world import browser_of


def faults_of(layout, text):
    with pytest.raises(InputError) as refusal:
        load(layout, text.encode())
    return refusal.value.faults


def test_states_are_added_with_defaults_and_updated_where_given(world):
    State.objects.filter(code="OH").update(due_month=5)
    filing = world.filing()
    loaded = load(
        STATES,
        b"Code;Name;Due month;Due day;Trend multiple;Allowed proposals;Remarks\n"
        b"ne;Nebraska;;;;;x\nIA;Iowa;Apr;15;2,50;2025-13-l, 2021-10-L;\nOH;Ohio;;2;0;;\n",
    )
    assert (loaded.added, loaded.updated) == (1, 2)
    assert loaded.notes == ['Columns not read: "Remarks".']
    fields = ("code", "due_month", "due_day", "trend_multiple", "allowed_proposals")
    assert list(State.objects.values_list(*fields)) == [
        ("IA", 4, 15, Decimal("2.5"), ["2021-10-L", "2025-13-L"]),
        ("NE", 3, 1, Decimal(3), []),
        ("OH", 5, 2, Decimal(0), []),
    ]
    filing.refresh_from_db()
    assert "2.5" in filing.supplied.values()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_companies_regain_their_leading_zeros(world, encoding):
    text = "NAIC code,Name,State,Group code\n987,Total Société Life,iowa,42.0\n988,Solo,oh,-\n"
    load(COMPANIES, text.encode(encoding))
    added = Company.objects.filter(code__lt="01000").order_by("code")
    assert list(added.values_list("code", "name", "state", "group_code")) == [
        ("00987", "Total Société Life", "IA", "0042"),
        ("00988", "Solo", "OH", ""),
    ]


def test_every_fault_is_named_and_nothing_is_loaded(world):
    text = (
        "code,name,state\n11111,Sound Life,IA\n1234,Renamed,IA\n123456,,ZZ\n11111,Again,IA\n22222\n"
    )
    assert [fault.place for fault in faults_of(COMPANIES, text)] == [
        'row 4, column "code"',
        'row 4, column "name"',
        'row 4, column "state"',
        'row 5, column "code"',
        'row 6, column "name"',
        'row 6, column "state"',
    ]
    assert [company.name for company in Company.objects.all()] == ["Other Life", "Test Life"]


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ("13,1,3,", "due_month"),
        ("2,30,3,", "due_day"),
        ("3,1,2.55,", "trend_multiple"),
        ("3,1,300%x,", "trend_multiple"),
        ("3,1,3,nonsense", "allowed_proposals"),
    ],
)
def test_a_bad_cell_of_a_state_is_named_once(db, cells, column):
    faults = faults_of(STATES, f"{STATES.template().decode()}NE,Nebraska,{cells}\n")
    assert [fault.place for fault in faults] == [f'row 2, column "{column}"']


def test_users_of_every_role(world):
    loaded = load(
        USERS,
        USERS.template() + b"officer@example.com,,,Viewer,1234,\n"
        b"Total@example.com,Test,Person,officer,01234,\ntotal@example.com,,,preparer,56789,\n"
        b"e@example.com,,,State examiner,,Ohio\n"
        b"a@example.com,,,analyst,,\nb@example.com,,,admin,,\n",
    )
    assert loaded.added == OwedPasswordLink.objects.count() == 4
    person = User.objects.get(username="total@example.com")
    assert person.get_full_name() == "Test Person"
    assert role_in(person, world.other_company.pk) == Role.PREPARER
    assert role_in(world.officer, world.company.pk) == Role.VIEWER
    assert User.objects.get(email="e@example.com").regulator.state == world.ohio
    assert User.objects.get(email="a@example.com").regulator.state is None
    assert User.objects.get(email="b@example.com").is_staff


def test_a_refused_file_of_users_makes_no_account_and_no_mail(world):
    text = (
        "email,role,company,state\nsound@example.com,viewer,01234,\nnonsense,chief,,\n"
        "x@example.com,examiner,,\nexaminer@example.com,officer,01234,\n"
        "officer@example.com,viewer,01234,\ny@example.com,analyst,,IA\n"
    )
    assert [fault.place for fault in faults_of(USERS, text)] == [
        'row 3, column "role"',
        'row 3, column "email"',
        'row 4, column "state"',
        'row 5, column "role"',
        'row 6, column "role"',
        'row 7, column "state"',
    ]
    assert not User.objects.filter(email="sound@example.com").exists()
    assert not OwedPasswordLink.objects.exists()


@pytest.mark.parametrize(
    ("data", "shown"),
    [
        (b"code,name,state\n11111,New Life,IA\n", "Loaded: 1 new, 0 updated."),
        (b"code,name,state\n11111,New Life,ZZ\n", 'Row 2, column "state"'),
        (b"code,name\n11111,New Life\n", 'no column for "state"'),
        (b"code,name,state\n", "no rows under them"),
        (b"code,name,state\n1\x001,New\x00Life,I\x00A\n", "Nothing was loaded"),
        ("code,name,state\n11111,Société Life,IA\n".encode("cp1252"), "UTF-8"),
        (b"", "is empty"),
    ],
)
def test_the_page_reports_the_outcome(world, data, shown):
    upload = {"file": SimpleUploadedFile("companies.csv", data)}
    page = browser_of(world.admin).post(reverse("admin_companies_load"), upload, follow=True)
    assert shown in words(page)
