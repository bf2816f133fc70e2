from celery import shared_task

from filings.services import downloads


@shared_task
def make(download_id: int) -> None:
    downloads.make(download_id)


@shared_task
def sweep() -> None:
    downloads.sweep()
