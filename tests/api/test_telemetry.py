"""Logs and metrics of a real service with two workers."""

import json

import httpx
import pytest
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from boltcheck.api.app import create_app
from tests.audit.logs import BOLT
from tests.processes import wait_until


@pytest.fixture(scope="module")
def service(start_shared_service, new_database):
    with new_database() as url:
        with_password = url.replace("boltcheck@", "boltcheck:s3cret-password@")
        service = start_shared_service(database_url=with_password, workers=2, log_level="debug")
        yield service
        service.stop()


@pytest.fixture
def http(service):
    """Each request has a new connection, so that both workers get some."""
    with httpx.Client(base_url=service.url, headers={"Connection": "close"}, timeout=60) as client:
        yield client


def logged_for(service, request_id):
    def events():
        lines = service.log.rpartition("\n")[0].splitlines()
        return [event for event in map(json.loads, lines) if event.get("request_id") == request_id]

    return wait_until(events)


def samples(http, name):
    families = text_string_to_metric_families(http.get("/metrics").text)
    return [sample for family in families for sample in family.samples if sample.name == name]


def test_a_request_is_logged_as_json_under_the_id_that_its_answer_bears(service, http):
    (event,) = logged_for(service, http.get("/v1/grades").headers["x-request-id"])
    assert (event["method"], event["path"], event["status"]) == ("GET", "/v1/grades", 200)


@pytest.mark.parametrize(("sent", "kept"), [("plm-42", True), ('a "b"', False), ("x" * 200, False)])
def test_a_callers_id_is_kept_if_it_is_plain(http, sent, kept):
    answer = http.get("/nowhere", headers={"X-Request-ID": sent})
    assert (answer.headers["x-request-id"] == sent) is kept


def test_no_secret_reaches_the_log(service, http):
    answer = http.get("/v1/checks?key=s3cret-key", headers={"Authorization": "Bearer s3cret-key"})
    assert logged_for(service, answer.headers["x-request-id"])
    assert "s3cret" not in service.log


def test_every_scrape_counts_the_requests_of_all_workers(http):
    def count():
        found = samples(http, "boltcheck_http_requests_total")
        return sum(s.value for s in found if s.labels["route"] == "/v1/checks/bolt")

    for _ in range(40):
        http.post("/v1/checks/bolt", json=BOLT).raise_for_status()
    wait_until(lambda: count() == 40)
    assert {count() for _ in range(10)} == {40}


def test_callers_cannot_make_up_labels(http):
    http.get("/v1/checks/019b40e5-8c40-7a3e-9c1d-5b7e2f60a4d8")
    http.request("PURGE", "/made-up")

    def labels():
        found = samples(http, "boltcheck_http_requests_total")
        return {(sample.labels["method"], sample.labels["route"]) for sample in found}

    wait_until(lambda: {("GET", "/v1/checks/{id}"), ("other", "other")} <= labels())
    assert not any("019b" in route or "made-up" in route for _, route in labels())


def test_a_crash_is_answered_with_its_request_id(database_url, monkeypatch):
    monkeypatch.setenv("BOLTCHECK_DATABASE_URL", database_url)
    app = create_app()
    app.get("/crash")(lambda: 1 / 0)
    with TestClient(app, "http://127.0.0.1", False, client=("127.0.0.1", 50000)) as client:
        answer = client.get("/crash", headers={"X-Request-ID": "plm-42"})
    assert (answer.status_code, answer.headers["x-request-id"]) == (500, "plm-42")
