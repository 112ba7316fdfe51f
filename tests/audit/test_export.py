import gzip
import io
import json
import re
import subprocess
import sys

import pytest

from boltcheck.audit.export import verify_export, write_export
from boltcheck.audit.record import Receipt
from tests.audit.logs import record_checks, tamper


def exported_by(client):
    file = io.BytesIO()
    return write_export(client.app.state.instance.engine, file), file.getvalue()


@pytest.fixture(scope="module")
def answers(shared_client):
    return record_checks(shared_client)


@pytest.fixture(scope="module")
def export(shared_client, answers):
    return exported_by(shared_client)[1]


def verify(content, *receipts):
    return verify_export(io.BufferedReader(io.BytesIO(content)), receipts)


def test_the_script_in_the_docs_verifies_an_export(export, answers, pytestconfig):
    page = (pytestconfig.rootpath / "docs" / "audit.md").read_text()
    script = [sys.executable, "-I", "-S", "-c", re.search(r"```python\n(.*?)```", page, re.S)[1]]
    printed = subprocess.run(script, input=export, capture_output=True, check=True).stdout
    assert printed.decode().strip() == f"5:{answers[-1]['audit']['hash']}"
    forged = export.replace(b"P-2", b"P-7")
    assert b"3" in subprocess.run(script, input=forged, capture_output=True).stderr


def test_a_line_holds_the_answer_that_was_given(export, answers):
    line = json.loads(export.splitlines()[1])
    answer = json.loads(line["answer"])
    answer["audit"] |= {"sequence": line["sequence"], "hash": line["hash"]}
    assert answer == answers[1]


@pytest.mark.parametrize(
    "saved",
    [
        bytes,
        gzip.compress,
        bytes.rstrip,
        lambda plain: plain.decode().replace("\n", "\r\n\r\n").encode("utf-8-sig"),
        lambda plain: plain.decode().replace("\n", "\r\n").encode("utf-16"),
    ],
    ids=["plain", "gzip", "no last newline", "Notepad", "PowerShell"],
)
def test_an_export_verifies_as_people_save_it(export, saved):
    found = verify(saved(export))
    assert (found.intact, found.records) == (True, 5)


@pytest.mark.parametrize(
    ("order", "sequence", "problem"),
    [
        ("2345", 1, "missing"),
        ("1245", 3, "missing"),
        ("12435", 3, "missing"),
        ("123345", 3, "out_of_order"),
    ],
)
def test_lost_moved_and_doubled_lines_are_caught(export, order, sequence, problem):
    lines = export.splitlines(keepends=True)
    bad = verify(b"".join(lines[int(place) - 1] for place in order)).first_bad
    assert (bad.sequence, bad.problem) == (sequence, problem)


def test_a_changed_line_is_caught(export):
    bad = verify(export.replace(b"P-2", b"P-7")).first_bad
    assert (bad.sequence, bad.problem) == (3, "changed")


def test_a_file_that_ends_early_is_caught(export, answers):
    assert "Line 5" in verify(export[:-100]).first_bad.detail
    assert not verify(gzip.compress(export)[:-20]).intact
    four = b"".join(export.splitlines(keepends=True)[:4])
    assert verify(four, Receipt(5, answers[4]["audit"]["hash"])).first_bad.problem == "cut_off"


@pytest.mark.parametrize(
    "content",
    [
        b"\x00\xff\xfe\x80",
        b"\xff\xfe\x00",
        b"[" * 100_000,
        b'{"sequence":1,"hash":"","answer":"\\ud800","evidence":""}',
    ],
    ids=["binary", "half a character", "nested", "lone surrogate"],
)
def test_another_kind_of_file_is_not_intact(content):
    assert "Line 1 is not" in verify(content).first_bad.detail


def test_a_broken_log_is_exported_whole_and_stays_broken(client, database_url):
    record_checks(client)
    tamper(database_url, "DELETE FROM audit_records WHERE part_number = 'P-1'")
    found, export = exported_by(client)
    assert len(export.splitlines()) == 5
    assert found.first_bad.sequence == verify(export).first_bad.sequence == 2
