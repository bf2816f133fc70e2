from celery import shared_task

from filings.services import imports


@shared_task
def run(import_id: int) -> None:
    imports.run(import_id)


@shared_task
def sweep() -> None:
    imports.sweep()
