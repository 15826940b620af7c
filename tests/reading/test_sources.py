import errno
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from spacy_jngram.errors import InputError
from spacy_jngram.reading.sources import expand_sources, unless_growing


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


@pytest.mark.parametrize(
    "sources", [["."], ["*"], ["**/*.txt"], ["教 材", "教 材/more", "./教 材"]]
)
def test_each_real_file_is_read_once_under_its_own_name(sources):
    Path("a link").symlink_to("教 材")
    Path("教 材/copy.txt").symlink_to("Lesson2.txt")
    assert {Path(path).parts[0] for path in expand_sources(sources)} == {"教 材"}
    assert names(sources) == ["Lesson2.txt", "lesson10.txt", "a[1].txt"]


def test_a_link_to_a_folder_outside_is_followed():
    Path("course").mkdir()
    Path("course/more").symlink_to("../教 材/more")
    assert names("course") == ["a[1].txt"]


@pytest.mark.parametrize("source", ["教 材", "教 材/**", "教 材/*"])
@pytest.mark.parametrize(
    "files",
    [
        ["node_modules/a/README.md", "node_modules/a/package.json"],
        ["model/config.cfg", "model/meta.json", "model/vocab/strings.json"],
        ["index/jngram.json"],
        ["env/pyvenv.cfg", "env/bin/activate"],
    ],
)
def test_a_folder_of_tools_or_models_is_left_out_with_one_note(caplog, source, files):
    for file in files:
        Path("教 材", file).parent.mkdir(parents=True, exist_ok=True)
        Path("教 材", file).write_text("{}")
    assert len(names(source)) == 3
    folder = files[0].split("/")[0]
    assert len({line for line in caplog.messages if folder in line}) == 1


def test_the_zip_file_of_another_program_is_left_out(caplog):
    with zipfile.ZipFile("教 材/layout.idml", "w") as archive:
        archive.writestr("META-INF/container.xml", "<container/>")
    assert len(names("教 材")) == 3
    assert "layout.idml: skipped" in caplog.text


def test_a_link_to_itself_is_listed(jngram):
    Path("教 材/loop").symlink_to("loop")
    assert "loop: skipped: it is a link" in jngram("text", "教 材", "--skip-bad").stderr


def test_an_unreadable_folder_is_an_error_that_can_be_skipped(jngram, monkeypatch):
    def refusing(function):
        def call(path, *arguments, **keywords):
            if Path(path).name == "more":
                raise PermissionError(errno.EACCES, "Permission denied")
            return function(path, *arguments, **keywords)

        return call

    monkeypatch.setattr(os, "scandir", refusing(os.scandir))
    monkeypatch.setattr(Path, "open", refusing(Path.open))
    assert "--skip-bad" in jngram("text", "教 材", fails=True).stderr
    result = jngram("text", "教 材", "--skip-bad")
    assert result.stdout.split() == ["text", "text"]
    assert "more: cannot be read: Permission denied" in result.stderr


@pytest.mark.parametrize("sources", [["."], ["教 材", "out.txt"]])
def test_redirected_output_is_not_read(sources):
    Path("out.txt").write_text("earlier\n")
    with Path("out.txt").open("a") as out:
        command = [sys.executable, "-m", "spacy_jngram", "text", *sources]
        result = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, text=True, check=True)
    assert Path("out.txt").read_text().split() == ["earlier", "text", "text", "text"]
    assert "out.txt: skipped: this command writes to it" in result.stderr


def test_a_file_that_fills_during_the_run_is_not_read():
    Path("out.txt").touch()
    paths = unless_growing(["教 材/Lesson2.txt", "out.txt"])
    Path("out.txt").write_text(next(paths))
    assert list(paths) == []
