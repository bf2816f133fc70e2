from django.apps import AppConfig
from django.core import checks

from rbcsite.checks import check_factor_file


class RbcsiteConfig(AppConfig):
    name = "rbcsite"

    def ready(self) -> None:
        checks.register(check_factor_file)
