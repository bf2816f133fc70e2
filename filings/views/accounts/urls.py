from django.urls import URLPattern, URLResolver, include, path

from filings.views.accounts import (
    addresses,
    administration,
    joining,
    organizations,
    people,
    public,
    tokens,
    users,
)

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
    path("approve/", users.decide, {"approve": True}, name="admin_user_approve"),
    path("cancel/", users.decide, {"approve": False}, name="admin_user_cancel"),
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
    path("", include("filings.views.accounts.sign_in_urls")),
    path("accounts/tokens/", tokens.tokens, name="tokens"),
    path("accounts/tokens/revoke/", tokens.revoke, name="revoke_token"),
    path("accounts/address/<str:key>/", addresses.confirm, name="account_confirm_address"),
    path("invitations/<str:key>/", joining.invitation, name="invitation"),
    path("group/", people.overview, name="group_overview"),
    path("people/", people.first_company, name="people"),
    path("companies/<str:company_code>/", include(_one_company)),
    path("administration/", include(_administration)),
]
