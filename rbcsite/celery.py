import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcsite.settings")

app = Celery("rbcsite")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()  # so that every thread queues through it
app.autodiscover_tasks()
