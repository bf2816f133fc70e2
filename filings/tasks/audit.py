from celery import shared_task

from filings.services.audit import extend_chain, log_head
from filings.services.factor_changes import record_factor_changes


@shared_task
def sweep() -> None:
    record_factor_changes()
    extend_chain()
    log_head()
