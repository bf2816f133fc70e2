"""Stores each signed report's state and due date, and each notice's state and receipt."""

from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


# The steps that only the home state takes, and those that any regulator may.
HOME_STEPS = (
    *("under_review", "accepted", "returned", "assigned", "notice_sent"),
    *("upheld", "withdrawn", "event_closed", "plan_accepted"),
)
OTHER_STEPS = ("asked", "resolved", "viewed", "downloaded")


def fill_in(apps: Any, editor: Any) -> None:
    def rows(name: str) -> Any:
        return models.QuerySet(apps.get_model("filings", name), using=editor.connection.alias)

    _keep_what_signed_reports_show(rows)
    _name_each_steps_state(rows)
    _keep_notices_dates(rows)
    _name_each_adjustments_state(rows)
    # PostgreSQL alters no table while a check of its keys is pending.
    editor.connection.check_constraints()


def _keep_what_signed_reports_show(rows: Any) -> None:
    signed = rows("Filing").exclude(status="draft")
    states = rows("State").in_bulk()
    for code, year in set(signed.values_list("company__state", "year")):
        signed.filter(company__state=code, year=year).update(
            domicile=code,
            due_on=date(year + 1, states[code].due_month, states[code].due_day),
            time_zone=settings.TIME_ZONE,
            weekend_rule="none",
        )


def _name_each_steps_state(rows: Any) -> None:
    state = rows("Regulator").filter(user=models.OuterRef("user")).values("state")
    steps = rows("Activity").filter(kind__in=HOME_STEPS + OTHER_STEPS)
    steps.update(state=models.Subquery(state))


def _keep_notices_dates(rows: Any) -> None:
    """Both sides were told that a notice counts from its sending, so these go on doing so."""
    zone = ZoneInfo(settings.TIME_ZONE)
    for notice in list(rows("Notice").select_related("filing")):
        lines = rows("Activity").filter(filing=notice.filing_id, kind="notice_sent")
        sending = lines.filter(at__gte=notice.sent_at).order_by("at", "pk").first()
        rows("Notice").filter(pk=notice.pk).update(
            state=(sending and sending.state_id) or notice.filing.domicile_id,
            time_zone=settings.TIME_ZONE,
            weekend_rule="none",
        )
        moments = {False: notice.sent_at}
        if notice.status == "upheld":
            moments[True] = notice.ruled_at
        for of_ruling, moment in moments.items():
            day = moment.astimezone(zone).date()
            rows("NoticeReceipt").create(
                notice_id=notice.pk, of_ruling=of_ruling, way="presumed", day=day
            )


def _name_each_adjustments_state(rows: Any) -> None:
    """An unsent one has no author on record. It goes to the state that last worked on the
    filing or, failing that, to the one that the report names as its domicile."""
    codes = dict(rows("State").values_list("name", "code"))
    for one in list(rows("Adjustment").select_related("filing", "notice").defer("cells")):
        steps = rows("Activity").filter(filing=one.filing_id, kind__in=HOME_STEPS)
        last = steps.exclude(state=None).order_by("pk").last()
        state = (
            (one.notice and one.notice.state_id)
            or (last and last.state_id)
            or codes.get(one.filing.supplied.get("LR001:4:1"))
            or one.filing.domicile_id
        )
        rows("Adjustment").filter(pk=one.pk).update(state=state)


class Migration(migrations.Migration):
    dependencies = [
        ("filings", "0005_dismissed_letters"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="activity",
            name="notice",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="filings.notice",
            ),
        ),
        migrations.AddField(
            model_name="activity",
            name="state",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="filings.state",
            ),
        ),
        migrations.AddField(
            model_name="adjustment",
            name="state",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="filings.state",
            ),
        ),
        migrations.AddField(
            model_name="filing",
            name="domicile",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="filings.state",
            ),
        ),
        migrations.AddField(
            model_name="filing",
            name="due_on",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="filing",
            name="time_zone",
            field=models.CharField(blank=True, default="", max_length=64),
        ),
        migrations.AddField(
            model_name="filing",
            name="weekend_rule",
            field=models.CharField(
                blank=True,
                choices=[
                    ("none", "Nothing moves"),
                    ("next_weekday", "Next weekday"),
                    ("next_business_day", "Next business day"),
                ],
                default="",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="notice",
            name="nobody_to_mail",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="notice",
            name="state",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="filings.state",
            ),
        ),
        migrations.AddField(
            model_name="notice",
            name="time_zone",
            field=models.CharField(blank=True, default="", max_length=64),
        ),
        migrations.AddField(
            model_name="notice",
            name="weekend_rule",
            field=models.CharField(
                blank=True,
                choices=[
                    ("none", "Nothing moves"),
                    ("next_weekday", "Next weekday"),
                    ("next_business_day", "Next business day"),
                ],
                default="",
                max_length=20,
            ),
        ),
        migrations.AlterField(
            model_name="activity",
            name="kind",
            field=models.CharField(
                choices=[
                    ("submitted", "Signed and submitted"),
                    ("under_review", "Began the review"),
                    ("accepted", "Accepted the filing"),
                    ("returned", "Returned the filing"),
                    ("assigned", "Assigned the review"),
                    ("shared", "Shared the report"),
                    ("unshared", "Stopped sharing the report"),
                    ("asked", "Asked a question"),
                    ("answered", "Answered a question"),
                    ("resolved", "Resolved a question"),
                    ("notice_sent", "Sent a notice"),
                    ("notice_received", "Received a notice"),
                    ("notice_mailed", "Recorded a mailing"),
                    ("challenged", "Challenged a notice"),
                    ("upheld", "Upheld a notice"),
                    ("withdrawn", "Withdrew a notice"),
                    ("event_opened", "Opened an action level event"),
                    ("event_closed", "Closed an action level event"),
                    ("plan_filed", "Filed an RBC plan"),
                    ("plan_accepted", "Found the RBC plan satisfactory"),
                    ("viewed", "Viewed"),
                    ("downloaded", "Downloaded"),
                ],
                max_length=16,
            ),
        ),
        migrations.CreateModel(
            name="NoticeReceipt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("of_ruling", models.BooleanField(default=False)),
                (
                    "way",
                    models.CharField(
                        choices=[
                            ("opened", "Opened"),
                            ("acknowledged", "Acknowledged"),
                            ("certified_mail", "Sent by certified or registered mail"),
                            ("presumed", "Counted from sending, before the site recorded receipt"),
                        ],
                        max_length=16,
                    ),
                ),
                ("day", models.DateField()),
                ("at", models.DateTimeField(auto_now_add=True)),
                (
                    "notice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="receipts",
                        to="filings.notice",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.RunPython(fill_in, migrations.RunPython.noop),
        migrations.AlterField(
            model_name="adjustment",
            name="state",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="filings.state"
            ),
        ),
        migrations.AlterField(
            model_name="notice",
            name="state",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="filings.state"
            ),
        ),
    ]
