"""Who may use each route. The filing is an Iowa company's, submitted, and shared with Ohio."""

OFFICER = frozenset({"officer"})
PREPARERS = OFFICER | {"preparer"}
COMPANY = PREPARERS | {"viewer"}
HOME_EXAMINER = frozenset({"examiner"})
EXAMINERS = HOME_EXAMINER | {"other_examiner"}
OVERSEERS = EXAMINERS | {"analyst"}
READERS = COMPANY | OVERSEERS
REGULATORS = OVERSEERS | {"distant_examiner"}
ADMIN = frozenset({"admin"})
SIGNED_IN = READERS | REGULATORS | ADMIN | {"outsider"}
EVERYONE = SIGNED_IN | {"anonymous"}

# Who, and then each route's name with the methods that they may use on it.
# A method that is not listed for a route must be refused to everyone.
_ROWS = {
    EVERYONE: """
        health:GET favicon:GET api:schema:GET api:docs:GET invitation:GET,POST
        account_login:GET,POST account_logout:GET,POST account_inactive:GET
        account_reset_password:GET,POST account_reset_password_done:GET
        account_reset_password_from_key:GET,POST account_reset_password_from_key_done:GET
        mfa_authenticate:GET,POST mfa_login_webauthn:GET,POST
        single_sign_on_start:POST single_sign_on_callback:GET
    """,
    SIGNED_IN: """
        audit:GET audit_export:GET api:audit:GET
        home:GET group_overview:GET tokens:GET,POST revoke_token:POST
        account_reauthenticate:GET,POST account_change_password:GET,POST
        mfa_index:GET mfa_reauthenticate:GET,POST mfa_activate_totp:GET,POST
        mfa_deactivate_totp:GET,POST mfa_view_recovery_codes:GET
        mfa_generate_recovery_codes:GET,POST mfa_download_recovery_codes:GET
        mfa_add_webauthn:GET,POST mfa_edit_webauthn:GET,POST mfa_remove_webauthn:GET,POST
        mfa_reauthenticate_webauthn:GET,POST account_confirm_address:GET,POST
        account_set_password:GET
        account_sign_ins:GET account_end_sign_in:POST account_end_other_sign_ins:POST
        single_sign_on:GET single_sign_on_link:POST single_sign_on_unlink:POST
        api:search:GET api:editions:GET api:edition:GET api:filings:GET api:calculate:POST
        api:reconcile:POST
    """,
    PREPARERS | {"outsider"}: "new_filing:GET,POST",
    COMPANY | {"outsider"}: "people:GET",
    SIGNED_IN - ADMIN - {"analyst"}: "reconciliations:GET",
    SIGNED_IN - ADMIN - {"analyst", "viewer"}: "upload_report:POST",
    READERS: """
        summary:GET page:GET cell:GET state:GET cell_history:GET history:GET
        search:GET filing_rules:GET api:filing_rules:GET api:filing_rulebook:GET
        exports:GET export_json:GET export_csv:GET export_xlsx:GET export_pdf:GET
        api:export_json:GET api:export_csv:GET api:export_xlsx:GET api:export_pdf:GET
        submit:GET receipt:GET record:GET attachment:GET
        compare_versions:GET questions:GET notices:GET adjusted_report:GET plan:GET
        drivers:GET scenarios:GET import_template:GET bonds:GET api:unconfirmed_factors:GET
        checklist:GET api:checklist:GET api:source:GET source_picture:GET api:source_picture:GET
        api:filing:GET api:page:GET api:results:GET api:receipt:GET api:record:GET
        api:attachments:GET api:attachment:GET api:compare_versions:GET api:questions:GET
        api:notices:GET api:adjusted_report:GET api:events:GET api:plan:GET api:history:GET
        api:import_template:GET api:explain:GET api:drivers:GET api:scenarios:GET api:sharing:GET
    """,
    PREPARERS | OVERSEERS: "scenarios:POST api:scenarios:POST",
    COMPANY: """
        imports:GET import:GET import_progress:GET company_people:GET invented_statement:GET
        scenario:GET scenario_lines:GET scenario_entries:GET scenario_factors:GET
        api:imports:GET api:import:GET api:scenario:GET revision:GET api:revision:GET
        reconciliation:GET reconciliation_progress:GET reconciliation_paper:GET
    """,
    PREPARERS: """
        save:POST override:POST applicable:POST remove_row:POST subsidiary:POST
        upload:POST map_import:POST apply_import:POST undo_import:POST
        first_upload:POST answer_import:POST
        reconcile_again:POST match_report:POST take_back_match:POST vouch_for_report:POST
        delete_reconciliation:POST draft_from_report:GET,POST keep_report:POST
        history_from_report:POST
        attach:POST detach:POST amend:POST acknowledge:POST api:acknowledge:POST
        change_scenario:POST delete_scenario:POST scenario_entries:POST scenario_factors:POST
        api:filings:POST api:values:PATCH api:subsidiaries:POST api:imports:POST
        api:apply_import:POST api:undo_import:POST api:attachments:POST api:attachment:DELETE
        api:amend:POST api:scenario:PATCH,DELETE
    """,
    OFFICER: """
        submit:POST share:POST discard:GET,POST api:filing:DELETE
        challenge:POST file_plan:POST
        company_people:POST change_role:POST remove_colleague:POST cancel_invitation:POST
        api:submit:POST api:sharing:POST api:challenge:POST api:file_plan:POST
    """,
    PREPARERS | HOME_EXAMINER: "reply:POST api:reply:POST",
    OVERSEERS: "review:GET",
    EXAMINERS: """
        ask:POST add_note:POST api:questions:POST api:notes:GET,POST
        tie_out:GET,POST tie_out_progress:GET tie_out_paper:GET delete_tie_out:POST
    """,
    HOME_EXAMINER: """
        decide:POST assign:POST resolve:POST adjustment:GET,POST send_adjustment:POST rule:POST
        declare_event:POST close_event:POST answer_plan:POST
        record_mailing:POST api:record_mailing:POST
        study:GET study_progress:GET delete_study:POST
        api:decide:POST api:assign:POST api:resolve:POST api:adjustment:GET,PATCH
        api:send_adjustment:POST api:rule:POST api:events:POST api:close_event:POST
        api:answer_plan:POST api:study:GET,DELETE
    """,
    REGULATORS: """
        queue:GET queue_export:GET not_filed:GET clocks:GET statistics:GET statistics_workbook:GET
        rulebooks:GET studies:GET new_study:GET,POST
        api:queue:GET api:not_filed:GET api:statistics:GET api:statistics_workbook:GET
        api:studies:GET,POST
    """,
    ADMIN: """
        administration:GET admin_factors:GET admin_factor:GET,POST admin_factors_load:GET,POST
        admin_factors_apply:POST admin_factors_export:GET
        admin_states:GET admin_states_load:GET,POST admin_states_template:GET
        admin_states_add:GET,POST admin_states_edit:GET,POST admin_states_delete:POST
        admin_companies:GET admin_companies_load:GET,POST admin_companies_template:GET
        admin_companies_add:GET,POST admin_companies_edit:GET,POST admin_companies_delete:POST
        admin_users:GET admin_users_load:GET,POST admin_users_template:GET admin_users_add:GET,POST
        admin_user:GET,POST admin_user_withdraw:POST admin_user_deactivate:POST
        admin_user_restore:POST admin_user_second_factor:POST admin_user_link:POST
        admin_user_approve:POST admin_user_cancel:POST undelivered_mail:GET,POST
    """,
}

ALLOWED = {}
for people, routes in _ROWS.items():
    for entry in routes.split():
        name, _, methods = entry.rpartition(":")
        ALLOWED.setdefault(name, {}).update(dict.fromkeys(methods.split(","), people))
