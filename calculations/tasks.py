from celery import shared_task

from calculations import runner


@shared_task
def recalculate(calculation_id: int) -> None:
    runner.run(calculation_id)


@shared_task
def sweep() -> None:
    runner.sweep()
