from django.urls import include, path

from filings.api.analysis import drivers, explanations, scenarios, statistics, studies

_one_filing = [
    path("explain/<str:address>/", explanations.ExplanationView.as_view(), name="explain"),
    path("drivers/", drivers.DriversView.as_view(), name="drivers"),
    path("scenarios/", scenarios.ScenarioListView.as_view(), name="scenarios"),
    path("scenarios/<int:scenario_id>/", scenarios.ScenarioView.as_view(), name="scenario"),
]

urlpatterns = [
    path("filings/<int:filing_id>/", include(_one_filing)),
    path("statistics/", statistics.StatisticsView.as_view(), name="statistics"),
    path("statistics.xlsx", statistics.WorkbookView.as_view(), name="statistics_workbook"),
    path("studies/", studies.StudyListView.as_view(), name="studies"),
    path("studies/<int:study_id>/", studies.StudyView.as_view(), name="study"),
]
