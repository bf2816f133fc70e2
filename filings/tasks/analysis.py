from celery import shared_task

from filings.services.analysis import studies


@shared_task
def study_chunk(study_id: int, chunk: int) -> None:
    studies.run_chunk(study_id, chunk)


@shared_task
def sweep() -> None:
    studies.sweep()
