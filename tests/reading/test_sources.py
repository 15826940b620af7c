from pathlib import Path

import pytest

from spacy_jngram.errors import InputError
from spacy_jngram.reading.sources import expand_sources


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("教 材/more").mkdir(parents=True)
    for name in ["lesson10.txt", "Lesson2.txt", "more/a[1].txt", ".hidden"]:
        Path("教 材", name).write_text("text")
    Path("教 材/data.bin").write_bytes(bytes(range(256)))


def names(sources):
    return [Path(path).name for path in expand_sources(sources)]


def test_a_folder_gives_its_text_in_natural_order(caplog):
    assert names("教 材") == ["Lesson2.txt", "lesson10.txt", "a[1].txt"]
    assert ".hidden: skipped" in caplog.text
    assert "data.bin: skipped" in caplog.text


def test_globs_give_each_file_once():
    assert names("*/*.txt") == ["Lesson2.txt", "lesson10.txt"]
    assert names("教 材/**") == names("教 材")


def test_named_files_stay_as_given():
    given = ["./教 材/more/a[1].txt", "-", "教 材/.hidden"]
    assert expand_sources(given) == given


def test_a_link_back_up_is_not_followed():
    Path("教 材/more/up").symlink_to("..")
    assert len(names("教 材")) == 3


@pytest.mark.parametrize(
    ("source", "problem"),
    [("gone.txt", "no such file"), ("*.csv", "no file matches"), ("*/*.bin", "no text files")],
)
def test_a_source_with_no_text_is_an_error(source, problem):
    with pytest.raises(InputError, match=problem):
        expand_sources([source])
