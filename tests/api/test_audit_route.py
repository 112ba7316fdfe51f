import pytest

from tests.audit.logs import record_checks, tamper


def test_the_route_follows_a_log_from_empty_to_sound_to_broken(client, database_url):
    def verify(**receipt):
        return client.get("/v1/audit/verify", params=receipt).raise_for_status().json()

    assert verify() == {"intact": True, "records": 0, "head": None, "first_bad": None}
    answers = record_checks(client, 2)
    head = {"sequence": 2, "hash": answers[1]["audit"]["hash"]}
    assert verify(**head) == {"intact": True, "records": 2, "head": head, "first_bad": None}
    assert verify(sequence=3, hash=head["hash"])["first_bad"]["problem"] == "cut_off"
    tamper(database_url, "UPDATE audit_records SET verdict = 'fail'")
    found = verify()
    assert (found["intact"], found["first_bad"]["id"]) == (False, answers[0]["id"])


def test_without_the_database_there_is_no_verdict_on_the_log(client, database_outage):
    with database_outage():
        assert client.get("/v1/audit/verify").status_code == 503


@pytest.mark.parametrize(
    ("query", "pointer"),
    [("sequence=1", "/hash"), ("sequence=1&hash=abc", "/hash"), ("receipt=1", "/receipt")],
)
def test_a_receipt_that_cannot_be_used_is_refused_not_ignored(shared_client, query, pointer):
    answer = shared_client.get(f"/v1/audit/verify?{query}")
    assert (answer.status_code, answer.json()["errors"][0]["pointer"]) == (422, pointer)
