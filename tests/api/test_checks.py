import json
from datetime import datetime
from uuid import UUID

import pytest
from pydantic import TypeAdapter

from boltcheck.api.answers import ANSWERS, CheckRecord
from boltcheck.checks.kinds import KINDS

BOLT = {"thread": "M12x1.75", "grade": "10.9", "preload": 45000, "friction": 0.15}
EXAMPLES = [(kind.name, title) for kind in KINDS.values() for title in kind.examples]


def post(client, **changes):
    return client.post("/v1/checks/bolt", json=BOLT | changes)


@pytest.mark.parametrize(("kind", "title"), EXAMPLES)
def test_each_example_works_and_reads_back_as_the_spec_describes(shared_client, kind, title):
    request = KINDS[kind].examples[title]
    created = shared_client.post(f"/v1/checks/{kind}", json=request)
    assert created.status_code == 201, created.text
    ANSWERS[kind].model_validate_json(created.text, strict=True)
    assert shared_client.get(created.headers["location"]).content == created.content
    record = shared_client.get(f"{created.headers['location']}/record")
    TypeAdapter(CheckRecord).validate_json(record.text)
    assert record.json()["request"] == request


def test_a_failing_bolt_is_created_too_with_a_hint(shared_client):
    created = post(shared_client, preload=60000)
    assert (created.status_code, created.json()["verdict"]) == (201, "fail")
    assert "Tighten to" in created.json()["criteria"][0]["hint"]


def test_an_id_is_a_uuid7_of_the_creation_time(shared_client):
    answer = post(shared_client).json()
    check_id = UUID(answer["id"])
    assert check_id.version == 7
    assert check_id.int >> 80 == round(
        datetime.fromisoformat(answer["created_at"]).timestamp() * 1e3
    )


def test_the_record_holds_the_catalogue_values_and_the_caller(shared_client):
    location = post(shared_client, grade=10.9).headers["location"]
    record = shared_client.get(f"{location}/record").json()
    used = {u["kind"]: u["entry"] for u in record["catalogue"]}
    assert used["grade"]["bands"][0]["yield_minimum"] == 940
    assert (used["hole"]["medium"], record["caller"]) == (13.5, "anonymous")


@pytest.mark.parametrize("text", ["'; DROP TABLE audit_records; --", 'Träger 支架 "NaN" \\ %s\n😀'])
def test_a_part_number_stays_text(shared_client, text):
    created = post(shared_client, reference={"part_number": text}).json()
    found = shared_client.get("/v1/checks", params={"part_number": text}).json()["items"]
    assert [(item["id"], item["part_number"]) for item in found] == [(created["id"], text)]


def test_filters_and_pages(client):
    made = [
        post(client, grade=grade, reference={"part_number": part, "assembly": "A", "revision": rev})
        for part, rev, grade in [("P1", "A", "10.9"), ("P1", "B", "8.8"), ("P2", "B", "10.9")]
    ]
    ids = [response.json()["id"] for response in made]
    times = [response.json()["created_at"] for response in made]

    def found(**filters):
        items = client.get("/v1/checks", params=filters).json()["items"]
        return [ids.index(item["id"]) for item in items]

    assert found() == found(assembly="A") == found(kind="bolt") == [2, 1, 0]
    assert found(part_number="P1") == [1, 0]
    assert found(part_number="P1", revision="B") == found(verdict="fail") == [1]
    assert found(grade="class 10,9") == [2, 0]
    assert found(since=times[0]) == [2, 1, 0]
    assert found(until=times[0]) == found(since="2999-01-01") == []
    assert len(client.get("/v1/checks?since=2020-01-01T00:00:00+01:00").json()["items"]) == 3
    first = client.get("/v1/checks", params={"limit": 2}).json()
    assert found(limit=2, cursor=first["next_cursor"]) == [0]
    assert client.get("/v1/checks", params={"limit": 3}).json()["next_cursor"] is None


@pytest.mark.parametrize("path", ["grades", "threads", "materials", "heads", "holes"])
def test_the_catalogue_is_readable_with_sources(shared_client, path):
    items = shared_client.get(f"/v1/{path}").json()["items"]
    assert len(items) > 30
    assert all(item["source"] and isinstance(item["verified"], bool) for item in items)


def test_one_grade_is_found_by_any_spelling(shared_client):
    found = shared_client.get("/v1/grades/class 8,8")
    assert [band["yield_minimum"] for band in found.json()["bands"]] == [640, 660]
    assert shared_client.get("/v1/grades/7.7").status_code == 404
    assert shared_client.get("/v1/grades/Grade 5").status_code == 422


def test_a_body_saved_by_windows_reads_like_a_clean_one(shared_client):
    for encoding in ("utf-8-sig", "utf-16"):
        created = shared_client.post("/v1/checks/bolt", content=json.dumps(BOLT).encode(encoding))
        assert created.json()["results"]["preload"] == 45000
