from django.apps import AppConfig
from django.db.models.signals import post_save


class FilingsConfig(AppConfig):
    name = "filings"

    def ready(self) -> None:
        from calculations import runner
        from filings import receivers  # noqa: F401
        from filings.models import Company, State
        from filings.selectors.documents import document_for_calculation
        from filings.services.supplied import company_saved, state_saved

        runner.set_document_source(document_for_calculation)
        post_save.connect(company_saved, Company)
        post_save.connect(state_saved, State)
