import ast
import re
from pathlib import Path

import pytest

import spacy_jngram
from spacy_jngram.errors import as_options

PACKAGE = Path(spacy_jngram.__file__).parent
# Those of IRSTLM, Dask and spaCy, and one in a whole command that a message suggests.
OTHERS_OPTIONS = re.compile(r"--text=yes|--memory-limit|--paths\.|`jngram [^`]*`")


def messages(path):
    """Yield the strings of a module, but for its docstrings."""
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    for node in nodes:
        if (
            isinstance(node, ast.Constant)
            and isinstance(node.value, str)
            and node not in docstrings
        ):
            yield node.value


def test_only_the_command_line_names_options():
    found = [
        (path.name, message)
        for path in PACKAGE.rglob("*.py")
        if PACKAGE / "cli" not in path.parents
        for message in messages(path)
        if re.search(r"(?<![^ (])--[a-z]{2}", OTHERS_OPTIONS.sub("", message))
    ]
    assert found == []


def test_one_mistake_names_the_argument_in_python_and_the_option_in_a_shell(jngram, write):
    path = write("a.csv", "left,right\nA dog.,A cat.\n")
    with pytest.raises(spacy_jngram.InputError, match=r"`field=\.\.\.`"):
        list(spacy_jngram.read_documents(path))
    assert "--field" in jngram("text", path, fails=True).stderr


def test_other_text_in_backticks_stays():
    message = "Run `jngram learn CORPUS`; the key `text` and `a = b` stay."
    assert as_options(message) == message
