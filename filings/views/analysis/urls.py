from django.urls import URLPattern, URLResolver, include, path

from filings.views.analysis import drivers, scenario_changes, scenarios, statistics, studies

_one_scenario = [
    path("", scenarios.scenario, name="scenario"),
    path("change/", scenarios.change, name="change_scenario"),
    path("delete/", scenarios.delete, name="delete_scenario"),
    path("entries/", scenario_changes.find_line, name="scenario_lines"),
    path("entries/<str:code>/", scenario_changes.entries, name="scenario_entries"),
    path("factors/", scenario_changes.factors, name="scenario_factors"),
]
_one_filing: list[URLPattern | URLResolver] = [
    path("drivers/", drivers.drivers, name="drivers"),
    path("scenarios/", scenarios.scenarios, name="scenarios"),
    path("scenarios/<int:scenario_id>/", include(_one_scenario)),
]

urlpatterns = [
    path("filings/<int:filing_id>/", include(_one_filing)),
    path("statistics/", statistics.statistics, name="statistics"),
    path("statistics.xlsx", statistics.workbook, name="statistics_workbook"),
    path("studies/", studies.studies, name="studies"),
    path("studies/new/", studies.new_study, name="new_study"),
    path("studies/<int:study_id>/", studies.study, name="study"),
    path("studies/<int:study_id>/progress/", studies.progress, name="study_progress"),
    path("studies/<int:study_id>/delete/", studies.delete, name="delete_study"),
]
