from celery import shared_task

from filings.services.accounts.mail import send_account_letters, send_owed_links


@shared_task
def sweep() -> None:
    send_account_letters()
    send_owed_links()
