from allauth.account import views as account
from allauth.mfa.base import views as mfa
from allauth.mfa.recovery_codes import views as recovery_codes
from allauth.mfa.totp import views as totp
from django.urls import URLPattern, URLResolver, include, path, re_path

from filings.views.accounts import (
    administration,
    joining,
    organizations,
    people,
    public,
    second_factor,
    tokens,
    users,
)

# Only these of allauth's routes: nobody signs up, or changes their own address.
_signing_in = [
    path("login/", account.login, name="account_login"),
    path("logout/", account.logout, name="account_logout"),
    path("inactive/", account.account_inactive, name="account_inactive"),
    path("reauthenticate/", account.reauthenticate, name="account_reauthenticate"),
    path("password/change/", account.password_change, name="account_change_password"),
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
    path("", mfa.index, name="mfa_index"),
    path("authenticate/", second_factor.enter_code, name="mfa_authenticate"),
    path("reauthenticate/", mfa.reauthenticate, name="mfa_reauthenticate"),
    path("activate/", totp.activate_totp, name="mfa_activate_totp"),
    path("deactivate/", totp.deactivate_totp, name="mfa_deactivate_totp"),
    path("codes/", recovery_codes.view_recovery_codes, name="mfa_view_recovery_codes"),
    path("codes/new/", recovery_codes.generate_recovery_codes, name="mfa_generate_recovery_codes"),
    path(
        "codes/download/",
        recovery_codes.download_recovery_codes,
        name="mfa_download_recovery_codes",
    ),
]

_one_company = [
    path("people/", people.people, name="company_people"),
    path("people/<int:user_id>/role/", people.change_role, name="change_role"),
    path("people/<int:user_id>/remove/", people.remove, name="remove_colleague"),
    path("invitations/<int:invitation_id>/cancel/", people.cancel, name="cancel_invitation"),
]


def _loading(kind: str) -> list[URLPattern]:
    return [
        path("load/", administration.load, name=f"admin_{kind}_load"),
        path("template.csv", administration.template, name=f"admin_{kind}_template"),
    ]


def _records(kind: str) -> list[URLPattern]:
    return [
        *_loading(kind),
        path("add/", organizations.edit, name=f"admin_{kind}_add"),
        path("<str:code>/", organizations.edit, name=f"admin_{kind}_edit"),
        path("<str:code>/delete/", organizations.delete, name=f"admin_{kind}_delete"),
    ]


_one_user = [
    path("", users.user, name="admin_user"),
    path("withdraw/", users.withdraw, name="admin_user_withdraw"),
    path("deactivate/", users.set_active, {"active": False}, name="admin_user_deactivate"),
    path("restore/", users.set_active, {"active": True}, name="admin_user_restore"),
    path("second-factor/", users.reset_second_factor, name="admin_user_second_factor"),
    path("link/", users.send_link, name="admin_user_link"),
]

_administration: list[URLPattern | URLResolver] = [
    path("", administration.overview, name="administration"),
    path("states/", organizations.states, name="admin_states"),
    path("states/", include(_records("states")), {"kind": "states"}),
    path("companies/", organizations.companies, name="admin_companies"),
    path("companies/", include(_records("companies")), {"kind": "companies"}),
    path("users/", users.users, name="admin_users"),
    path("users/", include(_loading("users")), {"kind": "users"}),
    path("users/add/", users.add, name="admin_users_add"),
    path("users/<int:user_id>/", include(_one_user)),
]

urlpatterns = [
    path("favicon.ico", public.favicon, name="favicon"),
    path("accounts/", include(_signing_in)),
    path("accounts/second-factor/", include(_second_factor)),
    path("accounts/tokens/", tokens.tokens, name="tokens"),
    path("accounts/tokens/revoke/", tokens.revoke, name="revoke_token"),
    path("invitations/<str:key>/", joining.invitation, name="invitation"),
    path("group/", people.overview, name="group_overview"),
    path("people/", people.first_company, name="people"),
    path("companies/<str:company_code>/", include(_one_company)),
    path("administration/", include(_administration)),
]
