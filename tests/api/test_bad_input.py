import pytest

START = '{"thread": "M12", "grade": "10.9", '
JSON = {"content-type": "application/json"}


def assert_problem(response, status, pointer, advice):
    assert response.status_code == response.json()["status"] == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    error = response.json()["errors"][0]
    assert error["pointer"] == pointer
    assert advice in error["detail"]


BODIES = [
    (START + '"prelod": 1}', 422, "/prelod", 'Did you mean "preload"'),
    (START + '"preload": 1, "reference": {"zzz": "1"}}', 422, "/reference/zzz", "part_number"),
    (START + '"preload": 1, "preload": 2}', 422, "/preload", "2 times"),
    (START + '"reference": {"note": "a", "note": "b"}}', 422, "/reference/note", "2 times"),
    (START + '"preload": NaN}', 422, "/preload", "finite"),
    (START + '"preload": 1e999}', 422, "/preload", "finite"),
    (START + '"preload": 1' + "0" * 400 + "}", 422, "/preload", "finite"),
    (START + '"preload": 1, "friction": NaN}', 422, "/friction", "finite"),
    (START + '"preload": 1, "friction": 1' + "0" * 400 + "}", 422, "/friction", "number"),
    (START + '"preload": true}', 422, "/preload", "Send a number"),
    (START + '"preload": 1, "friction": true}', 422, "/friction", "Send a number"),
    (START + '"preload": -5}', 422, "/preload", "must lie between"),
    (START + '"preload": "45 mm"}', 422, "/preload", "measures length"),
    (START + '"preload": "1,500 N"}', 422, "/preload", "1500 or as 1.5"),
    (START + r'"preload": "4 \ud800"}', 422, "/preload", "not a known unit"),
    (START + r'"preload": 1, "reference": {"note": "\u0000"}}', 422, "/reference/note", "NUL"),
    (START + r'"reference": {"note": "\ud800"}}', 422, "/reference/note", "surrogate"),
    (START + r'"\ud800": 1}', 422, "", "surrogate"),
    (START + r'"\u0000": 1}', 422, r"/\x00", "not a field"),
    (START + '"preload": 1, "units": "metric"}', 422, "/units", "'si' or 'us'"),
    ('{"thread": {"diameter": 12, "pich": 1}, "grade": 8.8}', 422, "/thread/pich", '"pitch"'),
    ('{"thread": 12, "grade": 8.8}', 422, "/thread", "text"),
    ('{"thread": "M12", "grade": true}', 422, "/grade", "text"),
    ('{"grade": 8.8}', 422, "/thread", "required"),
    ("[]", 422, "", "JSON object"),
    ("", 400, "", "line 1, column 1"),
    (START, 400, "", "line 1, column 36"),
    (b'{"grade": "\xe4"}', 400, "", "UTF-8"),
    (START + '"preload": ' + "9" * 5000 + "}", 400, "", "digits"),
    ("[" * 100_000, 400, "", "nested"),
    (START + '"a": ' + "[" * 40 + "]" * 40 + "}", 400, "", "nested"),
    (" " * 1_100_000, 413, "", "1 MB"),
]


@pytest.mark.parametrize(("body", "status", "pointer", "advice"), BODIES, ids=range(len(BODIES)))
def test_a_bad_body_is_refused_and_leaves_no_record(shared_client, body, status, pointer, advice):
    response = shared_client.post("/v1/checks/bolt", content=body, headers=JSON)
    assert_problem(response, status, pointer, advice)
    assert shared_client.get("/v1/checks").json()["items"] == []


def test_a_body_of_unstated_length_is_held_to_the_limit(shared_client):
    chunks = (b" " * 100_000 for _ in range(20))
    response = shared_client.post("/v1/checks/bolt", content=chunks, headers=JSON)
    assert_problem(response, 413, "", "1 MB")


def test_a_form_is_not_taken_for_json(shared_client):
    response = shared_client.post("/v1/checks/bolt", data={"thread": "M12"})
    assert_problem(response, 415, "", "Content-Type: application/json")


@pytest.mark.parametrize(
    ("path", "status", "pointer", "advice"),
    [
        ("/v1/checks?partnumber=1", 422, "/partnumber", '"part_number"'),
        ("/v1/checks?part_number=%00", 422, "/part_number", "NUL"),
        ("/v1/checks?verdict=ok", 422, "/verdict", "'pass' or 'fail'"),
        ("/v1/checks?kind=blot", 422, "/kind", '"bolt"'),
        ("/v1/checks?cursor=1", 422, "/cursor", "UUID"),
        ("/v1/checks?since=yesterday", 422, "/since", "date"),
        ("/v1/checks/019b40e5-8c40-7a3e-9c1d-5b7e2f60a4d8", 404, "", "no check"),
        ("/v1/checks/blot", 404, "", "/v1/checks/bolt"),
        ("/v1/checks/bolt", 405, "", "GET"),
    ],
)
def test_a_bad_address_says_what_to_change(shared_client, path, status, pointer, advice):
    assert_problem(shared_client.get(path), status, pointer, advice)
