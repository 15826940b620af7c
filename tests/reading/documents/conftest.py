import sys
from pathlib import Path

import pytest

from spacy_jngram import ReadOptions, read_documents

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "scripts"))


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Write a file in the working folder, and return its documents."""
    monkeypatch.chdir(tmp_path)

    def read(name, content, **options):
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_documents(name, ReadOptions(**options)))

    return read


@pytest.fixture
def prose(read):
    """Write a file, and return its paragraphs with a bar between them."""
    return lambda *file, **options: "|".join(each.text for each in read(*file, **options))
