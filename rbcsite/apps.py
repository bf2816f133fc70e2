from django.apps import AppConfig
from django.core import checks
from django.db.models.signals import post_migrate, pre_migrate

from rbcsite import celery, database_role  # noqa: F401 (every task binds to this Celery app)
from rbcsite.checks import check_factor_file


class RbcsiteConfig(AppConfig):
    name = "rbcsite"

    def ready(self) -> None:
        from rbcsite import deploy_checks

        checks.register(check_factor_file)
        checks.register(deploy_checks.check_settings, checks.Tags.security, deploy=True)
        checks.register(deploy_checks.check_database, checks.Tags.security, deploy=True)
        # This app is the first, so a refusal comes before any trigger is dropped for a migration.
        pre_migrate.connect(database_role.before_migrating)
        post_migrate.connect(database_role.after_migrating)
