import json
from collections import defaultdict
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_jngram import Document, SettingError, SuffixIndex


def plain_repeats(lines, min_length):
    """Strings whose neighbours differ on both sides, and that never overlap themselves by half."""
    places = defaultdict(list)
    for number, line in enumerate(lines):
        for start in range(len(line)):
            for end in range(start + min_length, len(line) + 1):
                places[line[start:end]].append((number, start))
    found = {}
    for text, own in places.items():
        before = {lines[n][at - 1] if at else (n, at) for n, at in own}
        after = {lines[n][at + len(text) :][:1] or (n, at) for n, at in own}
        overlaps = any(n == m and 2 * (b - a) <= len(text) for (n, a), (m, b) in pairwise(own))
        if len(before) > 1 and len(after) > 1 and not overlaps:
            found[text] = own
    return found


def listed(index, *arguments):
    rows = list(index.repeats(*arguments))
    assert all(row.count == len(row.places) for row in rows)
    assert len({row.text for row in rows}) == len(rows)
    return {row.text: [(each.document, each.offset) for each in row.places] for row in rows}


@settings(max_examples=30)
@given(st.lists(st.text("abc", max_size=20), min_size=2, max_size=6), st.integers(1, 4))
def test_repeats_are_those_of_the_definition(lines, min_length):
    assert listed(SuffixIndex.build(lines), min_length) == plain_repeats(lines, min_length)


PIECES = ["".join(map(chr, range(0x4E00, 0x4E00 + 130))), "ab" * 65, "a", "b"]


@settings(max_examples=3)
@given(st.lists(st.lists(st.sampled_from(PIECES), min_size=2, max_size=4), min_size=2, max_size=4))
def test_so_are_those_longer_than_the_lcp_array_counts(pieces):
    lines = ["".join(line) for line in [*pieces, ["c", *pieces[0], *PIECES[:2]], PIECES[:2]]]
    index = SuffixIndex.build(lines[:2], memory="100kB").add(lines[2:])
    assert listed(index, 250) == plain_repeats(lines, 250)


def test_a_run_of_one_character_is_one_row():
    rows = SuffixIndex.build(["-" * 100_000] * 2).repeats()
    assert [(len(row.text), row.count) for row in rows] == [(100_000, 2)]


def test_the_order_and_the_limits():
    index = SuffixIndex.build(["abcdefg"] * 2 + ["hijk"] * 4 + ["lm"] * 5)
    for sort, order in {"size": "hal", "count": "lha", "length": "ahl"}.items():
        assert "".join(row.text[0] for row in index.repeats(2, sort=sort)) == order
    (row,) = index.repeats(2, min_count=5, places=2)
    assert (row.count, list(map(str, row.places))) == (5, ["document 6", "document 7"])
    with pytest.raises(SettingError, match="min_count"):
        index.repeats(min_count=1)


def test_variants_of_a_notice_do_not_bury_a_copied_review():
    lines = [f"{n}{'ab'[n % 2]}. Sent from my telephone" for n in range(10)] + ["What a kettle"] * 2
    rows = [(row.text, row.is_variant) for row in SuffixIndex.build(lines).repeats(10)]
    assert rows[:2] == [(". Sent from my telephone", False), ("What a kettle", False)]
    assert rows[2:] == [("a. Sent from my telephone", True), ("b. Sent from my telephone", True)]


def test_a_passage_may_cross_lines_but_not_files():
    texts = ["All rights\nare reserved", "All rights are", "reserved", "!", "All rights", "are"]
    index = SuffixIndex.build(
        Document(text, file, 1, {}) for text, file in zip(texts, "abbbcd", strict=True)
    )
    rows = index.repeats(11, across_lines=True)
    assert [(row.text, row.count) for row in rows] == [("All rights are reserved", 2)]


def test_the_command_names_the_places(jngram, write):
    notice = "This review was written in exchange for a free sample"
    file = write("a.txt", f"Good. {notice}.\nBad.\nFine! {notice}!\n")
    (row,) = map(json.loads, jngram("repeats", file, "--format", "jsonl").stdout.splitlines())
    assert row == {
        "text": f" {notice}",
        "count": 2,
        "length": 54,
        "variant": False,
        "places": [f"{file}:1", f"{file}:3"],
    }
    assert jngram("repeats", file, "--places", 1).stdout.endswith(f"{file}:1; …\n")
    assert "No passage of 99" in jngram("repeats", file, "--min-length", 99).stderr
