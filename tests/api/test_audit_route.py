import pytest

from tests.audit.logs import BOLT, record_checks, tamper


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
    assert (found["intact"], found["first_bad"]["check_id"]) == (False, answers[0]["id"])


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


@pytest.mark.parametrize(
    "change", ["answer = replace(answer, '534.', '434.')", "answer = 'x'", "evidence = '{}'"]
)
def test_a_changed_record_is_never_shown_as_an_answer(shared_client, change):
    client, url = shared_client, shared_client.app.state.instance.url
    changed, sound = (client.post("/v1/checks/bolt", json=BOLT).json()["id"] for _ in range(2))
    tamper(url, f"UPDATE audit_records SET {change} WHERE id = '{changed}'")
    path = f"/v1/checks/{changed}"
    answers = [client.get(path + part) for part in ("", "/record", "/report", "/charts")]
    for answer in (*answers, client.post(f"{path}/replay")):
        assert answer.status_code == 409
        assert "audit verify" in answer.json()["detail"]
    assert client.get(f"/v1/checks/{sound}").status_code == 200
    listed = {i["check_id"]: i for i in client.post("/v1/grades/10.9/impact").json()["items"]}
    assert sound not in listed
    assert "has been changed" in listed[changed]["errors"][0]["detail"]
