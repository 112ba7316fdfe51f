import io
import zipfile

import pytest
from sqlalchemy import inspect, text
from sqlalchemy.exc import DBAPIError

from boltcheck.database.backup import UnusableBackup, restore_backup, write_backup
from boltcheck.database.connections import connected
from boltcheck.database.errors import UnusableDatabase
from tests.audit.logs import record_checks

RULES = """
    SELECT tgrelid::regclass || ' ' || tgname || ' ' || tgenabled::text FROM pg_trigger
    WHERE NOT tgisinternal
    UNION ALL SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint
    WHERE contype = 'f'
"""


@pytest.fixture(scope="module")
def source(shared_client):
    record_checks(shared_client)
    return shared_client.app.state.instance.engine


@pytest.fixture(scope="module")
def backup(source):
    file = io.BytesIO()
    write_backup(source, file)
    return file.getvalue()


@pytest.fixture
def target(database_url):
    with connected(database_url) as engine:
        yield engine


def rows(engine, query):
    with engine.connect() as connection:
        return sorted(connection.scalars(text(query)))


def edited(backup, member, edit):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(backup)) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name == member else old.read(name))
    return result.getvalue()


def test_a_restore_has_every_row_and_every_rule_of_its_source(source, backup, target):
    assert restore_backup(target, io.BytesIO(backup)) == []
    assert len(rows(target, "SELECT id FROM audit_records")) == 5
    # The job queue's workers note their heartbeat, also after the backup.
    for table in set(inspect(source).get_table_names()) - {"procrastinate_workers"}:
        query = f"SELECT t::text FROM {table} AS t"
        assert rows(target, query) == rows(source, query), table
    assert rows(target, RULES) == rows(source, RULES)
    with pytest.raises(DBAPIError, match="append-only"):
        rows(target, "DELETE FROM audit_records")


def test_a_restore_never_overwrites(source, backup):
    with pytest.raises(UnusableDatabase, match="never overwrites"):
        restore_backup(source, io.BytesIO(backup))


def flipped(backup):
    with zipfile.ZipFile(io.BytesIO(backup)) as archive:
        place = archive.getinfo("tables/audit_records").header_offset + 500
    return backup[:place] + bytes([backup[place] ^ 1]) + backup[place + 1 :]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda b: b[: len(b) // 2], "damaged"),
        (lambda b: b"", "not a Boltcheck backup"),
        (flipped, "damaged"),
        (lambda b: edited(b, "tables/audit_chain", lambda t: t.split(b"\n", 1)[1]), "5 rows"),
        (lambda b: edited(b, "manifest.json", lambda m: m.replace(b'n": "0', b'n": "9')), "later"),
        (lambda b: edited(b, "manifest.json", lambda m: m.replace(b"t_chain", b"t_x")), "lacks"),
    ],
    ids=["cut", "empty", "one bit", "row lost", "newer release", "table lost"],
)
def test_a_bad_backup_leaves_the_database_empty(backup, target, damage, message):
    with pytest.raises(UnusableBackup, match=message):
        restore_backup(target, io.BytesIO(damage(backup)))
    assert inspect(target).get_table_names() == []


def test_another_programs_table_is_left_out_and_named(client, new_database):
    engine, file = client.app.state.instance.engine, io.BytesIO()
    with engine.begin() as connection:
        connection.execute(text("CREATE TABLE parts (id serial); INSERT INTO parts DEFAULT VALUES"))
    write_backup(engine, file)
    with new_database() as url, connected(url) as target:
        assert restore_backup(target, file) == ["parts"]
