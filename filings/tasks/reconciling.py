from celery import shared_task

from filings.services.reconciling import background


@shared_task
def run(report_id: int) -> None:
    background.JOBS.run(report_id)


@shared_task
def sweep() -> None:
    background.sweep()
