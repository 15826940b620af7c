"""Terminals, pipes, redirection, locales and Ctrl-C."""

import io
import os
import signal
import subprocess
import sys

import pytest

from spacy_jngram.cli.app import app

JNGRAM = [sys.executable, "-m", "spacy_jngram"]
HOSTILE = "a \x1b]0;title\x07 \x9b2J b"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes, signals or locales")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(scope="module")
def folder(tmp_path_factory, jngram):
    folder = tmp_path_factory.mktemp("streams")
    (folder / "a.txt").write_text(f"{HOSTILE}\n" * 3, "utf-8")
    jngram("lm", "train", folder / "a.txt", "--order", 2, "-o", folder / "lm")
    return folder


@pytest.fixture
def run(folder, monkeypatch):
    """Run a command in this process, with `stream` as its standard output."""

    def run(command, stream):
        with monkeypatch.context() as patch:
            patch.chdir(folder)
            patch.setattr(sys, "stdout", stream)
            return app(command.split(), standalone_mode=False)

    return run


COMMANDS = [
    "tokenize a.txt",
    "tokenize a.txt --format conllu",
    "tokenize a.txt --format jsonl",
    "tag a.txt",
    "tag a.txt --format conllu",
    "tag a.txt --format csv",
    "ngrams a.txt -n 2 --format tsv",
    "kwic a.txt title",
    "inspect a.txt title",
    "lm score lm a.txt --by token --format tsv",
]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_terminal_gets_no_escape_codes(run, command):
    run(command, terminal := Terminal())
    assert "\\x" in terminal.getvalue()
    assert not set("\x1b\x07\x9b") & set(terminal.getvalue())


@pytest.mark.parametrize("command", [each for each in COMMANDS if each.startswith(("to", "tag"))])
def test_a_pipe_gets_the_exact_text(run, command):
    run(command, pipe := io.StringIO())
    assert "\x9b" in pipe.getvalue()


@posix
@pytest.mark.parametrize("command", [*COMMANDS, "count a.txt a", "words a.txt"])
def test_a_closed_pipe_ends_a_command_quietly(run, command, capsys):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w", encoding="utf-8") as pipe:
        assert run(command, pipe) == 141
    assert "Error" not in capsys.readouterr().err


def test_csv_gets_excels_mark_only_at_the_start_of_a_file(run, tmp_path):
    command, table = "count a.txt 猫 --format csv", "text,count\n猫,0\n"
    for _ in range(2):
        with (tmp_path / "out.csv").open("a", encoding="utf-8") as redirected:
            run(command, redirected)
    assert (tmp_path / "out.csv").read_text("utf-8") == "\ufeff" + table * 2
    reading, writing = os.pipe()
    with os.fdopen(writing, "w", encoding="utf-8") as pipe:
        run(command, pipe)
    with os.fdopen(reading, encoding="utf-8") as pipe:
        assert pipe.read() == table


@posix
def test_japanese_arguments_and_paths_in_a_c_locale(python, tmp_path):
    (tmp_path / "資料 1").mkdir()
    (tmp_path / "資料 1" / "本 文.csv").write_text("題,話\n一,猫だ\n", "utf-8")
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    arguments = ["kwic", "資料 1", "猫", "--field", "話", "--format", "tsv"]
    found = python(*JNGRAM[1:], *arguments, cwd=tmp_path, env=environment)
    assert "猫\t\tだ\t資料 1/本 文.csv" in found


def test_an_undecodable_string_is_not_counted_as_absent(jngram):
    assert "UTF-8" in jngram("count", "-", "\udc94\udc4c", stdin="猫", fails=True).stderr


@posix
def test_ctrl_c_gives_no_traceback():
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    # Tests that run in the background would pass on an ignored SIGINT.
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen([*JNGRAM, "count", "-", "a"], preexec_fn=restore, **pipes) as process:
        process.stdin.write(b"a b\n" * 100_000)  # More than a pipe holds, so it is being read.
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert process.returncode in (1, 130)
    assert b"Traceback" not in errors
