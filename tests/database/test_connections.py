import psycopg
import pytest
from psycopg.conninfo import conninfo_to_dict
from sqlalchemy import text

from boltcheck.database.connections import UNAVAILABLE, connect


def ask(engine, query):
    with engine.connect() as connection:
        return connection.scalar(text(query))


def test_a_careless_server_setting_cannot_make_commits_unsafe(database_url):
    name = conninfo_to_dict(database_url)["dbname"]
    with psycopg.connect(database_url, autocommit=True) as admin:
        admin.execute(f"ALTER DATABASE {name} SET synchronous_commit = off")
        admin.execute(f"ALTER DATABASE {name} SET default_transaction_isolation = serializable")
    engine = connect(database_url)
    assert ask(engine, "SHOW synchronous_commit") == "on"
    assert ask(engine, "SHOW transaction_isolation") == "read committed"
    assert ask(engine, "SHOW statement_timeout") == "30s"


def test_the_pool_comes_back_after_an_outage(database_url, database_outage):
    engine = connect(database_url)
    first = ask(engine, "SELECT pg_backend_pid()")
    with database_outage(), pytest.raises(UNAVAILABLE):
        ask(engine, "SELECT 1")
    assert ask(engine, "SELECT pg_backend_pid()") != first


def test_a_statement_that_times_out_counts_as_unavailable(database_url):
    with pytest.raises(UNAVAILABLE):
        ask(connect(database_url), "SET statement_timeout = 10; SELECT pg_sleep(60)")
