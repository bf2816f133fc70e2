from celery import shared_task

from filings.services.review.mail import send_letters


@shared_task
def sweep() -> None:
    send_letters()
