import os

from django.core.wsgi import get_wsgi_application

from rbcsite.overload import Shedding

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcsite.settings")

application = get_wsgi_application()
# What gunicorn serves.
shedding_application = Shedding(application)
