from django.urls import path

from filings.views.factors import corrections

urlpatterns = [
    path("", corrections.factors, name="admin_factors"),
    path("load/", corrections.load, name="admin_factors_load"),
    path("apply/", corrections.apply, name="admin_factors_apply"),
    path("corrections.toml", corrections.export, name="admin_factors_export"),
    path("<str:edition>/<str:factor_name>/", corrections.factor, name="admin_factor"),
]
