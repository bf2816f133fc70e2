from django.urls import path

from filings.views.mail import undelivered

urlpatterns = [
    path("administration/mail/", undelivered.undelivered_mail, name="undelivered_mail"),
]
