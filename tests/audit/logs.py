"""An audit log to verify, and the means to tamper with it as the database's owner could."""

import psycopg

BOLT = {"thread": "M12x1.75", "grade": "10.9", "preload": 45000, "friction": 0.15}


def record_checks(client, count=5):
    """The answers to checks whose text is hard to carry unchanged."""
    answers = []
    for number in range(count):
        reference = {"part_number": f"P-{number}", "note": 'Ø12 螺栓 🔩 \\N "x" \\u0041'}
        headers = {"Idempotency-Key": f"key-{number}"}
        sent = client.post("/v1/checks/bolt", json=BOLT | {"reference": reference}, headers=headers)
        answers.append(sent.raise_for_status().json())
    return answers


def tamper(url, statements):
    with psycopg.connect(url) as owner:
        for table in ("audit_records", "audit_chain"):
            owner.execute(f"ALTER TABLE {table} DISABLE TRIGGER USER")
        owner.execute(statements)
