import json
from uuid import uuid4

import pytest

from boltcheck.checks.kinds import KINDS
from tests.batches.samples import bolt, post_checks, post_file
from tests.intake.tables import JOINT

DEFAULTS = {"kind": "bolt", "grade": "10.9", "preload": 45_000, "reference": {"assembly": "G"}}


def post(client, defaults, *checks):
    return client.post("/v1/batches", json={"checks": checks, "defaults": defaults}).json()


def test_defaults_complete_the_checks_whose_own_values_win(shared_client):
    checks = [
        {"thread": "M12", "reference": {"part_number": "A"}},
        {"thread": "M12", "grade": None, "proof_fraction": 0.5},
        {"thread": "M12x50 - 4.6"},
        {"thread": "M12x50 brass"},
        {"thread": "M12", "units": "us"},
    ]
    batch = post(shared_client, DEFAULTS, *checks)
    first, second, *_ = rows = batch["rows"]
    assert [row["status"] for row in rows] == ["pass", "pass", "fail", "invalid", "invalid"]
    assert (first["part"], rows[2]["grade"], batch["defaults"]) == ("A", "4.6", DEFAULTS)
    # ISO 898-1, class 10.9: 900 MPa nominal yield strength and 830 MPa proof stress.
    records = [shared_client.get(f"/v1/checks/{r['check_id']}").json() for r in (first, second)]
    factors = [record["results"]["safety_factor"] for record in records]
    assert factors == pytest.approx([900 * 84.3 / 45_000, 900 / 830 / 0.5], rel=1e-3)
    assert records[0]["reference"]["assembly"] == "G"


def test_a_joint_is_completed_field_by_field(shared_client):
    check = {"kind": "joint", "bolt": {"grade": "8.8"}, "load_cases": [{"axial": 3000}]}
    (row,) = post(shared_client, JOINT, check)["rows"]
    assert (row["thread"], row["grade"]) == ("M12x1.75", "8.8")


def test_checks_of_every_kind_can_share_a_batch_with_defaults(shared_client):
    others = {name: kind for name, kind in KINDS.items() if name not in ("bolt", "joint")}
    checks = [{"kind": name, **next(iter(k.examples.values()))} for name, k in others.items()]
    assert post(shared_client, DEFAULTS, *checks)["counts"]["invalid"] == 0


def test_an_uploaded_json_batch_takes_one_set_of_defaults(shared_client):
    content = {"checks": [{"thread": "M12"}]}
    assert post_file(shared_client, json.dumps(content), DEFAULTS).json()["verdict"] == "pass"
    content["defaults"] = {"grade": "4.6"}
    assert post_file(shared_client, json.dumps(content), DEFAULTS).status_code == 422


def test_a_retry_may_order_its_keys_in_another_way(shared_client):
    key, check = {"Idempotency-Key": str(uuid4())}, bolt("A")
    first = post_checks(shared_client, check, headers=key).json()
    reordered = dict(reversed(check.items()))
    assert post_checks(shared_client, reordered, headers=key).json()["id"] == first["id"]
    assert post_checks(shared_client, bolt("A", 44_000), headers=key).status_code == 422
