"""What-ifs: a scenario over one filing, and an impact study over many."""

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse
from django.utils import timezone

from calculations.analysis.what_if import WhatIf
from calculations.fields import JsonTextField
from filings.models.filing import Filing

NAME_LIMIT = 120


class Supposition(models.Model):
    name = models.CharField(max_length=NAME_LIMIT)
    # Who shares it: "company", a state's code, or "NAIC". Nobody else ever sees it.
    office = models.CharField(max_length=8)
    proposals = JsonTextField(default=list)
    factors = JsonTextField(default=dict)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


class Scenario(Supposition):
    """Holds only what differs, so it follows a draft as the draft changes."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    values = JsonTextField(default=dict)
    overrides = JsonTextField(default=dict)

    def get_absolute_url(self) -> str:
        return reverse("scenario", args=[self.filing_id, self.pk])

    @property
    def entry_count(self) -> int:
        return len(self.values) + len(self.overrides)

    @property
    def what_if(self) -> WhatIf:
        return WhatIf(self.proposals, self.factors, self.values, self.overrides)


class Study(Supposition):
    year = models.PositiveSmallIntegerField()
    # When its work last moved on; empty once there is none left.
    active_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)

    class Meta:
        verbose_name_plural = "studies"

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.pk])


class StudyRow(models.Model):
    """One filing's part in a study. The rows are made at the start, and each is filled once."""

    class Status(models.TextChoices):
        WAITING = "waiting"
        DONE = "done"
        LEFT_OUT = "left_out"

    study = models.ForeignKey(Study, models.CASCADE, related_name="rows", db_index=False)
    filing = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    chunk = models.PositiveIntegerField()
    status = models.CharField(max_length=8, choices=Status, default=Status.WAITING)
    # The company's standing before and after, or the reason that it was left out.
    figures = JsonTextField(default=list)
    reason = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["study", "filing"], name="studied_once")]
        indexes = [models.Index(fields=["study", "chunk"])]

    def __str__(self) -> str:
        return f"Filing {self.filing_id} in study {self.study_id}"
