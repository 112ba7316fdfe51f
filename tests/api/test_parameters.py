import re

from boltcheck.api.examples import EXAMPLE_ID


def test_no_route_ignores_a_parameter_that_it_does_not_know(shared_client):
    paths = shared_client.app.openapi()["paths"]
    routes = [(method, path) for path in paths if path.startswith("/v1/") for method in paths[path]]
    assert ("post", "/v1/checks/bolt") in routes
    for method, path in routes:
        answer = shared_client.request(method, re.sub(r"\{\w+\}", EXAMPLE_ID, path) + "?dry_run=1")
        assert answer.status_code == 422, path
        assert answer.json()["errors"][0]["pointer"] == "/dry_run"
        assert "422" in paths[path][method]["responses"]


def test_a_misspelt_parameter_is_offered_its_name(shared_client):
    answer = shared_client.post("/v1/grades/10.9/impact?retired=true")
    assert 'Did you mean "retire"' in answer.json()["detail"]


def test_only_a_list_may_be_repeated(shared_client):
    twice = shared_client.get("/v1/checks?part_number=A&part_number=B")
    assert (twice.status_code, twice.json()["errors"][0]["pointer"]) == (422, "/part_number")
    table = shared_client.get("/v1/torque-table?thread=M8&thread=M10&grade=8.8&friction=0.1")
    assert len(table.json()["rows"]) == 2


def test_probes_and_the_page_take_any_query(shared_client):
    assert shared_client.get("/readyz?probe=1").status_code == 200
    assert shared_client.get("/?from=mail").status_code == 200
