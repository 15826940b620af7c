import re

import pytest
import typer.main

from spacy_jngram.cli.app import app


def command_names(command, path=()):
    yield " ".join(path)
    for name, each in getattr(command, "commands", {}).items():
        yield from command_names(each, (*path, name))


@pytest.mark.parametrize("name", list(command_names(typer.main.get_command(app))))
def test_help_shows_no_python_type(name, jngram):
    printed = jngram(*name.split(), "--help").stdout
    assert (
        re.findall(r"<(?:bool|int|float|str|path|list)\b|\{[A-Z\[]|\.\.\.\S*\.\.\.", printed) == []
    )


def test_help_names_arguments_and_values(jngram):
    printed = " ".join(jngram("lm", "train", "--help").stdout.split())
    assert "lm train [OPTIONS] CORPUS... " in printed
    assert "--order -n N The longest" in printed
    assert "--tokenized The text" in printed
