"""A workbook or PDF on its way from the worker that makes it to the request that waits for it."""

from django.db import models

from filings.models.filing import Filing


class Download(models.Model):
    filing = models.ForeignKey(Filing, models.CASCADE, related_name="+")
    format = models.CharField(max_length=4)
    requested_at = models.DateTimeField(auto_now_add=True)
    begun = models.BooleanField(default=False)
    name = models.CharField(max_length=100, blank=True)  # empty until the file is made
    content = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return f"Download {self.pk}"
