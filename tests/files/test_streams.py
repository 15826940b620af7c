import gzip
import os
from contextlib import contextmanager

import pytest
import zstandard
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram import progress
from spacy_jngram.errors import InputError, SettingError
from spacy_jngram.files import limits, streams
from spacy_jngram.files.encoding.decoding import read_lines, read_text
from spacy_jngram.reading import ranges


def test_zstandard_is_read_across_frames_and_checked(tmp_path):
    frame = zstandard.ZstdCompressor(write_checksum=True).compress(os.urandom(4000).hex().encode())
    (path := tmp_path / "a").write_bytes(frame * 2)
    assert len(read_text(path)) == 16_000
    for data, problem in [(frame + frame[:-9], "truncated"), (frame[:-4] + bytes(4), "damaged")]:
        path.write_bytes(data)
        with pytest.raises(InputError, match=problem):
            read_text(path)


@pytest.mark.parametrize("length", [101, 600_000])
def test_a_line_has_a_limit_that_can_be_raised(tmp_path, monkeypatch, length):
    (path := tmp_path / "a.gz").write_bytes(gzip.compress(b"short\n" * 50_000 + b"a" * length))
    monkeypatch.setenv("JNGRAM_MAX_LENGTH", str(length - 1))
    with pytest.raises(limits.LimitError, match=r"a.gz, line 50001: .*JNGRAM_MAX_LENGTH"):
        list(read_lines(path))
    monkeypatch.setenv("JNGRAM_MAX_LENGTH", f"{length:,}")
    assert len(list(read_lines(path))) == 50_001


@pytest.mark.parametrize("amount", ["many", "0", "-1", "1.5"])
def test_a_limit_is_an_amount(monkeypatch, amount):
    monkeypatch.setenv("JNGRAM_MAX_NESTING", amount)
    with pytest.raises(SettingError, match="JNGRAM_MAX_NESTING"):
        assert limits.NESTING.value


def test_a_name_that_is_not_utf8_is_escaped():
    assert streams.source_name("\udc94L.txt") == "\\x94L.txt"


@given(st.text("a猫\r\n", max_size=30), st.integers(1, 9))
def test_ranges_give_the_lines_of_the_whole_file(tmp_path, text, size):
    (path := tmp_path / "a").write_bytes(text.encode())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ranges, "BLOCK_SIZE", 2)
        parts = list(ranges.byte_ranges(path, size, "utf-8"))
    found = [line for part in parts for line in read_lines(path, within=part)]
    assert found == list(read_lines(path, "utf-8"))


def test_reading_is_one_task_with_the_size_of_the_files(write):
    paths, tasks = [write("a", "a\n" * 1_000_000), write("b", "b\n")], []

    @contextmanager
    def display(description, total, unit):
        tasks.append([description, total, done := []])
        yield done.append

    with progress.shown_by(display):
        next(streams.read_blocks(paths[0]))  # A look at the start is no task.
        read_text(paths[0])
        with streams.reading(paths):
            for path in paths * 2:
                read_text(path)
    assert [(name, total, sum(done)) for name, total, done in tasks] == [
        ("Reading a", 2_000_000, 2_000_000),
        ("Reading 2 files", 2_000_002, 2_000_002),
    ]
