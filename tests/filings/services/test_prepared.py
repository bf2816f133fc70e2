import pytest
from django.contrib.auth.models import AnonymousUser, User
from django.db import connection, transaction
from django.http import Http404

from calculations.prepared import Prepared
from filings.models import Filing, Membership
from filings.selectors import access


def test_it_gives_what_the_queryset_would_for_each_argument(world):
    def members(company, role):
        found = Membership.objects.filter(company=company, role__lte=role, user__is_active=True)
        return found.select_related("user").order_by("role")

    prepared = Prepared(members)
    for company in (world.company.pk, world.other_company.pk, 0):
        for role in ("viewer", "officer", "' OR 1=1 --"):
            ours, theirs = prepared(company, role), members(company, role)
            assert [(one, one.user.date_joined) for one in ours] == [
                (one, one.user.date_joined) for one in theirs
            ]
    assert len(prepared(world.company.pk, "viewer")) == 3


def test_it_keeps_no_row(world):
    filing, prepared = world.filing(), Prepared(lambda pk: Filing.objects.filter(pk=pk))
    prepared.first(filing.pk).supplied.clear()
    assert prepared.first(filing.pk).supplied == filing.supplied != {}

    names = Prepared(lambda pk: User.objects.filter(pk=pk).values_list("username", flat=True))
    assert names(world.viewer.pk) == ["viewer"]
    User.objects.filter(pk=world.viewer.pk).update(username="renamed")
    assert names(world.viewer.pk) == ["renamed"]


@pytest.mark.parametrize("cookie", ['"abcdefgh\\000"', "x" * 5000, "%s%s%s%s%s", '"abcdefgh\\377"'])
def test_a_session_key_that_cannot_be_one_is_as_good_as_none(world, client, cookie):
    reply = client.get(world.filing().get_absolute_url(), headers={"Cookie": f"sessionid={cookie}"})
    assert reply.status_code == 302


def test_nobody_and_no_such_id_find_nothing(world):
    filing, nobody = world.filing(), AnonymousUser()
    assert access.regulator_of(nobody) is None
    assert access.role_in(nobody, filing.company_id) is None
    for number in (-1, 2**31, 2**63 - 1, 2**63, -(2**70)):
        with pytest.raises(Http404):
            access.get_filing(world.preparer, number)


def test_a_lock_outside_a_transaction_is_refused_every_time(transactional_db):
    if not connection.features.has_select_for_update:
        pytest.skip("SQLite locks no rows.")
    locking = Prepared(lambda pk: User.objects.select_for_update().filter(pk=pk))
    with transaction.atomic():
        assert locking(0) == []
    with pytest.raises(transaction.TransactionManagementError):
        locking(0)
