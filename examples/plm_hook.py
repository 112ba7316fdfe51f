"""A release hook: check an assembly's parts list, and block the release unless it passes.

python plm_hook.py http://127.0.0.1:8000 parts.csv parts.defaults.json [EARLIER_BATCH_ID]
"""

import os
import sys
from pathlib import Path

import httpx


def may_release(client: httpx.Client, parts: Path, defaults: Path, earlier: str | None) -> bool:
    files = {"file": (parts.name, parts.read_bytes()), "defaults": defaults.read_bytes()}
    answer = client.post("/v1/batches", files=files)
    if answer.status_code != 201:
        print("Not checked:", answer.text)
        return False

    batch = answer.json()
    print(batch["id"], batch["summary"])  # Keep the id with the revision.
    for row in batch["rows"]:
        if row["status"] in ("fail", "invalid"):
            print(f"Row {row['row']}, {row['part']}: {row['summary']}")
    if earlier:
        changes = client.get(f"/v1/batches/{batch['id']}/changes", params={"since": earlier})
        for change in changes.raise_for_status().json()["changes"]:
            print(f"{change['part']}: {change['change']}")
    return batch["verdict"] == "pass"


if __name__ == "__main__":
    url, parts, defaults, earlier = [*sys.argv[1:], None][:4]
    key = os.environ.get("BOLTCHECK_API_KEY")
    headers = {"Authorization": f"Bearer {key}"} if key else {}
    with httpx.Client(base_url=url, headers=headers, timeout=120) as client:
        sys.exit(0 if may_release(client, Path(parts), Path(defaults), earlier) else 1)
