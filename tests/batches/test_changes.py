from uuid import uuid4

import pytest

from tests.batches.samples import bolt, post_checks

PASSES, WEAKER, STRONGER, FAILS = 45_000, 48_000, 40_000, 55_000


@pytest.fixture
def changes(shared_client):
    def compare(before, after, **search):
        old, new = (post_checks(shared_client, *checks).json()["id"] for checks in (before, after))
        url = f"/v1/batches/{new}/changes"
        return shared_client.get(url, params={"since": old, **search}).json()

    return compare


def listed(found):
    return [(change["change"], change["part"]) for change in found["changes"]]


def test_only_what_changed_is_listed_and_the_most_urgent_first(changes):
    same = dict.fromkeys(["same", "gone", "breaks", "weaker", "stronger", "unread"], PASSES)
    before = same | {"mended": FAILS, "still": FAILS}
    after = {"new": FAILS, "mended": PASSES, "still": FAILS, "same": PASSES, "unread": "?"}
    after |= {"weaker": WEAKER, "stronger": STRONGER, "breaks": FAILS}
    before, after = ([bolt(*item) for item in side.items()] for side in (before, after))
    found = changes(before, after)
    assert listed(found) == [
        ("newly_failing", "breaks"),
        ("newly_invalid", "unread"),
        ("lost_margin", "weaker"),
        ("new", "new"),
        ("gone", "gone"),
        ("fixed", "mended"),
    ]
    assert found["counts"]["unchanged"] == 3
    weaker = found["changes"][2]
    assert weaker["margin_after"] / weaker["margin_before"] == pytest.approx(45 / 48, rel=1e-5)
    assert (weaker["before"]["row"], weaker["after"]["row"]) == (4, 6)
    page = changes(before, after, cursor=2, limit=3)
    assert (listed(page), page["next_cursor"]) == (listed(found)[2:5], 5)


def test_under_tightening_loses_clamp_margin_although_the_yield_factor_rises(changes):
    before, after = ([bolt("A", force, required_preload=20_000)] for force in (PASSES, 30_000))
    [change] = changes(before, after)["changes"]
    assert (change["change"], change["criterion"]) == ("lost_margin", "clamp")
    assert (change["margin_before"], change["margin_after"]) == (45 / 20, 30 / 20)


def test_leaving_out_an_input_fixes_nothing(changes):
    [change] = changes([bolt("A", required_preload=50_000)], [bolt("A")])["changes"]
    assert (change["change"], change["criterion"]) == ("less_checked", "clamp")


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ([PASSES, WEAKER, FAILS], [FAILS, PASSES, WEAKER], []),
        ([FAILS, PASSES], [FAILS, FAILS], ["newly_failing"]),
        ([FAILS, FAILS], [FAILS, PASSES], []),
        ([WEAKER, STRONGER], [WEAKER, PASSES], ["lost_margin"]),
        ([PASSES], [PASSES + 1], []),
        (["?"], [PASSES], ["fixed"]),
        ([FAILS], ["?"], ["newly_invalid"]),
    ],
)
def test_all_rows_of_a_part_count_in_any_order(changes, before, after, expected):
    found = changes(*([bolt("A", force) for force in side] for side in (before, after)))
    assert [change["change"] for change in found["changes"]] == expected


def test_rows_without_a_part_are_compared_by_number(changes):
    found = changes([bolt(), bolt()], [bolt(), bolt(preload=FAILS), bolt()])
    assert listed(found) == [("newly_failing", None), ("new", None)]


def test_a_batch_is_unchanged_since_itself_and_an_unknown_one_is_not_found(shared_client):
    batch = post_checks(shared_client, bolt("A"), bolt("B", FAILS)).json()["id"]
    url = f"/v1/batches/{batch}/changes?since="
    assert shared_client.get(url + batch).json()["counts"]["unchanged"] == 2
    assert shared_client.get(url + str(uuid4())).status_code == 404
