from celery import shared_task

from filings.services.audit import extend_chain


@shared_task
def sweep() -> None:
    extend_chain()
