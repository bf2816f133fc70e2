from django.contrib.auth.models import User

from calculations.prepared import Prepared
from filings.models import Filing, Membership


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
