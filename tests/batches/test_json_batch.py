import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boltcheck.batches import json_batch
from boltcheck.refusal import Refusal

VALUES = st.recursive(
    st.none() | st.booleans() | st.integers(-999, 999) | st.text('a"\\],}é𝛼', max_size=4),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.just("k"), inner),
    max_leaves=3,
)


def read(data, window=json_batch.LONGEST_CHECK):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(json_batch, "LONGEST_CHECK", window)
        return [json.loads(text) for text in json_batch.checks_in(io.BytesIO(data))]


@given(
    st.lists(VALUES, min_size=20, max_size=60),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.integers(0, 300),
)
@settings(max_examples=40)
def test_checks_are_read_whole_wherever_the_window_ends(checks, encoding, spaces):
    text = json.dumps({"checks": checks}, ensure_ascii=False).replace("[", "[" + " " * spaces, 1)
    assert read(text.encode(encoding), window=128) == checks


@given(st.integers(0, 40), st.integers(0, 3), st.text('{}[],:" 1', max_size=2))
@settings(max_examples=300)
def test_damaged_text_is_refused_unless_the_standard_parser_reads_the_same(at, cut, put):
    whole = '{"checks": [{"a": 1}, [2, "x"], 3] }'
    text = whole[:at] + put + whole[at + cut :]
    try:
        checks = read(text.encode())
    except Refusal:
        return
    assert json.loads(text) == {"checks": checks}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'{"checks": [\n{},\n{"a": tru}]}', "line 3"),
        (b'{"checks": [], "checks": []}', "twice"),
        (b'{"checks": ["caf\xe9"]}', "UTF-8"),
        (b'{"checks": ["%b"]}' % (b"x" * 3_000_000), "larger than 1 MB"),
        (b'{"checks": [%b' % (b"[" * 100_000), "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(data, cause):
    with pytest.raises(Refusal, match=cause):
        read(data)
