import pytest

from tests.validation import joint_table


@pytest.mark.parametrize("example", joint_table.EXAMPLES)
def test_the_api_reproduces_the_published_example(shared_client, example):
    def ask(request):
        response = shared_client.post("/v1/checks/joint", json=request)
        assert response.status_code == 201, response.text
        return response.json()

    rows = joint_table.compare(example, ask)
    assert rows
    assert [row for row in rows if not row.agrees] == [row for row in rows if row.not_reproduced]


def test_the_default_preload_is_that_of_table_a1():
    deviations = joint_table.preload_deviations()
    assert len(deviations) > 200
    assert {k: d for k, d in deviations.items() if abs(d) > joint_table.PRELOAD_TOLERANCE} == {}


def test_the_validation_page_is_fresh():
    stale = "Run: python -m tests.validation.joint_table"
    assert joint_table.PAGE.read_text(encoding="utf-8") == joint_table.page(), stale
