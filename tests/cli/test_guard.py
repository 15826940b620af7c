"""What surrounds every command: early checks, notes, progress and help."""

import io
import logging
import os
import signal
import sys
import time

import pytest
import typer
import typer.main

from spacy_jngram import progress
from spacy_jngram.cli import meter
from spacy_jngram.cli.app import app
from spacy_jngram.cli.guard import guarded
from spacy_jngram.cli.output import write_list

READ_ONLY = "/proc"  # Even for root.


@pytest.mark.parametrize("command", ["learn", "index", "terms", "tag", "report", "lm train"])
@pytest.mark.parametrize("place", [f"{READ_ONLY}/a/out", "{file}/out", "{folder}/" + "x" * 300])
def test_an_unwritable_output_is_refused_before_the_input_is_read(jngram, write, command, place):
    file = write("a.txt", "text")
    output = place.format(file=file, folder=file.parent)
    result = jngram(*command.split(), file.parent / "missing", "-o", output, fails=True)
    assert result.stderr.startswith(f"Error: {output} cannot be written: ")


def test_a_folder_is_refused_at_once_where_a_file_is_to_be_written(jngram, tmp_path):
    assert "is a folder" in jngram("terms", "missing", "-o", tmp_path, fails=True).stderr


@pytest.mark.parametrize("option", ["--top", "--min-count", "--max-length"])
def test_a_number_that_no_machine_holds_is_refused(jngram, option):
    result = jngram("terms", "-", option, "9" * 20, stdin="猫", fails=True)
    assert f"{option} is {'9' * 20}; give at most" in result.stderr


def test_running_out_of_memory_names_the_remedy(capsys):
    def greedy(memory):
        raise MemoryError

    with pytest.raises(typer.Exit):
        guarded(greedy, "file")(memory=None)
    assert "--memory" in capsys.readouterr().err


def test_sigterm_runs_the_clean_up():
    cleaned = []

    def command():
        try:
            os.kill(os.getpid(), signal.SIGTERM)
            time.sleep(10)
        finally:
            cleaned.append(True)

    with pytest.raises(SystemExit, match="143"):
        guarded(command, "file")()
    assert cleaned


@pytest.mark.parametrize(("everything", "lines"), [("", 22), ("1", 31)])
def test_many_notes_are_cut_short_but_never_the_summary(capsys, monkeypatch, everything, lines):
    def command():
        for number in [0, *range(30)]:
            logging.getLogger("spacy_jngram").warning("file %d", number)
        logging.getLogger("spacy_jngram").warning("30 skipped", extra={"always": True})

    monkeypatch.setenv("JNGRAM_ALL_NOTES", everything)
    guarded(command, "file")()
    printed = capsys.readouterr().err.splitlines()
    assert (len(printed), printed[-1]) == (lines, "Note: 30 skipped")


class Terminal(io.StringIO):
    def isatty(self):
        return True

    def shown(self):
        """The lines that stay, once each carriage return has done its work."""
        return [line.rpartition("\r")[2].rstrip() for line in self.getvalue().split("\n")]


def test_a_terminal_gets_a_rate_and_the_time_left_and_keeps_only_the_results(monkeypatch):
    terminal = Terminal()
    monkeypatch.setattr(meter, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(sys, "stdout", terminal)

    def command():
        with progress.task("Reading", 4_000_000, "bytes") as advance, progress.task("Inner"):
            advance(1_000_000)
            deadline = time.monotonic() + 60
            while "25%" not in terminal.getvalue() and time.monotonic() < deadline:
                time.sleep(0.05)
            print("a result")

    guarded(command, "file")()
    drawn = next(line for line in terminal.getvalue().split("\r") if "25%" in line)
    assert drawn.startswith("Reading") and "1.00M/4.00M [00:" in drawn and "B/s]" in drawn
    assert terminal.shown() == ["a result", ""]


def leaves(command):
    children = getattr(command, "commands", {}).values()
    return [leaf for child in children for leaf in leaves(child)] if children else [command]


@pytest.mark.parametrize("command", leaves(typer.main.get_command(app)), ids=lambda c: c.name)
def test_the_help_of_each_command_ends_with_an_example(command):
    assert command.epilog.startswith("Example: ")
    assert f" {command.name} " in command.epilog


def test_the_help_groups_the_commands_by_job(jngram):
    printed = jngram("--help").stdout
    places = [
        printed.index(word) for word in ("Split text", " tokenize ", "Tag English", " rules ")
    ]
    assert places == sorted(places)


def test_the_note_on_an_edited_table_names_update_if_the_command_has_it(write, capsys):
    path = write("g.tsv", "term\tcount\tmine\n猫\t1\tyes\n")

    def command(output, update):
        write_list(("term", "count"), [("猫", 1)], None, output)

    guarded(command, "file")(output=path, update=None)
    assert f"--update {path.with_name('g.kept.tsv')}" in capsys.readouterr().err
