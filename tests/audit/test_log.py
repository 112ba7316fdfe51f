import asyncio
import hashlib
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest

from boltcheck.audit.instance import open_instance
from boltcheck.audit.record import Origin, Receipt, run_check
from boltcheck.audit.writer import NotRecorded, Overloaded
from boltcheck.catalogue.entries import Grade
from boltcheck.catalogue.store import add_revision
from boltcheck.settings import Settings

BOLT = {"thread": "M12", "grade": "10.9", "preload": 45000}


def post(client, key=None, **changes):
    headers = {"Idempotency-Key": key} if key else {}
    return client.post("/v1/checks/bolt", json=BOLT | changes, headers=headers)


def query(url, sql):
    with psycopg.connect(url) as connection:
        return connection.execute(sql).fetchall()


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


def write_together(url, spoil=lambda records: records, **settings):
    """The results of handing five records to the writer at the same moment."""

    async def write():
        async with open_instance(Settings(database_url=url, **settings)) as instance:
            catalogue = instance.catalogue.snapshot
            records = [run_check("bolt", BOLT, catalogue, Origin("test")) for _ in range(5)]
            writes = map(instance.writer.write, spoil(records))
            return await asyncio.gather(*writes, return_exceptions=True)

    return asyncio.run(write())


def test_concurrent_checks_form_one_chain_that_matches_their_receipts(client, database_url):
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda n: post(client, preload=40000 + n).json(), range(40)))
    rows = query(
        database_url,
        "SELECT id::text, answer, evidence FROM audit_records"
        " JOIN audit_chain ON record_id = id ORDER BY sequence",
    )
    expected, previous = {}, "0" * 64
    for sequence, (record_id, answer, evidence) in enumerate(rows, 1):
        digest = sha256(answer + "\n" + evidence)
        previous = sha256(f"{sequence}:{previous}:{digest}")
        expected[record_id] = (sequence, previous)
    assert {a["id"]: (a["audit"]["sequence"], a["audit"]["hash"]) for a in answers} == expected


def test_waiting_records_share_one_commit(database_url):
    write_together(database_url)
    transactions = "SELECT count(*), count(DISTINCT xmin::text) FROM audit_records"
    assert query(database_url, transactions) == [(5, 1)]


def test_one_bad_record_does_not_fail_its_neighbours(database_url):
    results = write_together(database_url, lambda r: [r[0], r[1]._replace(summary="\0"), r[2]])
    assert [type(result) for result in results] == [Receipt, NotRecorded, Receipt]
    assert (results[0].sequence, results[2].sequence) == (1, 2)


def test_a_full_queue_sheds_load(database_url):
    results = write_together(database_url, write_queue_limit=3)
    assert [type(result) for result in results] == [Receipt] * 3 + [Overloaded] * 2


def test_the_database_refuses_to_change_or_remove_anything(client, database_url):
    post(client)
    columns = {
        "audit_records": "verdict",
        "audit_chain": "hash",
        "catalogue_entries": "body",
        "catalogue_revisions": "reason",
    }
    for table, column in columns.items():
        change = f"UPDATE {table} SET {column} = ''"
        for sql in (change, f"DELETE FROM {table}", f"TRUNCATE {table} CASCADE"):
            with pytest.raises(psycopg.errors.RaiseException, match="append-only"):
                query(database_url, sql)


def test_a_retry_gets_the_first_answer_even_at_the_same_moment(client, database_url):
    with ThreadPoolExecutor(8) as pool:
        responses = list(pool.map(lambda _: post(client, "order-1"), range(8)))
    responses.append(post(client, "order-1", preload=45000.0))
    assert {(r.status_code, r.content) for r in responses} == {(201, responses[0].content)}
    assert sum("idempotent-replayed" not in r.headers for r in responses) == 1
    assert query(database_url, "SELECT count(*) FROM audit_records") == [(1,)]


def test_the_same_key_with_another_body_is_refused(client):
    first, second = post(client, "order-1"), post(client, "order-1", preload=46000)
    assert second.status_code == 422
    assert first.json()["id"] in second.json()["detail"]


def test_a_check_uses_a_catalogue_change_that_this_process_was_not_told_of(client):
    instance = client.app.state.instance
    first = post(client, "order-1")
    old = instance.catalogue.snapshot.named(Grade, "10.9").model_dump()
    weaker = old | {"bands": [old["bands"][0] | {"yield_nominal": 700}]}

    def change(grade, **flags):
        with instance.engine.begin() as connection:
            add_revision(connection, [Grade.model_validate(grade)], "quality", "Lot 7", **flags)

    change(weaker)
    answer = post(client).json()
    assert (answer["verdict"], answer["audit"]["catalogue_revision"]) == ("fail", 2)
    change(weaker | {"name": "Lot 7"})
    assert post(client, grade="lot 7").status_code == 201
    change(weaker, retired=True)
    assert post(client).status_code == 422
    assert post(client, "order-1").content == first.content


def test_without_the_database_there_is_no_result_and_afterwards_it_recovers(
    client, database_outage
):
    assert post(client).status_code == 201
    with database_outage():
        refused = post(client)
        assert refused.status_code == client.get("/readyz").status_code == 503
        assert "verdict" not in refused.text
        assert client.get("/healthz").status_code == 200
    assert post(client).json()["audit"]["sequence"] == 2


def test_a_restart_between_two_checks_goes_unnoticed(client, database_outage):
    post(client)
    with database_outage():
        pass
    assert post(client).json()["audit"]["sequence"] == 2
