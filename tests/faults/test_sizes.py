import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex

runs = st.builds(
    lambda unit, size, end: (unit * size)[:size] + end,
    st.sampled_from(["b", "ab", "bab", "b" * 40 + "c", "b" * 300 + "a"]),
    st.integers(1, 1500),
    st.sampled_from(["", "a", "c"]),
)
lines = st.lists(st.lists(runs, min_size=1, max_size=2).map("".join), min_size=1, max_size=2)


@settings(max_examples=40)
@given(lines, lines)
def test_shards_with_long_repeats_merge_in_order(first, second):
    index = SuffixIndex.build(first).add(second)
    text = index.decode(index.array.text)
    suffixes = [text[at : text.index("\n", at)] for at in index.array.suffixes.tolist()]
    assert suffixes == sorted(suffixes)


@pytest.mark.parametrize(
    ("command", "limit"),
    [
        (["learn", "--max-length", "255"], "254"),
        (["terms", "--max-length", "255"], "254"),
        (["lm", "train", "--order", "65"], "64"),
    ],
)
def test_a_setting_past_its_limit_is_refused_before_any_reading(jngram, tmp_path, command, limit):
    result = jngram(*command, tmp_path / "no such file", "-o", tmp_path / "out", fails=True)
    assert f"to {limit}" in result.stderr


@pytest.mark.parametrize(("kind", "limit"), [("rejection", 12), ("adoption", 100)])
def test_a_rule_past_its_limit_is_refused(jngram, tmp_path, kind, limit):
    words = "no1 " * (limit + 1)
    (tmp_path / "rules.txt").write_text(words if kind == "rejection" else f"{words}-> {words}")
    result = jngram("tag", "-", f"--{kind}", tmp_path / "rules.txt", stdin="Hello.", fails=True)
    assert "line 1" in result.stderr and str(limit) in result.stderr
