"""Callers that send checks without pause, and retry each with its key until it is answered."""

import json
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from itertools import count

import psycopg

from boltcheck.audit.record import Receipt
from boltcheck.audit.verify import verify_at
from tests.audit.logs import BOLT
from tests.processes import wait_until


class Load:
    def __init__(self, *ports, callers=12):
        self.answers = {}
        """By part number, which is also the idempotency key."""
        self.outcomes = []
        """The status of every try; None where the connection failed."""
        self.answered_by = Counter()
        self._ports, self._callers = ports, callers
        self._enough, self._abandoned = threading.Event(), threading.Event()

    def __enter__(self):
        self._threads = ThreadPoolExecutor(self._callers)
        self._running = [self._threads.submit(self._call, n) for n in range(self._callers)]
        return self

    def __exit__(self, failed, *_):
        self._enough.set()
        try:
            if not failed:
                for caller in self._running:
                    caller.result(90)
        finally:
            self._abandoned.set()
            self._threads.shutdown()

    def wait_for_more(self, answers=150):
        goal = len(self.answers) + answers
        wait_until(lambda: len(self.answers) >= goal)

    def _call(self, caller):
        for number in count():
            if self._enough.is_set():
                return
            part = f"{caller}-{number}"
            for attempt in count(number):
                port = self._ports[attempt % len(self._ports)]
                if self._try(port, part) or self._abandoned.wait(0.05):
                    break

    def _try(self, port, part):
        body = json.dumps(BOLT | {"reference": {"part_number": part}})
        try:
            with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
                connection.request("POST", "/v1/checks/bolt", body, {"Idempotency-Key": part})
                response = connection.getresponse()
                answer = json.loads(response.read())
        except (OSError, HTTPException):
            self.outcomes.append(None)
            return False
        self.outcomes.append(response.status)
        if response.status != 201:
            assert "verdict" not in answer
            return False
        self.answers[part] = answer
        self.answered_by[port] += 1
        return True

    def assert_all_recorded_once(self, url, others=0):
        """The log holds each answered check once, at most `others` besides, and it verifies."""
        with psycopg.connect(url) as connection:
            stored = connection.execute(
                "SELECT part_number, id::text FROM audit_records"
            ).fetchall()
        ours = sorted(row for row in stored if row[0] is not None)
        assert ours == sorted((part, answer["id"]) for part, answer in self.answers.items())
        assert len(stored) - len(ours) <= others
        audits = [answer["audit"] for answer in self.answers.values()]
        found = verify_at(url, [Receipt(audit["sequence"], audit["hash"]) for audit in audits])
        assert (found.first_bad, found.records) == (None, len(stored))
