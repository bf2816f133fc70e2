from django.urls import path

from filings.views.review import queue

urlpatterns = [path("queue/", queue.queue, name="queue")]
