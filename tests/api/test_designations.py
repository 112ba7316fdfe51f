import pytest


def test_a_designation_is_read_and_what_it_does_not_say_is_null(shared_client):
    found = shared_client.get("/v1/designations", params={"text": "ISO 4762 M10x35"}).json()
    # ISO 4762 is the socket head cap screw, and the coarse pitch of M10 is 1.5 mm (ISO 261).
    expected = {"kind": "bolt", "diameter": 10, "pitch": 1.5, "length": 35, "head": "socket"}
    assert found.items() >= (expected | {"grade": None}).items()


@pytest.mark.parametrize("text", ["", "M10 or M12 screw", "M" * 5000])
def test_text_without_one_reading_is_refused(shared_client, text):
    answer = shared_client.get("/v1/designations", params={"text": text})
    assert (answer.status_code, answer.json()["errors"][0]["pointer"]) == (422, "/text")
