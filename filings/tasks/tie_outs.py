from celery import shared_task

from filings.services.review import tie_outs


@shared_task
def run(tie_out_id: int) -> None:
    tie_outs.JOBS.run(tie_out_id)


@shared_task
def sweep() -> None:
    tie_outs.JOBS.sweep()
