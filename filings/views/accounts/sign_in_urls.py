from allauth.account import views as account
from allauth.mfa.webauthn.views import login_webauthn
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path, re_path
from django.views.generic import RedirectView

from filings.views.accounts import factors, second_factor, sign_ins

# Only these of allauth's routes: nobody signs up, or changes their own address.
_signing_in = [
    path("login/", account.login, name="account_login"),
    path("login/passkey/", login_not_required(login_webauthn), name="mfa_login_webauthn"),
    path("sign-ins/", sign_ins.sign_ins, name="account_sign_ins"),
    path("sign-ins/end/", sign_ins.end, name="account_end_sign_in"),
    path("sign-ins/end-others/", sign_ins.end_others, name="account_end_other_sign_ins"),
    path("logout/", account.logout, name="account_logout"),
    path("inactive/", account.account_inactive, name="account_inactive"),
    path("reauthenticate/", account.reauthenticate, name="account_reauthenticate"),
    path("password/change/", account.password_change, name="account_change_password"),
    # Where allauth sends someone who has no password to change.
    path(
        "password/none/",
        RedirectView.as_view(pattern_name="account_reset_password", http_method_names=["get"]),
        name="account_set_password",
    ),
    path("password/reset/", account.password_reset, name="account_reset_password"),
    path("password/reset/done/", account.password_reset_done, name="account_reset_password_done"),
    path(
        "password/reset/key/done/",
        account.password_reset_from_key_done,
        name="account_reset_password_from_key_done",
    ),
    re_path(
        r"^password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        account.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
]

_second_factor = [
    path("", factors.index, name="mfa_index"),
    path("authenticate/", second_factor.enter_code, name="mfa_authenticate"),
    path("reauthenticate/", second_factor.ConfirmByCode.as_view(), name="mfa_reauthenticate"),
    path("activate/", factors.add_app, name="mfa_activate_totp"),
    path("deactivate/", factors.remove_app, name="mfa_deactivate_totp"),
    path("codes/", factors.view_codes, name="mfa_view_recovery_codes"),
    path("codes/new/", factors.replace_codes, name="mfa_generate_recovery_codes"),
    path("codes/download/", factors.download_codes, name="mfa_download_recovery_codes"),
    path("keys/add/", factors.add_key, name="mfa_add_webauthn"),
    path("keys/<int:pk>/rename/", factors.rename_key, name="mfa_edit_webauthn"),
    path("keys/<int:pk>/remove/", factors.remove_key, name="mfa_remove_webauthn"),
    path("keys/confirm/", second_factor.ConfirmByKey.as_view(), name="mfa_reauthenticate_webauthn"),
]

urlpatterns = [
    path("accounts/", include(_signing_in)),
    path("accounts/second-factor/", include(_second_factor)),
]
