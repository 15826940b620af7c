import ast
import pkgutil
from pathlib import Path

import spacy_jngram


def test_type_checkers_and_dir_see_what_is_exported():
    tree = ast.parse(Path(spacy_jngram.__file__).read_text("utf-8"))
    imported = {
        alias.asname or alias.name: pkgutil.resolve_name(f"spacy_jngram.{node.module}:{alias.name}")
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.level
        for alias in node.names
    }
    assert imported == {name: getattr(spacy_jngram, name) for name in spacy_jngram.__all__}
    assert set(imported) < set(dir(spacy_jngram))


def test_the_reference_lists_every_export():
    page = (Path(__file__).parent.parent / "docs/api.md").read_text("utf-8")
    assert [name for name in spacy_jngram.__all__ if f"`{name}`" not in page] == []
