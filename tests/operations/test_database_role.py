"""A site that began with one PostgreSQL role adopts the ordinary one."""

import psycopg
import pytest

from tests.operations.deployment import as_role, new_role
from tests.site import Site

TABLE = "filings_activity"


@pytest.fixture(scope="module")
def role():
    return new_role() or pytest.skip("needs DATABASE_URL to name a PostgreSQL role with CREATEROLE")


@pytest.fixture(scope="module")
def adopted(folder, role):
    site = Site(folder)
    site.owner_url = site.env["DATABASE_URL"]
    site.role_url = as_role(site.owner_url, *role.values())
    try:
        site.manage("migrate")
        site.check_before = site.manage("check", "--deploy").stderr
        assert manage(site, "migrate", **role).returncode == 0
        yield site
    finally:
        site.stop()
        site.administer(f"DROP ROLE IF EXISTS {role['RBC_DATABASE_ROLE']}")


def manage(site, *arguments, **environment):
    usual, site.env = site.env, {**site.env, **environment}
    try:
        return site.manage(*arguments, check=False)
    finally:
        site.env = usual


def sql(url, statement):
    with psycopg.connect(url, autocommit=True) as connection:
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else None


def test_the_deployment_check_warns_of_the_owner_and_of_too_many_threads(adopted):
    assert "rbcsite.W008" in adopted.check_before
    assert "rbcsite.W009" not in adopted.check_before
    many = {"WEB_CONCURRENCY": "500", "RBC_WEB_THREADS": "24"}
    after = manage(adopted, "check", "--deploy", DATABASE_URL=adopted.role_url, **many)
    assert after.returncode == 0
    assert "rbcsite.W008" not in after.stderr
    assert "can need 12508 database connections (500 processes x 25 threads + 8)" in after.stderr


@pytest.mark.parametrize(
    "statement",
    [
        "DROP TRIGGER {trigger} ON {table}",
        "ALTER TABLE {table} DISABLE TRIGGER {trigger}",
        "DROP FUNCTION {function} CASCADE",
        "CREATE OR REPLACE TRIGGER {trigger} AFTER INSERT ON {table} EXECUTE FUNCTION {function}",
        "SET session_replication_role = replica",
        "ALTER TABLE {table} ADD COLUMN extra int",
        "DROP TABLE {table} CASCADE",
        "TRUNCATE filings_cacheentry",
        "CREATE TABLE extra (id int)",
        "CREATE TEMPORARY TABLE filings_filing (id int)",
        "DELETE FROM django_migrations",
        "SELECT setval(pg_get_serial_sequence('{table}', 'id'), 1)",
    ],
)
def test_the_role_cannot_get_round_the_triggers(adopted, statement):
    trigger, function = sql(
        adopted.role_url,
        "SELECT tgname, tgfoid::regprocedure::text FROM pg_trigger "
        f"WHERE tgrelid = '{TABLE}'::regclass AND NOT tgisinternal",
    )[0]
    with pytest.raises(psycopg.errors.InsufficientPrivilege):
        sql(adopted.role_url, statement.format(table=TABLE, trigger=trigger, function=function))


def test_migrate_puts_the_rights_and_the_password_right_again(adopted, role):
    name = role["RBC_DATABASE_ROLE"]
    sql(adopted.owner_url, f"REVOKE ALL ON filings_cacheentry FROM {name}")
    sql(adopted.owner_url, f"GRANT ALL ON {TABLE} TO {name}")
    sql(adopted.owner_url, f"ALTER ROLE {name} PASSWORD 'forgotten'")
    assert manage(adopted, "migrate", **role).returncode == 0
    sql(adopted.owner_url, "CREATE TABLE later (id serial)")

    sql(adopted.role_url, "INSERT INTO later DEFAULT VALUES")
    sql(adopted.role_url, "DELETE FROM filings_cacheentry")
    assert sql(adopted.role_url, f"SELECT has_table_privilege('{TABLE}', 'TRUNCATE')") == [(False,)]


def test_a_command_that_migrates_first_works_under_the_role(adopted, role):
    as_web = {**role, "DATABASE_URL": adopted.role_url}
    done = manage(adopted, "create_administrator", "you@example.org", **as_web)
    assert "is an administrator" in done.stdout, done.stderr


def test_a_faulty_role_stops_migrate_with_a_plain_message(adopted, role):
    ((owner,),) = sql(adopted.owner_url, "SELECT current_user")
    ((superuser,),) = sql(adopted.owner_url, "SELECT rolname FROM pg_roles WHERE oid = 10")
    faults = [
        ({"RBC_DATABASE_PASSWORD": "alone"}, "RBC_DATABASE_ROLE must be a name"),
        ({"RBC_DATABASE_ROLE": owner}, "cannot also migrate"),
        ({"RBC_DATABASE_ROLE": f"{role['RBC_DATABASE_ROLE']}_x"}, "There is no role"),
    ]
    if superuser != owner:
        faults.append(({"RBC_DATABASE_ROLE": superuser}, f"{superuser} is a superuser"))
    for settings, message in faults:
        done = manage(adopted, "migrate", **settings)
        assert (done.returncode, "Traceback" in done.stderr) == (1, False)
        assert message in done.stderr
