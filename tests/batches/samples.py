"""Batches with known answers.

Class 10.9 yields at 900 MPa nominal, and M12 has a stress area of 84.3 mm² (ISO 898-1). So 45 kN
has a yield factor of 900 · 84.3 / 45,000 = 1.686 and passes at 1.5, and 55 kN fails with 1.379.
"""

import json

from tests.processes import wait_until

ASYNC = {"Prefer": "respond-async"}


def bolt(part=None, preload=45_000, **fields):
    check = {"kind": "bolt", "thread": "M12", "grade": "10.9", "preload": preload, **fields}
    return check | ({"reference": {"part_number": part}} if part else {})


def sheet(rows):
    """Rows of 45 kN, with 55 kN in every hundredth."""
    lines = (f"P-{n},M12,10.9,{45 if n % 100 else 55}\n" for n in range(1, rows + 1))
    return "Part number,Thread,Grade,Preload [kN]\n" + "".join(lines)


def post_checks(client, *checks, headers=None):
    return client.post("/v1/batches", json={"checks": checks}, headers=headers)


def post_file(client, content, defaults=None, headers=None, name="bolts.csv", **options):
    fields = options | ({} if defaults is None else {"defaults": json.dumps(defaults)})
    return client.post("/v1/batches", files={"file": (name, content)}, data=fields, headers=headers)


def ended(client, job_id):
    def job():
        found = client.get(f"/v1/jobs/{job_id}").json()
        return found.get("finished_at") and found

    return wait_until(job)
